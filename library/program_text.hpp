// The loaded program as text: its listing, and its names for completion.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "library/workspace.hpp"

namespace abduce {

/// Returns false to end the listing.
using TakeLine = std::function<bool(const std::string&)>;

/// The loaded text, with the line numbers that traces cite.
void list_sources(const Workspace& workspace, const TakeLine& take);
/// The clauses of a predicate, given as p or p/1. Throws Error if it has none.
void list_predicate(const Workspace& workspace, const std::string& name, const TakeLine& take);

/// Whether the program defines a predicate of this name. A framework or a theory need only mention it.
bool uses_name(const Workspace& workspace, const std::string& name);
/// The starts of goals, such as "smarriage(", for completion.
std::vector<std::string> predicate_names(const Workspace& workspace);

}  // namespace abduce
