// A query to a Prolog program whose meaning depends on the order in which its variables get their values.
#pragma once

#include <functional>
#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// Whether Prolog's own answers to the query are right under its semantics, and may be needed.
bool may_run_as_prolog(const Inquiry& inquiry);

/// Gives the answers of the usual search. If that flounders, it goes on with the search that `start` makes
/// for a query that is one goal to evaluate.
std::unique_ptr<Search> prolog_search(std::unique_ptr<Search> usual,
                                      std::function<std::unique_ptr<Search>()> start);

/// That query, which reports the same variables.
Sentence as_one_evaluation(const Inquiry& inquiry, Sentence goal);

}  // namespace abduce
