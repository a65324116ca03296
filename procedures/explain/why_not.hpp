// Why a query has no answer: where each clause fails, which attack has no answer, or which denial is in the
// way.
//
// It has no search of its own. It puts smaller queries to the solver, under the same semantics, to find the
// first literal of each body that cannot be added to those before it.
#pragma once

#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// One argument, in words and as a picture.
struct Reasons {
  std::vector<std::string> lines;
  Trace trace;
};

Reasons why_not(Inquiry& inquiry, Budget& budget);

}  // namespace abduce
