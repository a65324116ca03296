#include "tests/procedures/logics/definitions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace abduce::test {

Definitions::Definitions(unsigned assumptions, const std::function<Consequences(Bits)>& derive)
    : everything_((1U << assumptions) - 1) {
  for (Bits set = 0; set <= everything_; ++set) table_.push_back(derive(set));
}

bool Definitions::is_conflict_free(Bits set) const {
  return of(set).consistent && (of(set).assumptions & of(set).attacked) == 0;
}

Bits Definitions::defended_by(Bits set) const {
  Bits defended = everything_;
  for (Bits other = 0; other <= everything_; ++other) {
    if (is_closed(other) && (of(set).attacked & other & ~set) == 0) defended &= ~of(other).attacked;
  }
  return defended;
}

bool Definitions::is_admissible(Bits set) const {
  return is_closed(set) && is_conflict_free(set) && within(set, defended_by(set));
}

std::vector<Bits> Definitions::all(const std::function<bool(Bits)>& test) const {
  std::vector<Bits> found;
  for (Bits set = 0; set <= everything_; ++set) {
    if (is_conflict_free(set) && is_closed(set) && test(set)) found.push_back(set);
  }
  return found;
}

std::vector<Bits> Definitions::maximal(const std::vector<Bits>& sets, bool by_cover) const {
  const auto size = [&](Bits set) { return by_cover ? set | of(set).attacked : set; };
  std::vector<Bits> found = sets;
  std::erase_if(found, [&](Bits set) {
    return std::ranges::any_of(
        sets, [&](Bits other) { return size(other) != size(set) && within(size(set), size(other)); });
  });
  return found;
}

std::vector<Bits> Definitions::extensions(Semantics semantics) const {
  const auto common = [&](const std::vector<Bits>& sets) {
    return std::accumulate(sets.begin(), sets.end(), everything_, std::bit_and<>());
  };
  const auto any = [](Bits) { return true; };
  switch (semantics) {
    case Semantics::naive: return maximal(all(any), false);
    case Semantics::max_cover: return maximal(all(any), true);
    case Semantics::stable: return all([&](Bits set) { return (set | of(set).attacked) == everything_; });
    case Semantics::admissible: return all([&](Bits set) { return is_admissible(set); });
    case Semantics::preferred: return maximal(extensions(Semantics::admissible), false);
    case Semantics::semi_stable: return maximal(extensions(Semantics::admissible), true);
    case Semantics::complete: return all([&](Bits set) { return defended_by(set) == set; });
    case Semantics::well_founded: {
      const std::vector<Bits> complete = extensions(Semantics::complete);
      return complete.empty() ? complete : std::vector{common(complete)};
    }
    case Semantics::ideal: break;
  }
  const Bits bound = common(extensions(Semantics::preferred));
  return maximal(all([&](Bits set) { return within(set, bound) && is_admissible(set); }), false);
}

std::string Definitions::compare(Loaded& loaded, const std::string& goal, Semantics semantics,
                                 bool has_beliefs) const {
  const std::string where = "under " + std::string(name(semantics)) + ", ";
  const std::vector<Bits> sets = extensions(semantics);
  std::multiset<Texts> expected;
  for (const Bits set : sets) expected.insert(of(set).atoms);
  if (const std::string fault = difference(loaded.models(semantics), expected); !fault.empty())
    return where + fault;
  const auto deriving =
      static_cast<size_t>(std::ranges::count_if(sets, [&](Bits set) { return of(set).goal; }));
  for (const Mode mode : {Mode::credulous, Mode::skeptical}) {
    const std::string question = fmt::format("{}{} {}", where, name(mode), goal);
    const bool skeptical = mode == Mode::skeptical;
    const auto search = loaded.search(goal, {.semantics = semantics, .mode = mode});
    const bool yes = search->next().has_value();
    const Outcome& outcome = search->outcome();
    // Among the assumptions about all formulas is one that disbelieves the goal, unless that needs none.
    const bool may_disbelieve = skeptical && semantics == Semantics::naive && has_beliefs && !sets.empty();
    const bool holds_in_all = may_disbelieve ? of(0).goal : deriving == sets.size();
    if (outcome.reason || yes != (skeptical ? holds_in_all : deriving > 0)) return question + " is wrong";
    if (outcome.vacuous != (skeptical && sets.empty())) return question + " is wrong about being vacuous";
    const auto refutes = [&](Bits set) {
      return outcome.counterexample && !of(set).goal &&
             of(set).atoms == as_set(outcome.counterexample->true_atoms);
    };
    if (skeptical && !yes && !may_disbelieve && std::ranges::none_of(sets, refutes))
      return question + " lacks a counterexample";
    if (skeptical) continue;
    const Trace trace = search->trace(View::search, 0, loaded.budget);
    for (const Trace::Edge& edge : trace.edges) {
      if (!edge.cross && edge.from >= edge.to) return question + " has a trace that is no forest";
    }
    if (yes != (trace.nodes.front().mark == Trace::Mark::success))
      return question + " has a trace with another verdict";
  }
  return "";
}

}  // namespace abduce::test
