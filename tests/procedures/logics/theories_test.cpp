// Each logic against its own original definition, and against the paper's definitions under every semantics.
#include <gtest/gtest.h>

#include <algorithm>

#include <fmt/format.h>
#include "tests/procedures/logics/random_formulas.hpp"
#include "tests/support/property.hpp"

namespace abduce::test {
namespace {

struct RandomTheory {
  struct Assumption {
    Worlds content;  ///< what it adds to the facts
    Worlds contrary;
  };
  struct Rule {
    Worlds premise;
    Bits justifications;
    Worlds conclusion;
  };

  explicit RandomTheory(const std::string& logic) : text("#logic " + logic + ".\n") {}

  /// Few atoms make for many conflicts, and more for independent parts.
  void add_atoms(const Genes& genes) {
    for (int i = 0; !genes.empty() && i < genes[0].back() % 4; ++i) letters.add("s" + std::to_string(i));
  }

  void add_fact(const Proposition& fact) {
    facts &= fact.worlds;
    text += "fact " + fact.text + ".\n";
  }

  /// The models of all that follows from some worlds, by the rules whose justifications are granted.
  Worlds close(Worlds worlds, Bits granted) const {
    for (size_t round = 0; round < rules.size(); ++round) {
      for (const Rule& rule : rules) {
        if (within(worlds, rule.premise) && within(rule.justifications, granted)) worlds &= rule.conclusion;
      }
    }
    return worlds;
  }

  Consequences derive(Bits set, Worlds goal) const {
    Worlds worlds = facts;
    for (unsigned i = 0; i < assumptions.size(); ++i)
      worlds &= has(set, i) ? assumptions[i].content : all_worlds;
    worlds = close(worlds, set);
    Consequences found{set, 0, worlds != 0, within(worlds, goal), letters.entailed(worlds)};
    for (unsigned i = 0; i < assumptions.size(); ++i) {
      if (!flat && within(worlds, assumptions[i].content)) found.assumptions |= 1U << i;
      if (within(worlds, assumptions[i].contrary)) found.attacked |= 1U << i;
    }
    return found;
  }

  /// `original` holds the models of each extension, by the logic's own definition.
  std::string fault(const std::set<Worlds>& original, const Genes& genes) {
    text += letters.mention();
    Loaded loaded(text);
    const Proposition goal = letters.formula(genes.empty() ? 0 : genes.back()[0] * 7 % 1000);
    std::multiset<Texts> expected;
    size_t deriving = 0;
    for (const Worlds worlds : original) {
      expected.insert(letters.entailed(worlds));
      deriving += within(worlds, goal.worlds) ? 1 : 0;
    }
    std::string found = difference(loaded.models(), expected);
    if (loaded.holds(goal.text, {}, Mode::credulous) != (deriving > 0)) found += " credulous " + goal.text;
    if (loaded.holds(goal.text, {}, Mode::skeptical) != (deriving == original.size()))
      found += " skeptical " + goal.text;
    const Definitions definitions(assumptions.size(), [&](Bits set) { return derive(set, goal.worlds); });
    for (const Semantics semantics : loaded.semantics()) {
      if (found.empty())
        found = definitions.compare(loaded, goal.text, semantics, text.find("L(") != std::string::npos);
    }
    return found.empty() ? found : text + found;
  }

