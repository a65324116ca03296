// Draws how a goal stands, for a procedure that has no picture of its own.
#pragma once

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// The procedure's own trace if it has one, and otherwise the dispute tree. A proof by cases gets one tree
/// for each case, below a common root.
Trace draw(Inquiry& inquiry, Record record, View view, Budget& budget);
/// The dispute tree of one ground case of an open answer. None if that cannot be grounded.
std::optional<Trace> draw_example(Inquiry& inquiry, const Proof::Example& example, Budget& budget);

}  // namespace abduce
