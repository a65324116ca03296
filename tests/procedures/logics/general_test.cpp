// General programs against answer sets, and against closures and covers found by trying every set.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "engine/program/names.hpp"
#include "procedures/proofs/render.hpp"
#include "tests/procedures/logics/definitions.hpp"
#include "tests/support/property.hpp"

namespace abduce::test {
namespace {

/// Literals 0 to 3 are the atoms, and 4 to 7 are `not` before each.
struct RandomGeneralProgram {
  static constexpr std::array<const char*, 8> literals{"a",     "b",     "c",     "-a",
                                                       "not a", "not b", "not c", "not -a"};
  static constexpr Bits atoms = 0x0F;
  static constexpr Bits failures = 0xF0;

  explicit RandomGeneralProgram(const Genes& genes) {
    for (const auto& row : genes) {
      const size_t heads = std::min<size_t>(std::array{1, 1, 1, 2, 2, 2, 0}[row[0] / 40 % 7], row.size());
      Bits head = 0;
      Bits body = 0;
      for (size_t i = 0; i < row.size(); ++i)
        (i < heads ? head : body) |= 1U << (i < heads && row[i] % 5 != 1 ? row[i] % 4 : row[i] % 8);
      rules.emplace_back(head, body);
      text += list(head, " ; ") + (body != 0 ? " :- " : "") + list(body) + ".\n";
    }
  }

  static std::vector<std::string> members(Bits set) {
    std::vector<std::string> found;
    for (unsigned i = 0; i < literals.size(); ++i) {
      if (has(set, i)) found.emplace_back(literals[i]);
    }
    return found;
  }
  static std::string list(Bits set, std::string_view separator = ", ") {
    return joined(members(set), separator);
  }

  bool is_model(Bits set) const {
    if ((set & set >> 4U) != 0 || (has(set, 0) && has(set, 3))) return false;
    return std::ranges::all_of(
        rules, [&](const auto& rule) { return !within(rule.second, set) || (rule.first & set) != 0; });
  }

  bool is_closure(Bits set, Bits hypotheses) const {
    if (!within(hypotheses, set) || !is_model(set)) return false;
    for (Bits other = 0; other < set; ++other) {
      if (within(other, set) && within(hypotheses, other) && is_model(other)) return false;
    }
    return true;
  }

  std::vector<Bits> extensions(Bits hypotheses, const std::vector<Bits>& levels) const {
    std::vector<Bits> found;
    for (Bits set = 0; set < 256; ++set) {
      for (Bits base = 0; base <= set && is_model(set); ++base) {
        if (!within(base, hypotheses) || !is_closure(set, base)) continue;
        found.push_back(set);
        break;
      }
    }
    const auto keep_best = [&](auto beats) {
      const std::vector<Bits> rivals = found;
      std::erase_if(found, [&](Bits set) {
        return std::ranges::any_of(rivals, [&](Bits other) { return beats(other, set); });
      });
    };
    const auto cover = [&](Bits set) {
      return hypotheses & (set | set << 4U | set >> 4U | (has(set, 0) ? 8U : 0U) | (has(set, 3) ? 1U : 0U));
    };
    keep_best(
        [&](Bits one, Bits other) { return cover(one) != cover(other) && within(cover(other), cover(one)); });
    keep_best([&](Bits one, Bits other) {
      const auto level =
          std::ranges::find_if(levels, [&](Bits some) { return (one & some) != (other & some); });
      return level != levels.end() && within(other & *level, one);
    });
    return found;
  }

  std::string fault(const std::vector<Bits>& expected, Semantics semantics) const {
    Loaded loaded(text, Route::general_core);
    std::multiset<Texts> models;
    for (const Bits set : expected) models.insert(as_set(members(set & atoms)));
    std::string found = difference(loaded.models(semantics), models);
    for (const Bits goal : {0x01U, 0x20U, 0x82U}) {
      const auto count =
          static_cast<size_t>(std::ranges::count_if(expected, [&](Bits set) { return within(goal, set); }));
      const auto search = loaded.search(list(goal), {.semantics = semantics});
      if (search->next().has_value() != (count > 0) ||
          proofs::sentences(search->dispute(loaded.budget), false).empty())
        found += " credulous " + list(goal);
      if (loaded.holds(list(goal), semantics, Mode::skeptical) != (count == expected.size()))
        found += " skeptical " + list(goal);
    }
    return found.empty() ? found : text + found;
  }

