// What the procedures that work on one query share.
#pragma once

#include <vector>

#include "engine/budget.hpp"
#include "engine/clause_index.hpp"
#include "engine/dependencies.hpp"
#include "engine/program.hpp"
#include "engine/universe.hpp"

namespace abduce {

struct Context {
  /// The predicates from `first_of_query` on are the query's own, and must have their clauses by now.
  Context(Program& whole, ClauseIndex& clauses, PredicateId first_of_query)
      : program(whole), index(clauses), universe(whole, first_of_query), traits(analyze_predicates(whole)) {}

  /// The notes and warnings that have come up since the last call.
  std::vector<Diagnostic> take_notes() {
    std::vector<Diagnostic> all = universe.take_notes();
    for (Diagnostic& note : std::exchange(notes, {})) all.push_back(std::move(note));
    return all;
  }

  Program& program;
  ClauseIndex& index;
  Universe universe;
  IdVector<PredicateId, Traits> traits;
  std::vector<Diagnostic> notes;
  bool has_rounded = false;  ///< some `/` has, and the user has been told
};

}  // namespace abduce
