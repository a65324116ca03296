// Small random formulas with their truth tables, over the atoms p, q, r and up to three more letters.
#pragma once

#include "tests/procedures/logics/definitions.hpp"

namespace abduce::test {

/// A set of interpretations of six letters, as bits.
using Worlds = uint64_t;
constexpr Worlds all_worlds = UINT64_MAX;

struct Proposition {
  std::string text;
  Worlds worlds;
  Proposition operator~() const { return {"~" + text, ~worlds}; }
};

class Letters {
 public:
  static constexpr unsigned atoms = 3;

  Letters() {
    for (const char* atom : {"p", "q", "r"}) add(atom);
  }

  void add(const std::string& text) {
    Worlds worlds = 0;
    for (unsigned world = 0; world < 64; ++world) worlds |= has(world, all.size()) ? Worlds{1} << world : 0;
    all.push_back({text, worlds});
  }

  /// A literal, or two with a connective.
  Proposition formula(unsigned gene) const {
    const unsigned literals = 2 * all.size();
    Proposition left = literal(gene % literals);
    const Proposition right = literal(gene / literals % literals);
    const auto join = [&](const char* sign, Worlds worlds) {
      return Proposition{"(" + left.text + sign + right.text + ")", worlds};
    };
    switch (gene / literals / literals % 7) {
      case 1: return join(" -> ", ~left.worlds | right.worlds);
      case 2: return join(" | ", left.worlds | right.worlds);
      case 4: return join(" & ", left.worlds & right.worlds);
      case 5: return join(" <-> ", ~(left.worlds ^ right.worlds));
      default: return left;
    }
  }

  /// The atoms that are true in all the worlds.
  Texts entailed(Worlds worlds) const {
    Texts found;
    for (const Proposition& letter : all) {
      if (letter.text[0] != 'L' && within(worlds, letter.worlds)) found.insert(letter.text);
    }
    return found;
  }

  /// A fact that says nothing, but brings every letter into the theory.
  std::string mention() const {
    std::string text = "fact true";
    for (const Proposition& letter : all) text += " | " + letter.text;
    return text + ".\n";
  }

  std::vector<Proposition> all;

 private:
  Proposition literal(unsigned code) const { return code % 2 == 0 ? all[code / 2] : ~all[code / 2]; }
};

}  // namespace abduce::test
