// The dispute graph: why a goal holds or fails under a set of hypotheses.
//
// Each atom occurs once. A true one is proved by one rule, and a false one has every rule blocked, so the
// graph is linear in the ground program, where a derivation may be exponential.
#pragma once

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// The procedure's own trace if it has one, and otherwise the dispute graph. A proof by cases gets one graph
/// for each case, below a common root.
Trace draw(Inquiry& inquiry, Record record, Budget& budget);

}  // namespace abduce
