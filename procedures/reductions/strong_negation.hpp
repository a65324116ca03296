// Strong negation: -p is a predicate like any other, and `:- p(X), -p(X).` keeps the two apart.
#pragma once

#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

enum class Signs {
  derivable,  ///< only where both p and -p have a clause or are abducible
  any,        ///< for every -p, since a general program can also assume them
};

/// Stores the denials, and leaves it to the caller to give them to a predicate.
std::vector<ClauseId> contradiction_denials(Program& program, Signs signs);

}  // namespace abduce
