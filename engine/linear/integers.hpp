// The questions about integers that need isl. Each takes convex constraints on integers alone.
#pragma once

#include "engine/linear/point_search.hpp"
#include "engine/linear/projection.hpp"

namespace abduce::linear {

/// None if there is no solution. An unknown that no constraint mentions is 0. Throws Stopped if the question
/// is too hard for isl.
std::optional<Point> integer_point(const System& system, Budget& budget);

/// The system without the hidden unknowns. None if that is too hard.
std::optional<std::vector<Case>> integer_projection(const System& system, const Flags& is_hidden,
                                                    Budget& budget);

}  // namespace abduce::linear
