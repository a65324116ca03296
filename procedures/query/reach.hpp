// What the clauses that a query reaches say about it, before any search.
#pragma once

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// Those of the hard denials count too.
FreeVariables free_variables_of(Inquiry& inquiry);

/// For a query without an answer: a note on the predicates without clauses that its proofs would need, whose
/// author may have meant them to be abducible.
std::optional<Diagnostic> hint_at_abducibles(const Inquiry& inquiry);

}  // namespace abduce
