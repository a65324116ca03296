// A query to a normal program: runs its plan, and drops the answers that repeat.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// Throws Error if the chosen procedure does not answer this kind of question.
std::unique_ptr<Search> program_search(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings,
                                       Budget& budget);

}  // namespace abduce
