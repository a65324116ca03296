// The dispute graph: why a goal holds or fails under a set of hypotheses.
//
// Each atom occurs once. A true one is proved by one rule, and a false one has every rule blocked, so the
// graph is linear in the ground program, where a derivation may be exponential.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "procedures/inquiry.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {

/// `goal` is an instance of the query's head. Without `hypotheses`, the graph shows the well-founded model.
Trace dispute_graph(Inquiry& inquiry, Term goal, const std::optional<std::vector<Term>>& hypotheses,
                    Budget& budget);

/// A graph of the query alone, for a search that was cut short.
Trace empty_dispute(Inquiry& inquiry, const std::string& sentence);

/// The sentences of a trace, indented by their depth, and cut to a length that someone will read.
std::vector<std::string> argument_lines(const Trace& trace);

/// The goal's ground rules with their facts left in, or folded where that grounding does not end.
std::unique_ptr<Grounding> ground_for_display(Context& context, Term goal, Budget& budget);

}  // namespace abduce
