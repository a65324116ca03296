// The derivation as a game: a player makes its choices, and the machine takes the steps between them.
#pragma once

#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce::ek {

Position play(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget);

/// Whether some way of going on from these moves proves the query.
Verdict can_win(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget);

}  // namespace abduce::ek
