// Instances of clauses, which are what explanations are made of.
#pragma once

#include <vector>

#include "engine/program/clause_builder.hpp"
#include "engine/resolution/context.hpp"

namespace abduce {

struct Conjunction {
  std::vector<Literal> literals;
  std::vector<Symbol> names;  ///< of its variables

  Conjunction first(size_t count) const {
    return {{literals.begin(), literals.begin() + static_cast<ptrdiff_t>(count)}, names};
  }
  /// Puts in those of the values that are there and ground.
  void substitute(Terms& terms, const std::vector<Term>& values);
};

/// An atom that may have variables.
struct Pattern {
  Term atom;
  std::vector<Symbol> names;
};

struct Instance {
  ClauseId clause = none<ClauseId>;
  Conjunction body;
  size_t obstacle = 0;  ///< of one that does not fire: the literal that stops it
  /// If the literals before the obstacle leave it many values: its atom for one of them.
  Term example;
  uint64_t others = 0;  ///< further instances of the clause that are not listed
};

Conjunction body_of(const Program& program, ClauseId clause);
/// Moves each `not` and each test behind the literals that bind its variables.
void order_safely(const Program& program, Conjunction& goal);

/// The first so many clauses whose heads match, with their bodies under the unifier, in a safe order. A rule
/// of clingo's with no such instance is there as its sketch.
std::vector<Instance> matching_clauses(Context& context, const Pattern& call, size_t most, Budget& budget);

/// A query whose answers give a value to each variable of the goal.
Query add_query(Program& scope, const Conjunction& goal);
/// A hypothesis that holds just if none of the bodies does.
Literal none_of(Program& scope, const std::vector<Conjunction>& bodies);
/// A hypothesis that holds just if nothing but these atoms is abduced. Each is given as its complement.
Literal nothing_else_abduced(Program& scope, const std::vector<Term>& complements);

}  // namespace abduce
