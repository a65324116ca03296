// Finds the ground instances of the rules whose bodies may hold, bottom-up.
//
// The predicates are taken in the order of their dependencies. Rules that depend on one another are run until
// they give no new atom, each time only with the combinations that hold a new one. A rule with an aggregate
// over such atoms is run anew each time, and gives its instances at the end.
#pragma once

#include <vector>

#include "parser/clingo/lowering/output.hpp"

namespace abduce::clingo {

/// The facts must be in the domains already. Throws Error and Stopped.
void instantiate(Instantiation& state, Output& output, const std::vector<Rule>& rules);

/// Calls `visit` on each atom of the body, also within aggregates and the conditions of the head.
void for_body_atoms(const Rule& rule, const std::function<void(const Simple&)>& visit);

}  // namespace abduce::clingo
