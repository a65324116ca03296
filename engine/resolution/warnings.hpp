// Warnings for what is legal but seldom meant.
#pragma once

#include <string>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

/// Adds a warning, unless there are so many that more would only hide them.
void add_warning(std::vector<Diagnostic>& warnings, const Program& program, Location location,
                 std::string message);

/// Looks at the clauses, or in a scope at its own, for predicates without clauses, named variables that occur
/// only under `not`, and arithmetic in arguments. Throws Error for a range or a number that could only
/// fail to match.
void find_likely_mistakes(const Program& program, std::vector<Diagnostic>& warnings);

}  // namespace abduce
