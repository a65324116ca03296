#include <fmt/format.h>
#include <gtest/gtest.h>

#include "engine/program/names.hpp"
#include "tests/procedures/logics/definitions.hpp"
#include "tests/support/property.hpp"

namespace abduce::test {
namespace {

/// Sentences 1 to 5 are the assumptions.
struct RandomAba {
  static constexpr unsigned assumptions = 5;
  static constexpr unsigned sentences = 9;

  explicit RandomAba(const Genes& genes) {
    for (unsigned i = 1; i <= assumptions; ++i) text += fmt::format("a {}\n", i);
    for (const auto& row : genes) {
      const unsigned first = row[0] / 2 % sentences;
      if (row[0] % 2 == 0 && row.size() > 1) {
        contraries[row[1] % assumptions] |= 1U << first;
        text += fmt::format("c {} {}\n", row[1] % assumptions + 1, first + 1);
        continue;
      }
      Bits body = 0;
      text += fmt::format("r {}", first + 1);
      for (size_t i = 1; i < row.size(); ++i) {
        body |= 1U << (row[i] % sentences);
        text += fmt::format(" {}", row[i] % sentences + 1);
      }
      text += "\n";
      rules.emplace_back(first, body);
    }
  }

  Consequences derive(Bits set, unsigned goal) const {
    for (unsigned round = 0; round < sentences; ++round) {
      for (const auto& [head, body] : rules) set |= within(body, set) ? 1U << head : 0;
    }
    Consequences found{.assumptions = set % (1U << assumptions), .goal = has(set, goal)};
    for (unsigned i = 0; i < assumptions; ++i) found.attacked |= (contraries[i] & set) != 0 ? 1U << i : 0;
    for (unsigned i = 0; i < sentences; ++i) {
      if (has(set, i)) found.atoms.insert(std::to_string(i + 1));
    }
    return found;
  }

  std::string text = fmt::format("p aba {}\n", sentences);
  std::vector<Bits> contraries = std::vector<Bits>(assumptions);
  std::vector<std::pair<unsigned, Bits>> rules;
};

TEST(NonFlat, EverySemanticsAgreesWithItsDefinition) {
  for_all(250, {18, 3}, [](const Genes& genes) {
    const RandomAba aba(genes);
    const unsigned goal = genes.empty() ? 0 : genes[0].back() % RandomAba::sentences;
    const Definitions definitions(RandomAba::assumptions, [&](Bits set) { return aba.derive(set, goal); });
    Loaded loaded(aba.text, Route::general_core);
    for (const Semantics semantics : loaded.semantics()) {
      const std::string fault = definitions.compare(loaded, std::to_string(goal + 1), semantics);
      if (!fault.empty()) return aba.text + fault;
    }
    return std::string();
  });
}

TEST(NonFlat, AnswersAreAdmissibleAndDistinctAndCheckAgrees) {
  for_all(200, {18, 3}, [](const Genes& genes) {
    const RandomAba aba(genes);
    const Definitions definitions(RandomAba::assumptions, [&](Bits set) { return aba.derive(set, 5); });
    Loaded loaded(aba.text, Route::general_core);
    const auto search = loaded.search("6");
    for (std::set<Bits> seen; const auto answer = search->next();) {
      Bits set = 0;
      for (const std::string& one : answer->hypotheses) set |= 1U << (std::stoi(one) - 1U);
      if (!seen.insert(set).second || !definitions.is_admissible(set) || !definitions.of(set).goal) {
        return aba.text + "the answer " + joined(answer->hypotheses);
      }
    }
    for (Bits set = 0; set < 1U << RandomAba::assumptions; ++set) {
      std::vector<std::string> members;
      for (unsigned i = 0; i < RandomAba::assumptions; ++i) {
        if (has(set, i)) members.push_back(std::to_string(i + 1));
      }
      const Finding finding = loaded.check(joined(members), "6");
      if (finding.admissible != definitions.is_admissible(set) ||
          finding.derives_goal != definitions.of(set).goal) {
        return aba.text + "the check of " + joined(members);
      }
    }
    return std::string();
  });
}

TEST(NonFlat, AWitnessIsAWholeExtension) {
  Loaded loaded("asm(a). asm(b). asm(c). asm(d). contrary(d,b). rule(b,[a]). rule(p(1),[b]).",
                Route::general_core);
  const Answer answer = loaded.search("p(X), a", {.witness = true})->next().value_or(Answer());
  EXPECT_EQ(answer.bindings, (decltype(answer.bindings){{"X", "1"}}));
  EXPECT_EQ(as_set(answer.hypotheses), (Texts{"a", "b"}));
  EXPECT_EQ(as_set(answer.witness.value_or(Extension()).hypotheses), (Texts{"a", "b", "c"}));
}

}  // namespace
}  // namespace abduce::test
