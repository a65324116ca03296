#include "procedures/solver/refuting.hpp"

#include "procedures/solver/support.hpp"

namespace abduce {

bool Refuter::refute(Atom atom, bool complete_it) {
  if (extensions_.is_well_founded(atom)) return false;
  const bool always_exists = task_.violation == none<Atom> && always_has_extension(task_.semantics);
  if (!extensions_.is_open(atom) && always_exists && !complete_it) return true;
  const bool has_company = doubted_.size() > 1 || !refuted_.empty();
  if (extensions_.is_open(atom) && !complete_it && has_company && extensions_.is_two_valued())
    return refute_with_others(atom);
  if (extensions_.is_open(atom) && task_.semantics == Semantics::preferred && task_.costs.empty())
    return refute_preferred(atom, complete_it);
  return extensions_.find_whole({~extensions_.derives(atom)});
}

/// Each model is an extension here. The search leads with the doubted atoms being false.
bool Refuter::refute_with_others(Atom atom) {
  const auto strike_off = [&](const auto& is_refuted) {
    for (const Atom one : doubted_) refuted_[one] = extensions_.is_open(one) && is_refuted(one);
    std::erase_if(doubted_, [&](Atom one) { return !extensions_.is_open(one) || refuted_[one]; });
    std::vector<Lit> absences;
    for (const Atom one : doubted_) absences.push_back(~extensions_.derives(one));
    extensions_.sat().lead_with(absences);
  };
  if (refuted_.empty()) {
    extensions_.cheapest();  // before the search is told what to lead with
    refuted_.resize(extensions_.program().atom_count());
    strike_off([](Atom /*one*/) { return false; });
  }
  if (refuted_[atom]) return true;
  std::vector<Lit> conditions = extensions_.with_denials(extensions_.cheapest());
  conditions.push_back(~extensions_.derives(atom));
  if (!extensions_.sat().solve(conditions)) return false;
  strike_off([&](Atom one) { return !extensions_.sat().value(extensions_.derives(one)); });
  return true;
}

/// Two admissible sets that do not attack each other are admissible together. So a preferred extension
/// without the atom attacks every admissible set with it, and each such set that turns up is a new condition.
bool Refuter::refute_preferred(Atom atom, bool complete_it) {
  const Lit goal = extensions_.derives(atom);
  const Lit denials_hold =
      task_.violation == none<Atom> ? Lit::constant(true) : extensions_.assumes(task_.violation);
  const Lit this_search = extensions_.sat().fresh();
  Support support(extensions_.program(), extensions_.model());
  while (extensions_.sat().solve({denials_hold, ~goal, this_search})) {
    std::vector<Lit> candidate = extensions_.held_measure();
    candidate.push_back(goal);
    if (!extensions_.measure().empty() && extensions_.sat().solve(candidate)) {
      extensions_.adopt_model();
      std::vector<Lit> attacks{~this_search};
      for (const Atom assumed : support.hypotheses({{GroundLiteral(atom, false)}}, true))
        attacks.push_back(extensions_.derives(assumed));
      extensions_.sat().add(attacks);
      continue;
    }
    if (!complete_it) return true;
    if (!extensions_.measure().empty()) {
      candidate.pop_back();
      extensions_.sat().solve(candidate);
      extensions_.sat().solve(extensions_.grow({}));
    }
    extensions_.adopt_model();
    return true;
  }
  extensions_.sat().add({~this_search});
  return false;
}

}  // namespace abduce
