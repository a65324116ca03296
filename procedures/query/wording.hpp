// The answers to a normal program, and the headings of their pictures, in the user's words.
#pragma once

#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// Throws Stopped if a value is too large to print.
Answer worded(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome);

/// The result in one line. `proof` is the last answer, if there is one, and `by` had the last word.
std::string caption(const Inquiry& inquiry, const Proof& proof, const Outcome& outcome, Procedure by);

/// Which clauses leave the program without an extension; nothing if it has one.
std::vector<std::string> blame_lines(Inquiry& inquiry, Budget& budget);

}  // namespace abduce
