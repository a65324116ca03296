// A reduced program as text, in the syntax that clingo reads.
#pragma once

#include <functional>
#include <string>

#include "engine/resolution/context.hpp"

namespace abduce {

/// Passes on one line at a time. Hidden predicates get fresh names and are left out of `#show`, and a
/// variable that would range gets a literal that lists its values.
/// Returns a warning for each place that clingo would read differently.
std::vector<Diagnostic> write_normal_program(Context& context, Budget& budget,
                                             const std::function<void(const std::string&)>& write);

}  // namespace abduce
