// Terms as propositional formulas.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/terms/terms.hpp"
#include "procedures/logics/equivalence.hpp"

namespace abduce::logics {

/// Beliefs in equivalent formulas are one belief, which goes by the first of them to come up.
class Propositions {
 public:
  /// `on_leaf` hears of each atom and each belief L(F) when it first comes up. F comes up before L(F).
  Propositions(const Terms& terms, Formulas& formulas, Budget& budget, std::function<void(Term)> on_leaf)
      : terms_(terms), formulas_(formulas), budget_(budget), on_leaf_(std::move(on_leaf)) {}

  Formula operator()(Term term);
  bool knows(Term term) const { return known_.contains(term); }
  /// Makes a term L(F) that has not come up a belief of its own, even if there is an equivalent one.
  void add_apart(Term belief);

 private:
  Formula combine(Term term);
  Formula new_leaf(Term term);

  const Terms& terms_;
  Formulas& formulas_;
  Budget& budget_;
  std::function<void(Term)> on_leaf_;
  std::map<Term, Formula> known_;
  EquivalenceClasses believed_{formulas_, budget_};
  std::map<Formula, Formula> beliefs_;  ///< by the representative of what is believed
};

/// An equivalent formula, with `true` or `false` for each atom or belief whose truth makes no difference to
/// it, or to the belief that it stands in.
Term without_idle_leaves(Terms& terms, Term formula, Budget& budget);
/// The constants that such a formula says something about, within its beliefs too.
std::vector<Term> constants_that_matter(Terms& terms, Term essence, Budget& budget);

}  // namespace abduce::logics
