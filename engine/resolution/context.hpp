// What the procedures that work on one query share.
#pragma once

#include <functional>
#include <set>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/program/program.hpp"
#include "engine/resolution/clause_index.hpp"
#include "engine/resolution/traits.hpp"
#include "engine/resolution/universe.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {

/// One operation of arithmetic.
struct Calculation {
  Operation operation;
  Number left;
  Number right;
  Number result;
  bool is_data;  ///< the operator came with the value of a variable, and does not stand in the literal
};

struct Context {
  /// The query's own predicates must have their clauses by now.
  Context(Program& scope, SharedAnalysis& analysis)
      : Context(scope, analysis, Universe(scope, analysis), analyze_predicates(scope, analysis.traits)) {}

  /// A context for the same query, which has taken nothing over from the work done in this one.
  Context afresh() const {
    Context other(program, shared, universe.afresh(), traits);
    other.is_open = is_open;
    return other;
  }

  /// The notes and warnings that have come up since the last call.
  std::vector<Diagnostic> take_notes() {
    std::vector<Diagnostic> all = universe.take_notes();
    for (Diagnostic& note : std::exchange(notes, {})) all.push_back(std::move(note));
    return all;
  }

  Program& program;  ///< the query's scope
  SharedAnalysis& shared;
  ClauseIndex index;
  Universe universe;
  TraitTable traits;
  std::vector<Diagnostic> notes;
  /// The hypotheses to be checked come from the open domain, where a set cannot list all that it takes to be
  /// false.
  bool is_open = false;
  std::set<Functor> missed;      ///< that evaluations have called in vain, as the user has been told
  bool has_rounded = false;      ///< some `/` has, and the user has been told
  bool has_ignored_aim = false;  ///< the same for an objective of labeling/2
  /// If set, it hears of each operation that arithmetic carries out.
  std::function<void(const Literal&, const Calculation&)> on_arithmetic;

 private:
  Context(Program& scope, SharedAnalysis& analysis, Universe values, TraitTable table)
      : program(scope),
        shared(analysis),
        index(scope, analysis.index_tables),
        universe(std::move(values)),
        traits(std::move(table)) {}
};

}  // namespace abduce
