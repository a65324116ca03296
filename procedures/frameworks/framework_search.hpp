// Credulous and skeptical queries to a framework.
#pragma once

#include "procedures/frameworks/mapping.hpp"

namespace abduce::logics {

/// The search keeps references to the program, the mapping and the budget.
std::unique_ptr<Search> framework_search(Program& program, const Mapping& mapping, Sentence goal,
                                         const Options& options, Budget& budget);

}  // namespace abduce::logics
