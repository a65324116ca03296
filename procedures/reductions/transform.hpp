// A reduced program as text, in the syntax that clingo reads.
#pragma once

#include <functional>
#include <string>

#include "engine/program.hpp"

namespace abduce {

/// Passes on one line at a time. Hidden predicates get fresh names and are left out of `#show`, and a
/// variable that would range over the constants gets a literal that says so.
/// Returns a warning for each place that clingo would read differently.
std::vector<Diagnostic> write_normal_program(Program& program,
                                             const std::function<void(const std::string&)>& write);

}  // namespace abduce
