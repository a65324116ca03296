// The search for an extension that lacks an atom, which is how a skeptical query is answered.
#include <algorithm>
#include <utility>

#include "procedures/solver/extensions.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {

bool GroundExtensions::refute(Atom atom, bool complete_it) {
  if (is_well_founded(atom)) return false;
  const bool always_exists = task_.violation == none<Atom> && always_has_extension(task_.semantics);
  if (!is_open(atom) && always_exists && !complete_it) return true;
  const bool has_company = doubted_.size() > 1 || !refuted_.empty();
  if (is_open(atom) && !complete_it && has_company && is_two_valued()) return refute_with_others(atom);
  if (is_open(atom) && task_.semantics == Semantics::preferred && task_.costs.empty())
    return refute_preferred(atom, complete_it);
  return find_whole({~derives(atom)});
}

/// Each model is an extension here. The search leads with the doubted atoms being false.
bool GroundExtensions::refute_with_others(Atom atom) {
  const auto strike_off = [&](const auto& is_refuted) {
    std::erase_if(doubted_, [&](Atom one) { return !is_open(one) || (refuted_[one] = is_refuted(one)); });
    std::vector<Lit> absences;
    for (const Atom one : doubted_) absences.push_back(~derives(one));
    sat().lead_with(absences);
  };
  if (refuted_.empty()) {
    if (!std::exchange(is_optimised_, true)) optimise();
    refuted_.resize(program_.atom_count());
    strike_off([](Atom /*one*/) { return false; });
  }
  if (refuted_[atom]) return true;
  std::vector<Lit> conditions = with_denials(cheapest_);
  conditions.push_back(~derives(atom));
  if (!solve(conditions)) return false;
  strike_off([&](Atom one) { return !sat().value(derives(one)); });
  return true;
}

/// Two admissible sets that do not attack each other are admissible together. So a preferred extension
/// without the atom attacks every admissible set with it, and each such set that turns up is a new condition.
bool GroundExtensions::refute_preferred(Atom atom, bool complete_it) {
  const Lit goal = derives(atom);
  const Lit denials_hold = task_.violation == none<Atom> ? Lit::constant(true) : assumes(task_.violation);
  const Lit this_search = sat().fresh();
  Support support(program_, model_);
  while (solve({denials_hold, ~goal, this_search})) {
    std::vector<Lit> candidate = held_measure();
    candidate.push_back(goal);
    if (!measure_.empty() && solve(candidate)) {
      adopt_model();
      std::vector<Lit> attacks{~this_search};
      for (const Atom assumed : support.hypotheses({{GroundLiteral(atom, false)}}, true))
        attacks.push_back(derives(assumed));
      sat().add(attacks);
      continue;
    }
    if (!complete_it) return true;
    if (!measure_.empty()) {
      candidate.pop_back();
      solve(candidate);
      solve(grow({}));
    }
    adopt_model();
    return true;
  }
  sat().add({~this_search});
  return false;
}

}  // namespace abduce
