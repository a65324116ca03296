// The answers to a normal program, and the headings of their pictures, in the user's words.
#pragma once

#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// Throws Stopped if a value is too large to print.
Answer worded(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome);

/// Whether this is an open answer, which stands for many.
bool has_variables(Program& program, const Proof& proof);
/// The result in one line. `proof` is the last answer, if there is one.
std::string caption(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome, Trace::Kind picture);

}  // namespace abduce
