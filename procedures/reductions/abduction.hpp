// Toni and Kowalski's reduction (their section 3) of an abductive logic program to a normal one, in place.
//
//   an abducible a(X)            a(X) :- not a′(X).   and, unless it is a default,   a′(X) :- not a(X).
//   a(t) in a body               not a′(t)
//   :- retractible a(t), B.      a′(t) :- B.
//   :- retractible not a(t), B.  a(t) :- B.
//   a hard denial :- B.          violated :- B.
//
// An abducible that has rules is split as in their modified event calculus: a hidden abducible takes its
// place above, and gives `a` one more clause. One that only has facts needs no hidden twin: a′ gets the same
// facts, since what is known need not be assumed. In both cases, and if only some atoms are declared, bodies
// keep their a(t). A choice of clingo's is never split, since choosing an atom that holds anyway is no
// further model.
#pragma once

#include "engine/program/program.hpp"

namespace abduce {

enum class DenialsAs {
  constraints,
  goal,  ///< they are the clauses of Program::conflict, and a default is as free as any abducible
};

/// Throws Error for a retractible that is not an abducible literal.
void reduce_abduction(Program& program, DenialsAs denials = DenialsAs::constraints);

/// Replaces the abducible atoms in bodies. In a scope over a reduced program, those are the query's.
void replace_abducibles(Program& program);

}  // namespace abduce
