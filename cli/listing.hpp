// Shows the loaded program at the prompt.
#pragma once

#include <string>
#include <vector>

#include "library/workspace.hpp"

namespace abduce {

/// The loaded text with the line numbers that traces cite, or the clauses of one predicate, given as p or
/// p/1.
void print_listing(Workspace& workspace, const std::string& name);

/// The starts of goals, such as "smarriage(", for completion.
std::vector<std::string> predicate_names(Program& program);

}  // namespace abduce
