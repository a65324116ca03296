// Constraints that are joined by connectives: `X #< 2 #\/ X #> 8` in CLP(FD), and `{X < 2 ; X > 8}` in
// CLP(Q).
#pragma once

#include <optional>

#include "engine/program/clause.hpp"

namespace abduce {

enum class Connective : uint8_t { braces, negation, both, either, implies, is_implied, same, different };

std::optional<Connective> connective_of(const Terms& terms, Term formula);

/// A leaf of a formula as a literal of arithmetic, in which `=` and `\=` compare numbers. None for any other
/// leaf, which must then be 0 or 1.
std::optional<Literal> comparison_in_formula(const Terms& terms, Term leaf);

template <class Logic, class Result>
Result both_in(Logic& logic, Result a, Result b) {
  return logic.negation(logic.either(logic.negation(std::move(a)), logic.negation(std::move(b))));
}

/// The value of a formula in any logic that has `leaf(term)`, `negation(a)` and `either(a,b)`.
template <class Logic>
auto fold_formula(const Terms& terms, Term formula, Logic& logic) {
  using Result = decltype(logic.leaf(formula));
  const auto both = [&](Result a, Result b) { return both_in(logic, std::move(a), std::move(b)); };
  std::vector<Result> values;
  for (std::vector<std::pair<Term, bool>> rest{{formula, false}}; !rest.empty();) {
    const auto [term, has_operands] = rest.back();
    rest.pop_back();
    const std::optional<Connective> connective = connective_of(terms, term);
    if (!connective) {
      values.push_back(logic.leaf(term));
    } else if (!has_operands) {
      rest.emplace_back(term, true);
      for (uint32_t i = terms.arity(term); i-- > 0;) rest.emplace_back(terms.argument(term, i), false);
    } else if (*connective == Connective::negation) {
      values.back() = logic.negation(std::move(values.back()));
    } else if (*connective != Connective::braces) {
      Result b = std::move(values.back());
      values.pop_back();
      Result a = std::move(values.back());
      if (*connective == Connective::implies || *connective == Connective::same)
        a = logic.negation(std::move(a));
      if (*connective == Connective::is_implied) b = logic.negation(std::move(b));
      if (*connective >= Connective::same) {
        Result some = logic.either(a, b);
        values.back() = both(std::move(some), logic.negation(both(std::move(a), std::move(b))));
      } else {
        values.back() = *connective == Connective::both ? both(std::move(a), std::move(b))
                                                        : logic.either(std::move(a), std::move(b));
      }
    }
  }
  return Result(std::move(values[0]));
}

}  // namespace abduce
