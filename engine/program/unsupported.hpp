// What Prolog and clingo offer and this engine does not. Such literals parse, and are errors when reached.
#pragma once

#include "engine/program/program.hpp"

namespace abduce {

/// Whether the predicate is one of Prolog's or clingo's that has no meaning here, such as cut or write/1.
bool is_unsupported(const Program& program, PredicateId predicate);

bool is_input_or_output(const Program& program, PredicateId predicate);

/// The error for a query that reaches such a literal.
Error unsupported_error(const Program& program, const Literal& literal);

}  // namespace abduce
