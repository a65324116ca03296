// The six steps of Dung's section 2.1. selection.cpp decides which of them applies.
// The one addition is has_failed_before(), which spares a nested derivation that is known to fail
// (hypotheses.hpp).
//
// `selected_` is the paper's l, and `selected_.rest` its l′. Where l is a hypothesis, k is the atom under its
// `not`.

#include "procedures/ek/machine.hpp"

namespace abduce::ek {

// An abductive derivation proves a goal.

/// l is an atom: go on with the resolvent of some clause.
Machine::Next Machine::ab1() { return resolve(Rule::ab1); }

/// l is in H: drop it.
Machine::Next Machine::ab2() { return proceed(Rule::ab2, selected_.rest); }

/// l is new: drop it, provided that there is a consistency derivation from ({← k}, H ∪ {l}).
Machine::Next Machine::ab3(Term k) {
  if (has_failed_before(Kind::consistency, k)) return dead_end(End::remembered);
  open(Kind::consistency, k);
  assume(k);
  return Next::select;
}

// A consistency derivation shows that every goal of a set fails.

/// l is an atom: replace the goal by all its resolvents, none of which may be empty.
Machine::Next Machine::co1() {
  const ClauseId fact = selected_.rest == empty_goal ? matching_fact() : none<ClauseId>;
  return fact == none<ClauseId> ? resolve(Rule::co1) : attack_stands(fact);
}

/// l is in H, so it cannot be the culprit: drop it, provided that l′ is not empty.
Machine::Next Machine::co2(Term k) {
  h_.note_use(k, budget_.steps());
  return selected_.rest == empty_goal ? attack_stands(End::assumed) : proceed(Rule::co2, selected_.rest);
}

/// l is not in H: the goal is defeated if there is an abductive derivation from (← k, H).
Machine::Next Machine::co3(Term k) {
  if (has_failed_before(Kind::abductive, k))
    return selected_.rest == empty_goal ? attack_stands(End::remembered) : co3_else(k);
  open(Kind::abductive, k);
  return Next::select;
}

/// Or else go on with l′. Dung leaves H as it is; the earlier rules add l unchecked, which is their error.
Machine::Next Machine::co3_else(Term k) {
  if (options_.co3 == Co3::ek89 || options_.co3 == Co3::ek88) assume_unchecked(k);
  return proceed(Rule::co3, selected_.rest);
}

// ab3 and co3 each wait for a nested derivation. The machine comes back here with the result.

/// The derivation has succeeded, and H is as it left it.
Machine::Next Machine::after_derivation(const Derivation& nested) {
  return nested.kind == Kind::consistency ? proceed(Rule::ab3, nested.opener.rest) : defeat(nested.atom);
}

/// The derivation has no further way to succeed. If co3 started it, the four versions of that step differ:
///
///   dung          takes the `else` branch, even if the derivation has succeeded and what followed has failed
///   dung-strict   takes it only if there was no derivation, as printed
///   ek89          does the same, and co3_else() then adds l to H
///   ek88          as ek89, but only if the derivation has failed finitely
Machine::Next Machine::without_derivation(const Derivation& nested) {
  const bool never_succeeded = nested.returned.empty();
  const bool finite = cuts_ == nested.cuts;  // no limit has ended one of its branches
  const End why = finite ? End::no_derivation : End::unsettled;
  if (nested.kind == Kind::consistency) return never_succeeded ? dead_end(why) : Next::backtrack;
  const bool as_printed =
      never_succeeded && (finite || options_.co3 != Co3::ek88) && nested.opener.rest != empty_goal;
  if (as_printed || can_change_culprit(nested)) return co3_else(nested.atom);
  return never_succeeded ? attack_stands(why) : Next::backtrack;
}

bool Machine::can_change_culprit(const Derivation& nested) const {
  return nested.kind == Kind::abductive && options_.co3 == Co3::dung && nested.opener.rest != empty_goal;
}

}  // namespace abduce::ek
