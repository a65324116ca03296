// Constraints as a person would write them.
#pragma once

#include <functional>

#include "engine/constraints/substitution.hpp"
#include "engine/linear/projection.hpp"

namespace abduce {

/// `X \= a` for one equation, and `[X,Y] \= [a,b]` for several.
Term denial_of(Terms& terms, const std::vector<Equation>& equations);

/// The operands joined by `,` or `;`. There must be at least one.
Term chain_of(Terms& terms, std::string_view connective, std::span<const Term> operands);

/// Writes the constraints of one case.
class CaseWriter {
 public:
  using Naming = std::function<Term(linear::Unknown)>;

  CaseWriter(Terms& terms, const linear::Case& one, const linear::Flags& is_integer, Naming variable_of)
      : terms_(terms), case_(one), is_integer_(is_integer), variable_of_(std::move(variable_of)) {}

  /// Such as `X >= 39`, `X+2 =< Y`, `X \= 3`, or `(X < Y ; Y < Z)`.
  Term operator()(const linear::Disjunction& constraint) const;

 private:
  Term comparison(const linear::Comparison& one) const;
  Term summands(const linear::Sum& sum, int sign) const;
  Term plus(Term sum, const Number& constant) const;
  Term unknown(linear::Unknown one) const;

  Terms& terms_;
  const linear::Case& case_;
  const linear::Flags& is_integer_;
  Naming variable_of_;
};

}  // namespace abduce
