// New literals that stand for a formula over others.
#pragma once

#include <vector>

#include "engine/sat/sat.hpp"

namespace abduce {

/// Literals that are equivalent to a conjunction and to a disjunction.
Lit all_of(Sat& sat, std::vector<Lit> literals);
Lit any_of(Sat& sat, std::vector<Lit> literals);

/// A new literal that implies the disjunction. To ask that of one search, assume it, and afterwards add its
/// negation as a clause.
Lit ask_for_one(Sat& sat, std::vector<Lit> literals);

}  // namespace abduce
