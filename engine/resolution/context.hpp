// What the procedures that work on one query share.
#pragma once

#include <functional>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/program/program.hpp"
#include "engine/resolution/clause_index.hpp"
#include "engine/resolution/traits.hpp"
#include "engine/resolution/universe.hpp"

namespace abduce {

/// One operation of arithmetic.
struct Calculation {
  std::string_view name;
  int64_t left;
  int64_t right;
  int64_t result;
  bool is_data;  ///< the operator came with the value of a variable, and does not stand in the literal
};

struct Context {
  /// The predicates from `first_of_query` on are the query's own, and must have their clauses by now.
  Context(Program& whole, ClauseIndex& clauses, PredicateId first_of_query)
      : program(whole), index(clauses), universe(whole, first_of_query), traits(analyze_predicates(whole)) {}

  /// A context for the same query, which has taken nothing over from the work done in this one.
  Context afresh() const { return {program, index, universe.afresh(), traits}; }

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
  /// If set, it hears of each operation that arithmetic carries out.
  std::function<void(const Literal&, const Calculation&)> on_arithmetic;

 private:
  Context(Program& whole, ClauseIndex& clauses, Universe values, IdVector<PredicateId, Traits> analysis)
      : program(whole), index(clauses), universe(std::move(values)), traits(std::move(analysis)) {}
};

}  // namespace abduce
