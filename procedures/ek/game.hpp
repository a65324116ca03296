// The derivation as a game: a player makes its choices, and the machine takes the steps between them.
#pragma once

#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce::ek {

/// Where a derivation stands when the player has made some choices, and the machine all the other steps.
struct Position {
  Trace trace;
  std::string question;  ///< empty once the game is over
  std::vector<std::string> options;
  bool won = false;
};

Position play(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget);

/// Whether some way of going on from these moves proves the query.
Verdict can_win(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget);

}  // namespace abduce::ek
