// From one extension to the next. Where the extensions are just the models of the encoding, the SAT solver
// lists them by backtracking. Otherwise each gets a clause that rules it out.
#include "procedures/solver/extensions.hpp"

namespace abduce {

bool GroundExtensions::is_two_valued() {
  if (task_.semantics != Semantics::stable && task_.semantics != Semantics::preferred) return false;
  encoding();
  return measure_.empty();
}

bool GroundExtensions::find_another() {
  if (!is_two_valued()) {
    if (unseen_ == Lit()) unseen_ = sat().fresh();
    exclude(unseen_);
    return find({unseen_});
  }
  if (unseen_ != Lit()) {
    sat().pass_over_model();
  } else {
    std::vector<Lit> distinct;
    std::vector<Lit> differs{~(unseen_ = sat().fresh())};
    for (const Atom atom : residual().outer) {
      distinct.push_back(derives(atom));
      differs.push_back(assumed_[atom] ? distinct.back() : ~distinct.back());
    }
    sat().add(differs);
    std::vector<Lit> conditions = with_denials(cheapest_);
    conditions.push_back(unseen_);
    sat().start_listing(distinct, conditions);
  }
  return sat().find_listed() && (adopt_model(), true);
}

void GroundExtensions::exclude(Lit guard) {
  // If no extension lies within another, each other one must have a hypothesis that this one lacks.
  const bool has_hidden = !task_.hidden.empty();
  const bool incomparable = is_antichain(task_.semantics) && !has_hidden;
  std::vector<Lit> differs{~guard};
  for (const Atom atom : residual().outer) {
    if (!task_.assumable[atom] || (has_hidden ? task_.hidden[atom] : incomparable && assumed_[atom]))
      continue;
    differs.push_back(assumed_[atom] ? ~assumes(atom) : assumes(atom));
    if (has_hidden) differs.push_back(model_.truth[atom] == Truth::yes ? ~derives(atom) : derives(atom));
  }
  sat().add(differs);
}

}  // namespace abduce
