// Checks a derivation with variables on one ground instance, in exact arithmetic. It takes linear time, needs
// no grounder, and shares no code with the store of constraints.
#pragma once

#include <string>
#include <vector>

#include "engine/resolution/context.hpp"

namespace abduce {

/// A clause, with a value for each of its variables.
struct ClauseUse {
  ClauseId clause;
  std::vector<Term> values;
};

/// The uses must be ground. In each body, every built-in must hold, every hypothesis must be among these
/// atoms, and every other atom must be the head of a later use. A goal that is evaluated is not run again.
/// The result says what is wrong, or is empty.
std::string objection_to(const std::vector<ClauseUse>& uses, const std::vector<Term>& hypotheses,
                         Context& context, Budget& budget);

}  // namespace abduce
