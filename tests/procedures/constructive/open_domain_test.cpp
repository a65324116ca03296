// The constructive procedure against brute force over spare individuals and a window of integers.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <cmath>

#include "engine/base/odometer.hpp"
#include "engine/base/strings.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/instances.hpp"

namespace abduce::test {
namespace {

const std::vector<Way> open_ways{
    {"mode credulous"},
    {"minimal on", Models::preferred, false, true},
    {"mode skeptical", Models::preferred, true},
    {"semantics stable", Models::stable},
    {"semantics stable mode skeptical", Models::stable, true},
    {"semantics well-founded", Models::well_founded},
};

struct GroundAnswer {
  int goal;
  std::vector<int> abduced;
};

/// The instances of an answer that lie in the window; none if it has too many variables to try. Ground
/// constraints are judged by the built-ins.
std::optional<std::vector<GroundAnswer>> instances_of(const Answer& answer, const Instances& instances) {
  static Loaded judge("integer(-20..30).");
  std::vector<std::string> parts{*Reply{.answers = {answer}}.bindings().begin(), "true"};
  for (const std::string& constraint : answer.constraints) parts[1] += ", " + constraint;
  parts.insert(parts.end(), answer.abduced.begin(), answer.abduced.end());
  std::vector<std::string> variables;
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    if (joined(parts).find(std::string{'_', letter}) != std::string::npos) variables.push_back({'_', letter});
  }
  if (std::pow(instances.window.size(), variables.size()) > 400) return std::nullopt;
  std::vector<GroundAnswer> found;
  for (Odometer values(std::vector(variables.size(), instances.window.size())); values.is_valid();
       values.advance()) {
    std::vector<std::string> ground = parts;
    for (std::string& part : ground) {
      for (size_t i = 0, at = 0; i < variables.size(); ++i) {
        while ((at = part.find(variables[i])) != std::string::npos)
          part.replace(at, 2, instances.window[values[i]]);
      }
    }
    const auto is_known = [&](const std::string& atom) { return instances.abducibles.contains(atom); };
    if (!instances.goals.contains(ground[0]) || !std::all_of(ground.begin() + 2, ground.end(), is_known))
      continue;
    try {
      if (!answer.constraints.empty() && !judge.holds(ground[1])) continue;
    } catch (const Error&) {  // a name in a comparison
      continue;
    }
    found.push_back({instances.goals.at(ground[0])});
    for (size_t i = 2; i < ground.size(); ++i)
      found.back().abduced.push_back(instances.abducibles.at(ground[i]));
  }
  return found;
}

/// Whether it misses answers is only asked if it should be `complete`.
std::string fault_in(const Reply& reply, const Way& way, const Instances& instances, bool complete) {
  const bool explains = !way.skeptical && way.models != Models::well_founded;
  const auto holds = [&](int goal) {
    return exists(instances.program, way.models, goal, !way.skeptical) != way.skeptical;
  };
  bool all_seen = complete && !reply.outcome.reason && !reply.outcome.counterexample;
  std::map<int, std::set<std::vector<int>>> given;
  for (const Answer& answer : reply.answers) {
    const auto cases = instances_of(answer, instances);
    all_seen = all_seen && cases;
    for (const auto& [goal, abduced] : cases.value_or(std::vector<GroundAnswer>())) {
      if (!given[goal].insert(abduced).second) continue;
      if (!(explains ? exists(instances.program.assuming(abduced), way.models, goal, true) : holds(goal)))
        return fmt::format("an instance of {} {} {} is wrong", answer.bindings, answer.abduced,
                           answer.constraints);
      for (size_t i = 0; i < abduced.size() && way.minimal; ++i) {
        std::vector<int> fewer = abduced;
        fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(i));
        if (exists(instances.program.assuming(fewer), way.models, goal, true))
          return fmt::format("{} is not minimal", answer.abduced);
      }
    }
  }
  for (const auto& [values, goal] : instances.goals) {
    if (reply.outcome.counterexample && holds(goal)) return "its counterexample is none";
    Propositions others = instances.program;
    for (const std::vector<int>& set : given[goal]) others.rules.push_back({others.violated, set});
    if (all_seen && (explains ? exists(others, way.models, goal, true) : given[goal].empty() && holds(goal)))
      return fmt::format("it says {}, but misses an answer for [{}]", reply.verdict(), values);
  }
  return "";
}

