// What Prolog and clingo offer and this engine does not. Such literals parse, and are errors when reached.
#pragma once

#include "engine/program/program.hpp"

namespace abduce {

/// Whether the predicate is one of Prolog's or clingo's that has no meaning here, such as cut or write/1.
bool is_unsupported(const Program& program, PredicateId predicate);
/// The same for a name that the program does not define.
bool is_unsupported(const Program& program, Functor functor);

bool is_input_or_output(const Program& program, PredicateId predicate);

/// The error for a query that reaches such a literal.
Error unsupported_error(const Program& program, Functor functor, Location location);
inline Error unsupported_error(const Program& program, const Literal& literal) {
  return unsupported_error(program, program.terms.functor(literal.atom), literal.location);
}

/// Such as "abort/0", with a space or a newline before and after each.
extern const std::string_view other_prolog_names;

}  // namespace abduce
