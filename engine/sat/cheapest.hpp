// The least weight of true literals that a solution can have. Two methods take turns, since each is hopeless
// on some problems that are easy for the other.
//
// One comes from above: it asks again and again for a solution that is cheaper than the last.
//
// The other comes from below, and is OLL (Andres, Kaufmann, Matheis and Schaub). It asks for a solution
// without any costly literal. Each refusal names some of them, of which one must be true: that raises the
// lower bound, and a counter over them gives new costly literals that say "two of these", "three of these"
// and so on. Heavy literals are asked about first, since that raises the bound in large steps.
#pragma once

#include <functional>
#include <vector>

#include "engine/sat/sat.hpp"

namespace abduce {

/// Looks for a solution in which all the demands are true. If there is none, it leaves only some demands that
/// suffice for that. If there is one, it is the model of the SAT solver.
using CoreSearch = std::function<bool(std::vector<Lit>& demands)>;

struct Cheapest {
  int64_t cost = 0;
  std::vector<Lit> demands;  ///< that the cheapest solutions meet, and no others
};

/// There must be a solution. Weights may be negative.
Cheapest find_cheapest(Sat& sat, const std::vector<Weighted>& weights, const CoreSearch& search);

}  // namespace abduce
