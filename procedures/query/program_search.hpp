// A query to a normal program: chooses the procedures, takes turns between them, and words their answers.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// Throws Error if the chosen procedure does not answer this kind of question.
std::unique_ptr<Search> program_search(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings,
                                       Budget& budget);

}  // namespace abduce
