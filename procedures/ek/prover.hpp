// Eshghi and Kowalski's procedure as a source of checked answers, and as a game.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

std::unique_ptr<Prover> ek_prover(Inquiry& inquiry, Budget& budget);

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

}  // namespace abduce
