// Arithmetic, function symbols and denials over abducibles, against brute force over a window of values.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/asking.hpp"
#include "tests/support/instances.hpp"

namespace abduce::test {
namespace {

const std::vector<Way> ways{
    {"procedure ek"},
    {"procedure solver"},
    {"procedure auto"},
    {"procedure ek minimal on", Models::preferred, false, true},
    {"procedure solver minimal on", Models::preferred, false, true},
    {"mode skeptical", Models::preferred, true},
    {"semantics stable", Models::stable},
    {"semantics stable mode skeptical", Models::stable, true},
    {"semantics well-founded", Models::well_founded},
};

/// What a reply must be, as far as one window can tell.
struct Expected {
  Texts bindings;
  bool vacuous = false;
  bool operator==(const Expected&) const = default;
};

Expected expected_of(const Instances& instances, const Way& way) {
  Expected expected;
  expected.vacuous = way.skeptical && !exists(instances.program, way.models, -1, true);
  if (expected.vacuous) return expected;
  for (const auto& [values, goal] : instances.goals) {
    if (exists(instances.program, way.models, goal, !way.skeptical) != way.skeptical)
      expected.bindings.insert(values);
  }
  return expected;
}

/// The instances of the query that an answer stands for. In `f(_0)`, the variable stands for any term.
Texts covered_by(const Answer& answer, const Instances& instances) {
  const std::string values = *Reply{.answers = {answer}}.bindings().begin();
  if (values.find('_') == std::string::npos) return {values};
  Texts all;
  for (const auto& goal : instances.goals) {
    if (goal.first.starts_with(values.substr(0, values.find('_')))) all.insert(goal.first);
  }
  return all;
}

/// Each list of abduced atoms must explain its instance. With `--minimal`, they must be just the least such.
std::string fault_in_explanations(const Instances& instances, const Way& way, const Reply& reply) {
  std::map<int, std::set<std::vector<int>>> given;
  for (const Answer& answer : reply.answers) {
    std::vector<int> abduced;
    for (const std::string& atom : as_set(answer.abduced)) {
      if (instances.abducibles.contains(atom)) abduced.push_back(instances.abducibles.at(atom));
    }
    for (const std::string& values : covered_by(answer, instances)) {
      if (!instances.goals.contains(values)) continue;
      const int goal = instances.goals.at(values);
      const auto explains = [&](const std::vector<int>& set) {
        return exists(instances.program.assuming(set), way.models, goal, true);
      };
      if (!explains(abduced)) return fmt::format("{} is no explanation", answer.abduced);
      if (!given[goal].insert(abduced).second && way.minimal)
        return fmt::format("{} comes twice", answer.abduced);
      for (size_t i = 0; i < abduced.size() && way.minimal; ++i) {
        std::vector<int> fewer = abduced;
        fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(i));
        if (explains(fewer)) return fmt::format("{} is not minimal", answer.abduced);
      }
    }
  }
  for (const auto& [goal, explanations] : given) {
    Propositions others = instances.program;
    for (const std::vector<int>& set : explanations) others.rules.push_back({others.violated, set});
    if (way.minimal && !reply.outcome.reason && exists(others, way.models, goal, true))
      return "an explanation is missing";
  }
  return "";
}

class Comparison {
 public:
  explicit Comparison(Flavour flavour) : flavour_(flavour) {}

  std::string operator()(const Genes& genes) {
    const Schema schema = random_schema(genes, flavour_);
    const Schema other = schema.shuffled(genes.back().back());
    Loaded first(schema.text());
    Loaded second(other.text());
    for (size_t i = 0; i < schema.queries.size(); ++i) {
      const Instances instances(schema, schema.queries[i], flavour_, 0);
      std::optional<Instances> wider;
      if (instances.is_cut_off) wider.emplace(schema, schema.queries[i], flavour_, 1);
      for (const Way& way : ways) {
        const std::optional<Expected> expected = trusted(instances, wider, way);
        for (const auto& [loaded, source] : {std::pair(&first, &schema), std::pair(&second, &other)}) {
          const std::string query = text_of(source->queries[i]);
          const std::string fault = fault_of(*loaded, query, way, instances, expected);
          if (!fault.empty())
            return fmt::format("\n{}?- {}  [{}]: {}", source->text(), query, way.flags, fault);
        }
      }
    }
    return "";
  }

  uint64_t asked = 0;
  uint64_t judged = 0;  ///< replies with a verdict, for which the oracle has one too
  uint64_t with_yes = 0;

 private:
  /// Where a range is cut off, only what two windows agree on counts, and only away from their edges.
  static std::optional<Expected> trusted(const Instances& instances, const std::optional<Instances>& wider,
                                         const Way& way) try {
    const Expected expected = expected_of(instances, way);
    if (!wider) return expected;
    Expected more = expected_of(*wider, way);
    std::erase_if(more.bindings,
                  [&](const std::string& values) { return !instances.goals.contains(values); });
    return more == expected ? std::optional(expected) : std::nullopt;
  } catch (const TooLarge&) {
    return std::nullopt;
  }

  std::string fault_of(Loaded& loaded, const std::string& query, const Way& way, const Instances& instances,
                       const std::optional<Expected>& expected) try {
    ++asked;
    const Reply reply =
        loaded.ask(query, std::string(way.flags) + " n 0 max-steps 5000 threads 1 domain named");
    if (!expected || reply.outcome.verdict == Verdict::unknown) return "";
    ++judged;
    with_yes += reply.outcome.verdict == Verdict::yes ? 1 : 0;
    if (reply.outcome.vacuous || expected->vacuous)
      return reply.outcome.vacuous == expected->vacuous ? "" : "it is wrong about vacuity";
    Texts got;
    for (const Answer& answer : reply.answers) got.merge(covered_by(answer, instances));
    if (instances.is_cut_off)
      std::erase_if(got, [&](const std::string& values) { return !instances.goals.contains(values); });
    if (reply.outcome.reason ? !std::ranges::includes(expected->bindings, got) : got != expected->bindings)
      return fmt::format("it gives {} {}, not {}", reply.verdict(), got, expected->bindings);
    if (reply.outcome.reason == Reason::floundered && !instances.is_cut_off)
      return "it flounders on a finite range";
    return way.skeptical || way.models == Models::well_founded ? ""
                                                               : fault_in_explanations(instances, way, reply);
  } catch (const TooLarge&) {
    return "";
  } catch (const Error& error) {
    return instances.has_fault ? "" : error.what();
  }

  Flavour flavour_;
};

void expect_agreement(Flavour flavour, int runs, double least_judged) {
  Comparison comparison(flavour);
  for_all(runs, {6, 5}, std::ref(comparison));
  fmt::print("{} queries, of which {} were judged, {} of them yes\n", comparison.asked, comparison.judged,
             comparison.with_yes);
  EXPECT_GT(comparison.judged, least_judged * comparison.asked);
  EXPECT_GT(comparison.with_yes, comparison.judged / 5);
}

TEST(FirstOrder, ArithmeticAgreesInEveryOrderAndProcedure) {
  expect_agreement(Flavour::arithmetic, 300, 0.7);
}

TEST(FirstOrder, FunctionSymbolsAgreeInEveryOrderAndProcedure) {
  expect_agreement(Flavour::function_symbols, 300, 0.4);
}

}  // namespace
}  // namespace abduce::test
