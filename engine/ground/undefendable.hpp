// Hypotheses that no admissible set contains, found before any search.
//
// To assume `not y`, every rule of y must be blocked. A rule with one literal left that can block it forces
// that literal, so some atoms must be impossible and others derived. If one of the latter has no rule that
// agrees with the rest, the defence of `not y` conflicts with itself. Dropping the hypothesis leaves other
// defences fewer choices, and so on to a fixpoint. On stable marriage this leaves the Gale–Shapley lists.
#pragma once

#include "engine/base/budget.hpp"
#include "engine/ground/ground_program.hpp"

namespace abduce {

struct Undefendable {
  AtomSet always_possible;  ///< `not x` is in no admissible set
  AtomSet never_derived;    ///< no admissible set derives x
};

/// Sound but not complete, and takes time linear in the program: it gives up when it stops paying.
Undefendable find_undefendable(const GroundProgram& program, const Occurrences& occurrences, Budget& budget);

}  // namespace abduce
