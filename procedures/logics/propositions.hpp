// Terms as propositional formulas.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/terms/terms.hpp"
#include "procedures/frameworks/formulas.hpp"

namespace abduce::logics {

class Propositions {
 public:
  /// `on_leaf` hears of each atom and each belief L(F) when it first comes up. F comes up before L(F).
  Propositions(const Terms& terms, Formulas& formulas, Budget& budget, std::function<void(Term)> on_leaf)
      : terms_(terms), formulas_(formulas), budget_(budget), on_leaf_(std::move(on_leaf)) {}

  Formula operator()(Term term);

 private:
  Formula combine(Term term);

  const Terms& terms_;
  Formulas& formulas_;
  Budget& budget_;
  std::function<void(Term)> on_leaf_;
  std::map<Term, Formula> known_;
};

/// An equivalent formula, with `true` or `false` for each atom or belief whose truth makes no difference to
/// it.
Term without_idle_leaves(Terms& terms, Term formula, Budget& budget);
/// The constants that such a formula says something about, within its beliefs too.
std::vector<Term> constants_that_matter(Terms& terms, Term essence, Budget& budget);

}  // namespace abduce::logics
