// Every procedure, semantics and mode against the definitions.
#include <gtest/gtest.h>

#include <algorithm>

#include <fmt/format.h>
#include "engine/base/strings.hpp"
#include "procedures/inspect/analysis.hpp"
#include "tests/support/world.hpp"

namespace abduce::test {
namespace {

using Generator = std::function<World(const Genes&)>;

World plain_program(const Genes& genes) { return ground_program(genes, false); }
World program_with_denials(const Genes& genes) { return ground_program(genes, true); }

void expect_queries_agree(int runs, Shape shape, const Generator& generate, const Sentences& all_semantics,
                          const std::string& procedure, const Sentences& modes = {"credulous", "skeptical"}) {
  Tally tally;
  for_all(runs, shape, [&](const Genes& genes) {
    const World world = generate(genes);
    std::string faults;
    for (const std::string& semantics : all_semantics) {
      for (const std::string& mode : modes)
        faults += faults.empty() ? compare_queries(world, semantics, mode, procedure, tally) : "";
    }
    return faults;
  });
  EXPECT_LE(tally.unfinished, tally.queries / 100)
      << "`ek` met its step limit on more than 1% of the queries";
}

void expect_extensions_agree(int runs, Shape shape, const Generator& generate) {
  for_all(runs, shape, [&](const Genes& genes) {
    const World world = generate(genes);
    std::string faults;
    for (const std::string& semantics : Oracle::all_semantics())
      faults += compare_extensions(world, semantics);
    return faults;
  });
}

TEST(EshghiKowalski, AgreesWithAdmissibilityOnGroundPrograms) {
  expect_queries_agree(4000, {12, 4}, program_with_denials, {"admissible"}, "ek", {"credulous"});
}

TEST(EshghiKowalski, AgreesWithAdmissibilityOnFirstOrderPrograms) {
  expect_queries_agree(2000, {7, 4}, first_order_program, {"admissible"}, "ek", {"credulous"});
}

TEST(EshghiKowalski, AgreesOnAbductiveProgramsAndFrameworks) {
  expect_queries_agree(500, {8, 4}, abductive_program, {"preferred"}, "ek", {"credulous"});
  expect_queries_agree(500, {14, 3}, flat_framework, {"preferred"}, "ek", {"credulous"});
}

TEST(Solver, AgreesOnGroundPrograms) {
  expect_queries_agree(150, {12, 4}, program_with_denials, Oracle::all_semantics(), "solver");
  expect_extensions_agree(500, {12, 4}, program_with_denials);
}

TEST(Solver, CombinesTheExtensionsOfIndependentParts) {
  for (const int parts : {2, 3})
    expect_extensions_agree(300, {15, 3},
                            [&](const Genes& genes) { return ground_program(genes, true, parts); });
}

TEST(Solver, AgreesOnFirstOrderPrograms) {
  expect_queries_agree(200, {7, 4}, first_order_program, Oracle::all_semantics(), "solver");
}

TEST(Solver, AgreesWithTheUntransformedAbductiveProgram) {
  expect_queries_agree(200, {8, 4}, abductive_program,
                       {"admissible", "preferred", "complete", "stable", "well-founded", "ideal"}, "solver");
}

TEST(Solver, AgreesOnFrameworks) {
  expect_queries_agree(150, {14, 3}, flat_framework, Oracle::all_semantics(), "solver");
  expect_queries_agree(150, {12, 2}, abstract_framework, Oracle::all_semantics(), "solver");
  expect_extensions_agree(200, {14, 3}, flat_framework);
  expect_extensions_agree(200, {12, 2}, abstract_framework);
}

TEST(Auto, AgreesWhoeverAnswers) {
  expect_queries_agree(300, {14, 4}, program_with_denials, {"preferred", "stable"}, "auto");
  expect_queries_agree(300, {9, 4}, first_order_program, {"preferred", "well-founded"}, "auto");
}

TEST(Auto, AgreesHoweverOftenItIsPaused) {
  for (const std::string turn : {"1", "2", "7"}) {
    const std::string paused = "auto longest-turn " + turn;
    expect_queries_agree(100, {14, 4}, program_with_denials, {"preferred", "stable", "ideal"}, paused);
    expect_queries_agree(100, {9, 4}, first_order_program, {"preferred", "well-founded"}, paused);
    expect_queries_agree(60, {8, 4}, abductive_program, {"preferred", "stable"}, paused);
  }
}

/// Each row is a denial or a price, over ten free atoms.
TEST(Costs, AreTheLeastHoweverOftenTheSearchIsPaused) {
  for_all(300, {45, 4}, [](const Genes& genes) -> std::string {
    constexpr unsigned atoms = 10;
    std::string text = fmt::format("{{ a(0..{}) }}. :~ #true. [1@1] :~ #true. [1@0]\n", atoms - 1);
    std::map<unsigned, std::vector<int64_t>> costs;
    for (unsigned set = 0; set < 1U << atoms; ++set) costs[set] = {1, 1};
    for (const std::vector<int>& row : genes) {
      const bool is_price = row.size() < 3;
      const int weight = row[0] / 40 % 7 - 1;
      const int priority = row[0] / 20 % 2;
      Sentences body;
      for (const int gene : row)
        body.push_back(fmt::format("{}a({})", gene % 2 == 0 ? "" : "not ", gene / 2 % atoms));
      text += is_price
                  ? fmt::format(":~ {}. [{}@{},{}]\n", joined(body), weight, priority, &row - genes.data())
                  : fmt::format(":- {}.\n", joined(body));
      const auto applies = [&](unsigned set) {
        return std::ranges::all_of(
            row, [&](int gene) { return static_cast<int>(set >> (gene / 2 % atoms) & 1U) != gene % 2; });
      };
      for (auto& [set, cost] : costs) cost[1 - priority] += is_price && applies(set) ? weight : 0;
      std::erase_if(costs, [&](const auto& one) { return !is_price && applies(one.first); });
    }
    std::vector<int64_t> least;
    for (const auto& [set, cost] : costs) least = least.empty() ? cost : std::min(least, cost);
    Loaded loaded(text);
    for (const char* flags :
         {"threads 1", "threads 1 longest-turn 1", "threads 2 longest-turn 2", "longest-turn 5"}) {
      const Reply reply = loaded.ask("true", flags);
      if (reply.verdict() != (costs.empty() ? "no" : "yes") ||
          (!costs.empty() && reply.outcome.cost != least))
        return text + flags;
    }
    return "";
  });
}

TEST(Ptree, ProvesOnlySkepticalConsequences) {
  expect_queries_agree(3000, {10, 3}, plain_program, {"preferred"}, "ptree", {"skeptical"});
  expect_queries_agree(300, {5, 3}, first_order_program, {"preferred"}, "ptree", {"skeptical"});
}

TEST(Minimal, GivesEachMinimalExplanationOnce) {
  for_all(400, {8, 4}, [](const Genes& genes) {
    const World world = abductive_program(genes);
    return compare_explanations(world, "admissible", "solver") +
           compare_explanations(world, "stable", "solver") + compare_explanations(world, "admissible", "ek");
  });
}

TEST(Checker, AgreesWithTheDefinitionOnAnySet) {
  for_all(1000, {10, 4}, [](const Genes& genes) -> std::string {
    const World world = plain_program(genes);
    Loaded loaded(world.text);
    for (const auto& row : genes) {
      const Texts names = world.names(row.back());
      const Sentences hypotheses(names.begin(), names.end());
      const Finding finding = loaded.check(joined(hypotheses), world.questions[0].text);
      const Bits set = world.set_of(hypotheses);
      if (finding.admissible != world.oracle().is_admissible(set) ||
          (finding.derives_goal ? finding.derives_goal != world.derives(set, {world.questions[0].text})
                                : finding.admissible == true))
        return world.text;
    }
    return "";
  });
}

/// The engine's own extensions and analysis must obey the papers' theorems.
TEST(Theorems, HoldOfTheEngineItself) {
  for_all(600, {10, 3}, [](const Genes& genes) -> std::string {
    const World world = plain_program(genes);
    Loaded loaded(world.text);
    const auto sets = [&](const char* semantics) {
      std::set<Texts> all;
      for (const Extension& extension : loaded.extensions(semantics))
        all.insert(as_set(extension.hypotheses));
      return all;
    };
    const auto stable = sets("stable");
    const auto preferred = sets("preferred");
    const auto complete = sets("complete");
    const Texts least = *sets("well-founded").begin();
    if (!std::ranges::includes(preferred, stable)) return world.text + "a stable extension is not preferred";
    if (!complete.contains(least) ||
        !std::ranges::all_of(complete, [&](const Texts& one) { return std::ranges::includes(one, least); })) {
      return world.text + "the well-founded extension is not the least complete one";
    }
    const Analysis analysis = analyze(loaded.workspace, loaded.budget);
    if (analysis.order_consistent.holds == true && preferred != stable)
      return world.text + "is order-consistent, yet a preferred extension is not stable";
    if (analysis.locally_stratified.holds == true && stable != std::set<Texts>{least})
      return world.text + "is locally stratified, yet the semantics differ";
    return "";
  });
}

/// What a dispute graph calls true, and what it calls false or undefined, for one extension.
struct Claims {
  Sentences hypotheses;
  Sentences proved;
  Sentences unproved;
};

std::vector<Claims> claims_of(const Trace& trace) {
  std::vector<Claims> all(1);
  for (const Trace::Step& step : trace.steps) {
    if (step.node == none<Trace::NodeId>) continue;
    const std::string& text = trace.nodes[step.node].literals.at(0);
    if (step.rule.starts_with("case")) {
      all.emplace_back();
      for (size_t at = 0; (at = text.find("not ", at)) != std::string::npos; at += 5)
        all.back().hypotheses.push_back(text.substr(at, 5));
    }
    if (text.find("denial") != std::string::npos) continue;  // the denials
    if (step.rule == "proof") all.back().proved.push_back(text);
    if (step.rule == "defence" || step.rule == "undefined")
      all.back().unproved.push_back(text.substr(text.size() - 1));
  }
  return all;
}

TEST(Explanations, CallNothingUndefinedOrFalseThatTheirExtensionMakesTrue) {
  int with_cases = 0;
  for_all(600, {9, 3}, [&](const Genes& genes) -> std::string {
    const World world = program_with_denials(genes);
    Loaded loaded(world.text);
    for (const Question& question : world.questions) {
      for (const char* semantics : {"preferred", "stable", "semi-stable"}) {
        const std::string flags = std::string("mode skeptical semantics ") + semantics;
        const Reply reply = loaded.ask(question.text, flags);
        if (question.text.size() > 1 || reply.outcome.vacuous) continue;
        const Trace trace = loaded.trace(question.text, flags);
        const auto claims = claims_of(trace);
        with_cases += claims.size() > 2 ? 1 : 0;
        for (const Claims& one : claims) {
          const auto fits = [&](Bits set) {
            return world.derives(set, one.hypotheses) && world.derives(set, one.proved) &&
                   std::ranges::none_of(one.unproved,
                                        [&](const std::string& atom) { return world.derives(set, {atom}); });
          };
          if (std::ranges::none_of(world.extensions(semantics), fits))
            return world.text + question.text + ": " + flags;
        }
      }
    }
    return "";
  });
  EXPECT_GT(with_cases, 0);
}

/// Writers rely on this shape, and users on never seeing a hidden name, all of which hold `#`.
TEST(Traces, AreForestsInTheUsersOwnNames) {
  const auto names_complement = [](const std::string& text) {
    for (size_t at = 0; (at = text.find("against ", at)) != std::string::npos;) {
      const std::string_view rest = std::string_view(text).substr(at += 8);
      if (!rest.starts_with("every attack") && !rest.starts_with("an attack")) return true;
    }
    return false;
  };
  const auto fault_of = [&](const World& world) -> std::string {
    Loaded loaded(world.text);
    for (const char* flags :
         {"procedure ek max-steps 500", "procedure ek max-steps 500 view reduction", "procedure solver",
          "view proof", "procedure solver view reduction", "procedure constructive max-steps 500",
          "procedure constructive max-steps 500 view proof", "procedure ptree max-steps 5000",
          "mode skeptical", "semantics stable"}) {
      for (const std::string& goal : {world.questions[0].text, world.questions.back().text}) {
        const Trace trace = loaded.trace(goal, flags);
        std::set<Trace::NodeId> children;
        for (const Trace::Edge& edge : trace.edges) {
          if (!edge.cross && (edge.from >= edge.to || !children.insert(edge.to).second))
            return world.text + goal + ": not a forest";
        }
        std::string text = trace.caption + loaded.explain(goal, flags);
        for (const Trace::Step& step : trace.steps) text += step.sentence;
        for (const Trace::Node& node : trace.nodes) text += testing::PrintToString(node.literals);
        const bool may_show_complements =
            std::string_view(flags).ends_with("reduction") || trace.kind == Trace::Kind::ptree;
        if (trace.nodes.empty() || text.find('#') != std::string::npos ||
            (!may_show_complements && names_complement(text)))
          return text.insert(0, world.text + goal + ": ");
      }
    }
    return "";
  };
  for_all(100, {7, 4}, [&](const Genes& genes) {
    return fault_of(abductive_program(genes)) + fault_of(first_order_program(genes)) +
           fault_of(flat_framework(genes));
  });
}

}  // namespace
}  // namespace abduce::test