  std::string text;
  Letters letters;
  Worlds facts = all_worlds;
  std::vector<Assumption> assumptions;
  std::vector<Rule> rules;
  bool flat = false;
};

constexpr int theory_runs = 100;

TEST(Theories, TheoristGivesTheMaximalScenarios) {
  for_all(theory_runs, {7, 2}, [](const Genes& genes) {
    RandomTheory theory("theorist");
    theory.add_atoms(genes);
    for (const auto& row : genes) {
      const Proposition formula = theory.letters.formula(row[0]);
      if (row.back() % 5 == 1) {
        theory.add_fact(formula);
        continue;
      }
      theory.text += "assume " + formula.text + ".\n";
      theory.assumptions.push_back({formula.worlds, ~formula.worlds});
    }
    std::set<Worlds> maximal;
    for (Bits set = 0; set < 1U << theory.assumptions.size(); ++set) {
      Worlds worlds = theory.facts;
      for (unsigned i = 0; i < theory.assumptions.size(); ++i) {
        if (has(set, i)) worlds &= theory.assumptions[i].content;
      }
      const auto decided = [&](const auto& one) {
        return within(worlds, one.content) || (worlds & one.content) == 0;
      };
      if (worlds != 0 && std::ranges::all_of(theory.assumptions, decided)) maximal.insert(worlds);
    }
    return theory.fault(maximal, genes);
  });
}

TEST(Theories, EquivalentQueriesHaveOneVerdict) {
  for_all(60, {4, 2}, [](const Genes& genes) -> std::string {
    const auto with_beliefs = [](const std::string& first, const std::string& second) {
      Letters letters;
      letters.add("L(" + first + ")");
      letters.add("L(" + second + ")");
      return letters;
    };
    const Letters letters = with_beliefs("p", "q");
    std::string facts;
    for (const auto& row : genes) facts += "fact " + letters.formula(row[0]).text + ".\n";
    const auto believing = [&](const std::string& first, const std::string& second) {
      return with_beliefs(first, second).formula(genes.empty() ? 0 : genes[0].back()).text;
    };
    const std::string goal = believing("p", "q");
    const std::vector<std::string> forms{goal, fmt::format("{0} & (L({0}) | ~L({0}))", goal),
                                         fmt::format("(L(r) -> {0}) & (~L(r) -> {0})", goal),
                                         believing("p & (z | ~z)", "~ ~q"),
                                         believing("(p | r) & (p | ~r)", "q & (L(r) | ~L(r & true))")};
    if (genes.size() % 2 == 1) facts += "fact L(p | p & q) -> r.\n";
    for (const std::string logic : {"modal", "autoepistemic"}) {
      Loaded loaded(fmt::format("#logic {}.\n{}", logic, facts));
      for (const Semantics semantics : loaded.semantics()) {
        for (const char* mode : {"credulous", "skeptical"}) {
          const std::string flags = fmt::format("semantics {} mode {}", name(semantics), mode);
          Texts verdicts;
          for (const std::string& form : forms) verdicts.insert(loaded.ask(form, flags).verdict());
          if (verdicts.size() > 1) return fmt::format("{}\n{}{} {}", logic, facts, goal, flags);
        }
      }
    }
    return "";
  });
}

TEST(Theories, DefaultLogicGivesReitersFixpoints) {
  for_all(2 * theory_runs, {7, 4}, [](const Genes& genes) {
    RandomTheory theory("default");
    theory.flat = true;
    theory.add_atoms(genes);
    std::vector<Proposition> justifications;
    const auto justify = [&](const Proposition& formula, Bits& set) {
      const size_t at =
          std::ranges::find(justifications, formula.worlds, &Proposition::worlds) - justifications.begin();
      if (at == justifications.size() && at < 6) {
        justifications.push_back(formula);
        theory.assumptions.push_back({all_worlds, ~formula.worlds});
      }
      set |= 1U << (at % 6);
      return justifications[at % 6].text;
    };
    for (const auto& row : genes) {
      const Proposition consequent = theory.letters.formula(row[0]);
      if (row.size() == 1 && row[0] % 5 < 2) {
        theory.add_fact(consequent);
        continue;
      }
      const Proposition prerequisite =
          row.size() > 2 ? theory.letters.formula(row[2]) : Proposition{"", all_worlds};
      Bits set = 0;
      theory.text += "default " + prerequisite.text + " : " +
                     justify(theory.letters.formula(row[row.size() > 1 ? 1 : 0]), set);
      if (row.size() > 3) theory.text += ", " + justify(theory.letters.formula(row[3]), set);
      theory.text += " / " + consequent.text + ".\n";
      theory.rules.push_back({prerequisite.worlds, set, consequent.worlds});
    }
    std::set<Worlds> fixpoints;
    for (Bits applied = 0; applied < 1U << theory.rules.size(); ++applied) {
      Worlds guess = theory.facts;
      for (unsigned i = 0; i < theory.rules.size(); ++i)
        guess &= has(applied, i) ? theory.rules[i].conclusion : all_worlds;
      Bits consistent = 0;
      for (unsigned i = 0; i < justifications.size(); ++i)
        consistent |= (guess & justifications[i].worlds) != 0 ? 1U << i : 0;
      if (guess != 0 && theory.close(theory.facts, consistent) == guess) fixpoints.insert(guess);
    }
    return theory.fault(fixpoints, genes);
  });
}

TEST(Theories, CircumscriptionGivesTheMinimalModels) {
  for_all(theory_runs, {4, 2}, [](const Genes& genes) {
    RandomTheory theory("circumscription");
    for (const auto& row : genes) theory.add_fact(theory.letters.formula(36 + row[0] % 72));
    Bits minimised = 0;
    Bits fixed = 0;
    for (unsigned i = 0, code = genes.empty() ? 0 : genes[0].back(); i < Letters::atoms; ++i, code /= 4) {
      const auto& [atom, worlds] = theory.letters.all[i];
      if (code % 4 != 3) theory.text += (code % 4 == 2 ? "vary " : "minimize ") + atom + "/0.\n";
      if (code % 4 != 2) theory.assumptions.push_back({~worlds, worlds});
      if (code % 4 == 3) theory.assumptions.push_back({worlds, ~worlds});
      minimised |= code % 4 < 2 ? 1U << i : 0;
      fixed |= code % 4 == 3 ? 1U << i : 0;
    }
    std::map<Bits, Worlds> minimal;  // by their minimised and fixed atoms
    for (Bits model = 0; model < 64; ++model) {
      bool least = has(theory.facts, model);
      for (Bits other = 0; other < 64; ++other) {
        const bool smaller = within(other & minimised, model) && (other & minimised) != (model & minimised);
        least = least && !(has(theory.facts, other) && smaller && (other & fixed) == (model & fixed));
      }
      if (least) minimal[model & (minimised | fixed)] |= Worlds{1} << model;
    }
    std::set<Worlds> extensions;
    for (const auto& [atoms, worlds] : minimal) extensions.insert(worlds);
    return theory.fault(extensions, genes);
  });
}

/// Moore's expansions, or the fixed points of McDermott: each is given by the beliefs that it holds.
std::string modal_fault(const Genes& genes, bool autoepistemic) {
  RandomTheory theory(autoepistemic ? "autoepistemic" : "modal");
  std::vector<std::pair<Worlds, Worlds>> beliefs;  // F and L(F)
  for (size_t i = 0; i < 3; ++i) {
    const Proposition believed =
        theory.letters.formula(i < genes.size() && genes[i].size() > 1 ? genes[i][1] : 2 * i);
    const std::string text = "L(" + believed.text + ")";
    if (std::ranges::count(beliefs, believed.worlds, &std::pair<Worlds, Worlds>::first) > 0) continue;
    theory.letters.add(text);
    const Worlds belief = theory.letters.all.back().worlds;
    beliefs.emplace_back(believed.worlds, belief);
    theory.assumptions.push_back({~belief, believed.worlds});
    if (autoepistemic) theory.assumptions.push_back({belief, ~belief});
    if (!autoepistemic) theory.rules.push_back({believed.worlds, 0, belief});
  }
  theory.assumptions.push_back({0, all_worlds});  // ~L(true)
  for (const auto& row : genes)
    theory.add_fact(theory.letters.formula(row[0] % 4 == 0 ? row[0] / 4 : 144 + row[0] % 288));
  std::set<Worlds> fixpoints;
  for (Bits held = 0; held < 1U << beliefs.size(); ++held) {
    Worlds worlds = theory.facts;
    for (unsigned i = 0; i < beliefs.size(); ++i) {
      worlds &= !has(held, i) ? ~beliefs[i].second : autoepistemic ? beliefs[i].second : all_worlds;
    }
    worlds = theory.close(worlds, 0);
    bool fixed = worlds != 0;
    for (unsigned i = 0; i < beliefs.size(); ++i)
      fixed = fixed && within(worlds, beliefs[i].first) == has(held, i);
    if (fixed) fixpoints.insert(worlds);
  }
  return theory.fault(fixpoints, genes);
}

TEST(Theories, AutoepistemicLogicGivesMooresExpansions) {
  for_all(theory_runs, {5, 2}, [](const Genes& genes) { return modal_fault(genes, true); });
}

TEST(Theories, ModalLogicGivesTheFixedPoints) {
  for_all(theory_runs, {5, 2}, [](const Genes& genes) { return modal_fault(genes, false); });
}

}  // namespace
}  // namespace abduce::test