  std::string text;
  std::vector<std::pair<Bits, Bits>> rules;
};

TEST(GeneralPrograms, StableExtensionsAreTheAnswerSets) {
  for_all(300, {7, 4}, [](const Genes& genes) {
    const RandomGeneralProgram program(genes);
    std::vector<Bits> answer_sets;
    for (Bits model = 0; model <= program.atoms; ++model) {
      const Bits failed = (~model & program.atoms) << 4U;
      if (program.is_closure(model | failed, failed)) answer_sets.push_back(model | failed);
    }
    return program.fault(answer_sets, Semantics::stable) +
           program.fault(program.extensions(program.failures, {}), Semantics::max_cover);
  });
}

TEST(GeneralPrograms, HypothesesAndPrioritiesAgreeWithTheDefinition) {
  for_all(400, {7, 4}, [](const Genes& genes) {
    if (genes.empty()) return std::string();
    RandomGeneralProgram program(Genes(genes.begin() + 1, genes.end()));
    const Bits hypotheses = (genes[0][0] % 256) | 0x60U;
    const Bits high = (hypotheses & genes[0].back() / 3 & ~0x40U) | 0x20U;
    const Bits low = (hypotheses & genes.back()[0] & ~high) | 0x40U;
    program.text += "#hypotheses " + program.list(hypotheses) + ".\n";
    const std::string plain = program.fault(program.extensions(hypotheses, {}), Semantics::max_cover);
    program.text += "#priority " + program.list(high) + " > " + program.list(low) + ".\n";
    return plain + program.fault(program.extensions(hypotheses, {high, low}), Semantics::max_cover);
  });
}

TEST(GeneralPrograms, VariablesAndBuiltinsAreGrounded) {
  Loaded colouring(R"(node(1..3). edge(X,Y) :- node(X), node(Y), Y =:= X + 1.
                      red(X) ; blue(X) :- node(X).
                      :- edge(X,Y), red(X), red(Y).  :- edge(X,Y), blue(X), blue(Y).
                      #show red/1.)",
                   Route::general_core);
  EXPECT_EQ(colouring.models(), (std::multiset<Texts>{{"red(1)", "red(3)"}, {"red(2)"}}));
  EXPECT_TRUE(colouring.holds("red(X), blue(Y), X < Y"));
  EXPECT_TRUE(colouring.holds("not (red(1), red(2))", {}, Mode::skeptical));
  EXPECT_FALSE(colouring.holds("red(X)", {}, Mode::skeptical));
}

TEST(GeneralPrograms, UnboundVariablesOfAHeadRangeOverTheConstants) {
  Loaded loaded("c(k). p(X) ; q(X). r :- p(X).", Route::general_core);
  EXPECT_EQ(loaded.models(), (std::multiset<Texts>{{"c(k)", "p(k)", "r"}, {"c(k)", "q(k)"}}));
}

TEST(GeneralPrograms, PredicatesWithOpenAnswersKeepTheirRules) {
  Loaded loaded(
      "a(X) ; b(X) :- member(X,[1,2]), not member(X,[2]). c(X) :- member(X,[3]). #show a/1. #show c/1.",
      Route::general_core);
  EXPECT_EQ(loaded.models(), (std::multiset<Texts>{{"a(1)", "c(3)"}, {"c(3)"}}));
  EXPECT_TRUE(loaded.holds("member(X,[4,1]), b(X)"));
  EXPECT_TRUE(loaded.holds("member(X,[4,5])"));
  EXPECT_EQ(Loaded("any(X). k(1). k(2) ; k(3). :- any(X), k(X), X > 2. #show k/1.").models(),
            (std::multiset<Texts>{{"k(1)", "k(2)"}}));
}

TEST(GeneralPrograms, AnInfiniteRangeFloundersAtTheUsersLine) {
  Loaded loaded("c(f(a)).\na(X) ; b(X).", Route::general_core);
  const auto search = loaded.search("a(k)");
  EXPECT_FALSE(search->next());
  EXPECT_TRUE(search->outcome().detail.starts_with("nothing binds X at test.lp:2,"))
      << search->outcome().detail;
}

TEST(GeneralPrograms, PatternsNameHypothesesAndLevels) {
  Loaded loaded(R"(#hypotheses not ab(X,Y). #priority not ab(1,X) > not ab(2,X) > not ab(3,X).
                   man(n). hawk(X) :- man(X), not ab(2,X). -hawk(X) :- man(X), not ab(3,X).)",
                Route::general_core);
  EXPECT_EQ(loaded.models(), (std::multiset<Texts>{{"man(n)", "hawk(n)"}}));
}

}  // namespace
}  // namespace abduce::test
