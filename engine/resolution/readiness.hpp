// When a literal can run. Literal::awaited() says what it waits for, and these two say whether that is there:
// one from the text of a clause, and one in the middle of a search.
#pragma once

#include <vector>

#include "engine/program/clause.hpp"
#include "engine/terms/bindings.hpp"

namespace abduce {

/// `bound` has a place for each variable of the clause.
inline bool is_ready(const Terms& terms, const Literal& literal, const std::vector<bool>& bound) {
  bool all = true;
  terms.for_variables(literal.awaited(terms), [&](uint32_t number) { all = all && bound[number]; });
  return all;
}

/// Two terms that cannot be unified differ whatever their variables become, so `\=` and `==` may be early.
inline bool is_ready(const Terms& terms, const Literal& literal, uint32_t frame, Bindings& bindings) {
  const Value awaited{literal.awaited(terms), frame};
  if (bindings.is_ground(awaited)) return true;
  if (literal.kind != LiteralKind::differ && literal.kind != LiteralKind::identical) return false;
  return !bindings.unifiable(bindings.argument(awaited, 0), bindings.argument(awaited, 1));
}

}  // namespace abduce
