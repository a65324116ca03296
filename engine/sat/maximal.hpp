// Growing a solution until it is maximal. Preferred, naive and semi-stable extensions are all found this way.
//
// The *measure* is a list of literals, and one solution is greater than another if it makes more of them
// true, the other's among them. What counts as a solution is up to the caller, who passes two functions:
//
//   holds(i)         whether the present solution makes measure[i] true
//   solve(demands)   looks for a solution in which these literals are true; if there is one, it is now
//   present
#pragma once

#include <span>
#include <vector>

#include "engine/sat/gates.hpp"

namespace abduce {

/// Moves on to a greater solution that meets the demands. False if there is none.
template <class Holds, class Solve>
bool grow_once(Sat& sat, std::span<const Lit> measure, std::vector<Lit> demands, Holds holds, Solve solve) {
  std::vector<Lit> lacking;
  for (size_t i = 0; i < measure.size(); ++i) (holds(i) ? demands : lacking).push_back(measure[i]);
  for (const Lit one : lacking) sat.suggest(one);
  const Lit more = ask_for_one(sat, std::move(lacking));
  demands.push_back(more);
  const bool grew = solve(demands);
  sat.add({~more});
  return grew;
}

/// Each round gains a literal of the measure, so this ends.
template <class Holds, class Solve>
void grow(Sat& sat, std::span<const Lit> measure, const std::vector<Lit>& demands, Holds holds, Solve solve) {
  while (grow_once(sat, measure, demands, holds, solve)) continue;
}

}  // namespace abduce
