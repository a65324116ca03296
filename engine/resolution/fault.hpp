// Arithmetic without a value: a division by zero, a number that is too long, or an operand that is no number.
//
// Such a literal is neither true nor false, and is an error only if a verdict would rest on it. So a guard
// protects a division wherever it stands: later in the body, in a caller, or under `not`.
#pragma once

#include <string_view>

#include "engine/program/program.hpp"

namespace abduce {

struct Fault {
  Literal literal;
  std::string_view why;
  Term operand;  ///< that has the wrong type, if that is why
  bool may_mean_order = false;

  Error error(const Program& program) const;
};

/// How many steps a procedure spends on looking for guards, before it takes its fault for an error. A mistake
/// in the test that ends a recursion would otherwise be reported only at the time limit.
constexpr uint64_t steps_past_faults = 1'000'000;

}  // namespace abduce
