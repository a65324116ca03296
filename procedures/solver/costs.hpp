// The conditions that leave only the cheapest extensions, one priority after the other.
#pragma once

#include <vector>

#include "engine/sat/cheapest.hpp"

namespace abduce {

class GroundExtensions;

struct Optimum {
  std::vector<int64_t> cost;  ///< for each priority, the highest first; empty if there is no extension
  std::vector<Lit> conditions;
};

Optimum find_optimum(GroundExtensions& extensions);
/// The least weight among the extensions that meet the conditions, whatever they cost. There must be one.
Cheapest find_least(GroundExtensions& extensions, const std::vector<Lit>& conditions,
                    const std::vector<Weighted>& weights);

}  // namespace abduce
