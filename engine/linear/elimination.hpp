// Takes unknowns out of a system, wherever that needs no cases and changes nothing for the other unknowns.
#pragma once

#include "engine/linear/sums.hpp"

namespace abduce::linear {

/// An unknown goes if an equation gives its value, or if it can grow until all its constraints hold, or by
/// Fourier and Motzkin's method, which pairs each lower bound with each upper one, if that makes at most
/// `most_pairs`. So with no such limit, each rational goes from a convex system. False if a contradiction
/// turns up.
bool eliminate(System& system, const Flags& is_hidden, size_t most_pairs, Budget& budget);

}  // namespace abduce::linear
