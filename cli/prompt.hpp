// The `?-` prompt.
#pragma once

#include <string>
#include <vector>

#include "cli/session.hpp"

namespace abduce {

/// Loads the files, and then answers until `halt.` or the end of the input.
Status run_prompt(Session& session, const std::vector<std::string>& files);

}  // namespace abduce
