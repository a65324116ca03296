// The dispute graph: why a goal holds or fails under a set of hypotheses.
//
// Each atom occurs once. A true one is proved by one rule, and a false one has every rule blocked, so the
// graph is linear in the ground program, where a derivation may be exponential.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {

/// `goal` is an instance of the query's head. Without `hypotheses`, the graph shows the well-founded model.
Trace dispute_graph(Inquiry& inquiry, Term goal, const std::optional<std::vector<Term>>& hypotheses,
                    Budget& budget);

/// A proof that a goal holds in every extension, by way of a few of them.
struct Cases {
  struct Case {
    std::vector<Term> condition;  ///< the hypotheses that the proof uses, and that other extensions may lack
    std::vector<Term> extension;  ///< all those of one extension that meets the condition
  };
  std::vector<Case> list;
  bool exhaustive = false;
};

/// One dispute graph for each case, below a common root.
Trace cases_graph(Inquiry& inquiry, Term goal, const Cases& cases, Budget& budget);

/// A graph of the query alone, for a search that was cut short.
Trace empty_dispute(Inquiry& inquiry, const std::string& sentence);

/// The sentences of a trace, indented by their depth, and cut to a length that someone will read.
std::vector<std::string> argument_lines(const Trace& trace);

/// The goal's ground rules with their facts left in, or folded where that grounding does not end.
std::unique_ptr<Grounding> ground_for_display(Inquiry& inquiry, Term goal, Budget& budget);

}  // namespace abduce
