// Instantiation leaves out the instances that cannot fire, but why-not must speak of just those.
// So each rule is also kept as a *sketch*: a clause with its atoms, and a last literal that fails and stands
// for all the rest of its body. No procedure runs a sketch.
#pragma once

#include <vector>

#include "parser/clingo/grounding/rules.hpp"

namespace abduce::clingo {

void add_sketches(Program& program, const std::vector<Rule>& rules);

}  // namespace abduce::clingo
