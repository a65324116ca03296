// Li's procedure against its definitions, written out on sets of bits.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/world.hpp"

namespace abduce::test {
namespace {

class LiOracle {
 public:
  explicit LiOracle(const World& world) {
    for (const auto& [head, body] : world.clauses) {
      if (head.starts_with('~')) continue;
      Rule& rule = rules_.emplace_back(Rule{bit(head)});
      for (const std::string& literal : body)
        (literal.size() > 1 ? rule.negative : rule.positive) |= bit(literal);
    }
  }

  enum class Result { unproved, successful_leaf, cross_checks };

  Result decide(const std::string& atom) const {
    std::vector<Bits> active;
    const std::set<Bits> all_leaves = leaves(bit(atom), 0);
    std::ranges::copy_if(all_leaves, std::back_inserter(active), [&](Bits leaf) { return is_active(leaf); });
    if (std::ranges::any_of(active, [&](Bits leaf) { return is_successful(leaf); }))
      return Result::successful_leaf;
    Bits all = 0;
    std::vector<Bits> least = maximal(active, [](Bits leaf) { return ~leaf; });
    for (const Bits leaf : least) all |= leaf;
    return !is_consistent(all, 0) && all_checks_fail(least, {}) ? Result::cross_checks : Result::unproved;
  }

 private:
  struct Rule {
    Bits head;
    Bits positive = 0;
    Bits negative = 0;
  };

  static Bits bit(const std::string& literal) { return 1U << static_cast<unsigned>(literal.back() - 'a'); }

  /// Definition 23: the negative leaves for one atom.
  std::set<Bits> leaves(Bits atom, Bits ancestors) const {
    std::set<Bits> all;
    for (const Rule& rule : rules_) {
      if (rule.head != atom || (atom & ancestors) != 0) continue;
      std::set<Bits> partial{rule.negative};
      for (Bits next = 1; next <= rule.positive; next <<= 1U) {
        if ((rule.positive & next) == 0) continue;
        for (const Bits so_far : std::exchange(partial, {})) {
          for (const Bits more : leaves(next, ancestors | atom)) partial.insert(so_far | more);
        }
      }
      all.merge(partial);
    }
    return all;
  }

  std::set<Bits> evidence_against(Bits leaf) const {
    std::set<Bits> all;
    for (Bits atom = 1; atom <= leaf; atom <<= 1U) {
      if ((leaf & atom) != 0) all.merge(leaves(atom, 0));
    }
    return all;
  }

  /// Whether W(P ∪ N) ∪ F is consistent.
  bool is_consistent(Bits n, Bits f) const {
    Bits truths = 0;
    Bits falsities = n;
    for (int round = 0; round < 20; ++round) {
      Bits founded = 0;
      for (int pass = 0; pass < 8; ++pass) {
        for (const Rule& rule : rules_) {
          if (within(rule.positive, truths) && within(rule.negative, falsities)) truths |= rule.head;
          if (within(rule.positive, founded & ~falsities) && (rule.negative & truths) == 0)
            founded |= rule.head;
        }
      }
      falsities |= ~founded & ~truths;
    }
    return (truths & (falsities | f)) == 0;
  }

  /// Definitions 27 and 28.
  bool is_active(Bits leaf) const {
    return is_consistent(leaf, 0) &&
           std::ranges::none_of(evidence_against(leaf), [&](Bits f) { return is_consistent(leaf, f); });
  }
  bool is_successful(Bits leaf) const {
    return std::ranges::none_of(evidence_against(leaf), [&](Bits f) { return is_consistent(f, 0); });
  }

  /// Definition 32, for each way of going on from the evidence chosen against the first few leaves.
  bool all_checks_fail(const std::vector<Bits>& active, const std::vector<Bits>& chosen) const {
    if (chosen.size() < active.size()) {
      return std::ranges::all_of(evidence_against(active[chosen.size()]), [&](Bits evidence) {
        std::vector<Bits> longer = chosen;
        longer.push_back(evidence);
        return all_checks_fail(active, longer);
      });
    }
    for (size_t i = 0; i < chosen.size(); ++i) {
      Bits others = 0;
      for (size_t j = 0; j < chosen.size(); ++j) others |= i == j ? 0 : chosen[j];
      if (is_consistent(others, chosen[i])) return false;
    }
    return true;
  }

  std::vector<Rule> rules_;
};

TEST(Ptree, ProvesExactlyWhatLisDefinitionsDo) {
  std::map<LiOracle::Result, int> counts;
  for_all(4000, {8, 3}, [&](const Genes& genes) -> std::string {
    const World world = ground_program(genes, false);
    const LiOracle oracle(world);
    Loaded loaded(world.text);
    for (const Question& question : world.questions) {
      if (question.text.size() > 1) continue;
      const LiOracle::Result result = oracle.decide(question.text);
      ++counts[result];
      const std::string verdict = loaded.ask(question.text, "procedure ptree").verdict();
      if (verdict != (result == LiOracle::Result::unproved ? "not-proved" : "yes"))
        return world.text + "?- " + question.text + ": " + verdict;
    }
    return "";
  });
  EXPECT_EQ(counts.size(), 3U) << "some way of ending never came up";
}

}  // namespace
}  // namespace abduce::test
