// Atoms, literals and clauses in the user's own names: no hidden predicate gets past these functions.
#pragma once

#include <string>

#include "engine/base/strings.hpp"
#include "engine/program/program.hpp"
#include "engine/terms/printer.hpp"

namespace abduce {

/// An atom as a goal, such as "p(a)", or "rain is ruled out" for an abducible's complement.
std::string atom_text(Program& program, Term atom, const PrintStyle& style = {});

/// The hypothesis `not atom`, such as "not p(a)", or "rain" if the atom is that abducible's complement.
std::string hypothesis_text(Program& program, Term atom, const PrintStyle& style = {});

std::string literal_text(Program& program, LiteralKind kind, Term atom, const PrintStyle& style = {});

/// A style that gives variables the names that they have in a clause.
PrintStyle clause_style(const Program& program, ClauseId clause);

/// `length` bounds each literal, as in PrintStyle.
std::string body_text(Program& program, ClauseId clause, size_t length = PrintStyle().length,
                      bool shows_reduction = false);

/// Whether the literal stands for an aggregate whose truth the reader has worked out.
bool is_settled_aggregate(const Program& program, LiteralKind kind, Term atom);
/// Whether it is a check that lowering or the library has added, and that the user has not written.
bool is_inner_test(const Terms& terms, const Literal& literal);

/// Whether this is the clause `a :- not a′` that a reduction adds, perhaps with conditions before the
/// hypothesis.
bool is_assuming_clause(const Program& program, ClauseId clause);

/// Whether this is the clause `a′ :- not a`, by which an abducible may be left out.
bool is_excluding_clause(const Program& program, ClauseId clause);
/// The denial, as it was written, that the reduction has made this clause from; none if there is none.
ClauseId denial_behind(const Program& program, ClauseId clause);
/// A number that is the same for all the clauses that one statement of the user's has become.
uint64_t statement_of(const Program& program, ClauseId clause);
/// As clause_text(), but a clause that a reduction has made is given as the user wrote it.
std::string written_text(Program& program, ClauseId clause, size_t length = PrintStyle().length);
/// "head :- body."
std::string clause_text(Program& program, ClauseId clause, size_t length = PrintStyle().length,
                        bool shows_reduction = false);

/// "p/2"
std::string predicate_text(const Program& program, PredicateId predicate);
std::string functor_text(const Terms& terms, Functor functor);

}  // namespace abduce
