// A normal program is a flat framework (section 2.2), so the general core must agree with the fast path on
// it.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "engine/program/names.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/property.hpp"

namespace abduce::test {
namespace {

/// One program, as clauses and as a framework in which n3 stands for `not p3`.
struct TwoSpellings {
  static constexpr int atoms = 7;

  explicit TwoSpellings(const Genes& genes) {
    for (int i = 0; i < atoms; ++i) {
      clauses += fmt::format("used :- not p{}.\n", i);
      framework += fmt::format("asm(n{0}). contrary(n{0},p{0}).\n", i);
    }
    clauses += "used.\n";
    for (const auto& row : genes) {
      std::vector<std::string> literals{"used"};
      std::vector<std::string> sentences;
      for (size_t i = 1; i < row.size(); ++i) {
        const bool negative = row[i] / atoms % 3 != 1;
        literals.push_back(fmt::format("{}p{}", negative ? "not " : "", row[i] % atoms));
        sentences.push_back(fmt::format("{}{}", negative ? "n" : "p", row[i] % atoms));
      }
      clauses += fmt::format("p{} :- {}.\n", row[0] % atoms, joined(literals));
      framework += fmt::format("rule(p{},[{}]).\n", row[0] % atoms, joined(sentences));
    }
  }

  std::string clauses;
  std::string framework;
};

/// The true and undefined atoms of each extension.
std::multiset<Texts> three_valued(Loaded& loaded, Semantics semantics) {
  std::multiset<Texts> found;
  for (const Extension& extension : loaded.extensions(semantics)) {
    Texts atoms = as_set(extension.true_atoms);
    if (semantics == Semantics::well_founded) {
      for (const std::string& atom : extension.undefined) atoms.insert(atom + "?");
    }
    std::erase_if(atoms, [](const std::string& atom) { return atom[0] != 'p'; });
    found.insert(atoms);
  }
  return found;
}

std::string disagreement(Loaded& core, Loaded& fast, Semantics semantics) {
  std::string fault = difference(three_valued(core, semantics), three_valued(fast, semantics));
  for (const Mode mode : {Mode::credulous, Mode::skeptical}) {
    if (core.holds("p0", semantics, mode) != fast.holds("p0", semantics, mode)) fault += name(mode);
  }
  return fault.empty() ? fault : fmt::format("under {}: {}\n", name(semantics), fault);
}

TEST(FastPath, AgreesWithTheGeneralCoreOnNormalPrograms) {
  for_all(100, {14, 4}, [](const Genes& genes) {
    const TwoSpellings program(genes);
    Loaded fast(program.clauses);
    Loaded general(program.clauses, Route::general_core);
    Loaded framework(program.framework, Route::general_core);
    std::string fault;
    for (Loaded* core : {&general, &framework}) {
      for (const Semantics semantics : core->semantics()) fault += disagreement(*core, fast, semantics);
    }
    return fault.empty() ? fault : program.clauses + fault;
  });
}

TEST(FastPath, AgreesWithTheGeneralCoreOnProgramsWithVariables) {
  for_all(200, {6, 4}, [](const Genes& genes) {
    const auto atom = [](int gene) { return fmt::format("{}({})", "pqr"[gene % 3], "XXYab"[gene / 3 % 5]); };
    std::string text = "known(a). known(b).\n";
    for (const auto& row : genes) {
      text += atom(row[0]);
      for (size_t i = 1; i < row.size(); ++i)
        text += (i == 1 ? " :- " : ", ") + std::string(row[i] % 2 == 0 ? "" : "not ") + atom(row[i]);
      text += ".\n";
    }
    Loaded fast(text);
    Loaded general(text, Route::general_core);
    for (const char* goal : {"p(a)", "q(b), not r(a)", "r(X), not p(X)"}) {
      for (const Mode mode : {Mode::credulous, Mode::skeptical}) {
        if (general.holds(goal, Semantics::stable, mode) == fast.holds(goal, Semantics::stable, mode))
          continue;
        return fmt::format("{}{} {}", text, name(mode), goal);
      }
    }
    return std::string();
  });
}

}  // namespace
}  // namespace abduce::test
