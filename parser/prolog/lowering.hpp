// Prolog's declarative constructs, in terms of normal clauses.
//
//   call(p(a),X)         p(a,X)
//   maplist(p,L)         a predicate of its own, with p in its clauses
//   phrase(s,L)          s(L,[])
//   forall(C,A)          not (C, not A)
//   ( C -> T ; E )       ( C, T ; not C, E ), if C only tests; otherwise ( once(C), T ; \+ C, E )
//   dif(X,Y)             X \= Y, which waits for its variables
//   D = 1..3             [D] = [1..3], where a range is one term
//
// Those work over hypotheses too. What remains, such as once/1, findall/3 and the type tests, becomes a
// literal that is evaluated; see engine/prolog/evaluation.hpp. Prolog's `forall` and conditions do
// not wait for their variables as `not` does, so a test ground/1 goes before them.
#pragma once

#include <vector>

#include "engine/program/clause_builder.hpp"

namespace abduce::prolog {

/// Which names are Prolog's: those that the program does not define.
class Names {
 public:
  enum Kind : uint8_t { unknown, users, mapping, evaluated };

  explicit Names(Program& program) : program_(program) {}

  Kind of(Term goal);
  /// The names that have been taken as Prolog's, and that the program has defined since. Reading must then
  /// start over.
  std::vector<Functor> mistaken() const;

 private:
  Program& program_;
  std::vector<Functor> taken_;
  IdVector<Functor, Kind> kinds_;
};

/// To Prolog with library(clpfd), the range in `dom(x,1..3).` or in `D = 1..3` is one term.
bool keeps_ranges(const Program& program);

/// The body without Prolog's constructs, or the same term if it has none. The sentence may gain variables,
/// and the program clauses. `head` is absent for a query. Throws Error.
Term lowered(Program& program, Names& names, Sentence& sentence, Term head, Term body);

/// Lowers a query in its scope, and adds what it calls of the library.
void lower_query(Program& scope, Sentence& query);

}  // namespace abduce::prolog
