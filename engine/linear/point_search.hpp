// The search for one solution of all that a solver holds. Unlike propagation, it is complete.
//
// It takes a candidate, which is cheap to get, and splits only on a constraint that the candidate violates.
// So most disjunctions are never split. The candidate is the solver's guess for as long as that serves, then
// the solution of the simplex, and at last that of isl, whose word on integers is final.
#pragma once

#include "engine/linear/solver.hpp"

namespace abduce::linear {

using Point = IdVector<Unknown, Number>;

/// None if there is no solution. It leaves the solver as it was, and counts steps.
std::optional<Point> find_point(Solver& solver);

/// Whether a search with about so many polls shows that there is no solution.
bool is_refuted(Solver& solver, uint64_t effort);

}  // namespace abduce::linear
