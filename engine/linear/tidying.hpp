// Shorter ways to say the same. Each question here gets only a little effort, since none needs an answer.
#pragma once

#include "engine/linear/projection.hpp"

namespace abduce::linear {

bool is_plainly_false(const System& system, Budget& budget);

/// Equivalent constraints, of which none follows from the rest. The bounds of single unknowns come first. If
/// an unknown can take only one value, or always equals an earlier one, then an equation says so, and nothing
/// else mentions it. Of a large system only the equations are solved.
Constraints tidied(System system, Budget& budget);

/// Drops each case whose solutions are all those of one other.
void drop_covered_cases(std::vector<Case>& cases, const Flags& is_integer, Budget& budget);

}  // namespace abduce::linear