/// Function symbols lead out of any window. So a fault counts only if a wider one shows it too, whether the
/// atoms beyond its edge are taken as false, or left out, or taken as true.
bool shows_in_a_wider_window(const std::string& fault, const Reply& reply, const Way& way, Instances wider,
                             const Instances& narrow) {
  const bool misses = fault.starts_with("it says");
  if (!misses) wider.window = narrow.window;
  Instances without = wider;
  Instances with = wider;
  const auto is_beyond = [&](int atom) { return wider.beyond.contains(atom); };
  std::erase_if(without.program.rules,
                [&](const auto& rule) { return std::ranges::any_of(rule.negative, is_beyond); });
  for (const int atom : wider.beyond) with.program.rules.push_back({atom});
  return std::ranges::none_of(std::array{&wider, &without, &with}, [&](const Instances* one) {
    return fault_in(reply, way, *one, misses).empty();
  });
}

/// In a window, `:- not h(X).` is met by abducing every individual. Among endless ones that is no
/// explanation, so here one spare individual must be left alone.
bool has_finite_explanation(const Schema& schema, const Schema::Body& query, Flavour flavour) {
  Instances wider(schema, query, flavour, 1, true);
  wider.program.rules.push_back(
      {wider.program.violated, {wider.abducibles.at("h(" + wider.window.back() + ")")}});
  return std::ranges::any_of(wider.goals, [&](const auto& goal) {
    return exists(wider.program, Models::preferred, goal.second, true);
  });
}

struct OpenTally {
  uint64_t judged = 0;
  uint64_t explained = 0;  ///< credulous queries that have an explanation
  uint64_t missed = 0;
  uint64_t unexplained = 0;
  uint64_t refuted = 0;
};

OpenTally compare_with_brute_force(Flavour flavour, int runs) {
  OpenTally tally;
  for_all(runs, {6, 5}, [&](const Genes& genes) -> std::string {
    const Schema schema = random_schema(genes, flavour).bounded().shuffled(genes.back().back());
    const bool in_clpfd = flavour == Flavour::arithmetic && genes[0][0] % 3 == 2;
    const std::string text = in_clpfd ? schema.clpfd_text() : schema.text();
    Loaded loaded(text);
    for (const Schema::Body& query : schema.queries) {
      const Instances instances(schema, query, flavour, 0, true);
      for (const Way& way : open_ways) {
        const std::string place = fmt::format("\n{}?- {}  [{}]: ", text, text_of(query), way.flags);
        try {
          const Reply reply =
              loaded.ask(text_of(query), std::string(way.flags) + " domain open n 8 max-steps 3000");
          const std::string fault = fault_in(reply, way, instances, reply.answers.size() < 8);
          if (!fault.empty() && shows_in_a_wider_window(
                                    fault, reply, way, Instances(schema, query, flavour, 1, true), instances))
            return place + fault;
          tally.judged += reply.outcome.verdict == Verdict::unknown ? 0 : 1;
          if (&way != open_ways.data()) continue;
          const bool has_one = std::ranges::any_of(instances.goals, [&](const auto& goal) {
            return exists(instances.program, way.models, goal.second, true);
          });
          ++(has_one ? tally.explained : tally.unexplained);
          tally.missed +=
              has_one && reply.answers.empty() && has_finite_explanation(schema, query, flavour) ? 1 : 0;
          tally.refuted += reply.outcome.verdict == Verdict::no ? 1 : 0;
        } catch (const TooLarge&) {
        } catch (const Error& error) {
          return place + error.what();
        }
      }
    }
    return "";
  });
  fmt::print(
      "{} verdicts were judged; {} of {} explanations were missed; {} of {} queries without one were "
      "refuted\n",
      tally.judged, tally.missed, tally.explained, tally.refuted, tally.unexplained);
  EXPECT_GT(tally.refuted, tally.unexplained * 9 / 10);
  return tally;
}

TEST(OpenDomain, NamesAgreeWithBruteForce) {
  const OpenTally tally = compare_with_brute_force(Flavour::names, 600);
  EXPECT_LT(100 * tally.missed, tally.explained);
}

TEST(OpenDomain, ArithmeticAgreesWithBruteForce) {
  const OpenTally tally = compare_with_brute_force(Flavour::arithmetic, 60);
  EXPECT_LT(tally.missed, tally.explained / 20);
}

TEST(OpenDomain, FunctionSymbolsAgreeWithBruteForce) {
  const OpenTally tally = compare_with_brute_force(Flavour::function_symbols, 100);
  EXPECT_LT(tally.missed, tally.explained / 20);
}

}  // namespace
}  // namespace abduce::test
