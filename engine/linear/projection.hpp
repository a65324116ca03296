// What a system says about some of its unknowns, in a form that is short enough to read.
#pragma once

#include "engine/linear/sums.hpp"

namespace abduce::linear {

/// A further unknown, which stands for a quotient that is rounded down.
struct Quotient {
  Unknown unknown;
  Sum dividend;
  Number divisor;
};

struct Case {
  Constraints constraints;
  std::vector<Quotient> quotients;  ///< numbered after the system's unknowns; each may use the earlier ones
};

/// Cases that together allow the shown unknowns just the values that the system does, which must have a
/// solution. If there are few enough, none has a disjunction, except of disequalities. A hidden unknown stays
/// in where it would be too much work to take it out.
std::vector<Case> project(System system, const Flags& is_shown, Budget& budget);

}  // namespace abduce::linear
