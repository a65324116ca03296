// From a literal of arithmetic, as the user wrote it, to linear constraints.
//
// `min`, `max`, `abs`, rounding and division by a constant each get an unknown of their own, which further
// constraints define. Since it then has exactly one value, the definitions hold whether the literal does or
// not.
#pragma once

#include <array>
#include <functional>
#include <memory>

#include "engine/linear/sums.hpp"
#include "engine/resolution/plain_builtins.hpp"

namespace abduce {

/// Why a literal is no linear constraint.
enum class Obstacle : uint8_t {
  none,
  not_linear,
  needs_integer,   ///< a function of integers may be given a fraction
  gives_fraction,  ///< to a variable, although an unbound number is an integer
};

struct Translation {
  /// If not, only `obstacle`, `variables`, `is_integer` and `fault` mean anything.
  bool is_linear() const { return obstacle == Obstacle::none; }

  Obstacle obstacle = Obstacle::none;  ///< the first that was met
  std::optional<Fault> fault;          ///< of a part that has no value

  IdVector<linear::Unknown, Term> variables;  ///< no term for an unknown that the translation has made up
  linear::System definitions;  ///< its flags say which variables the literal takes for integers
  linear::Constraints if_true;
  linear::Constraints if_false;
};

class Translator {
 public:
  /// `is_integer` tells whether a variable is known to be one.
  Translator(Context& context, Budget& budget, std::function<bool(Term)> is_integer)
      : context_(context), budget_(budget), is_integer_(std::move(is_integer)) {}

  /// The atom of the literal, which must be resolved.
  std::shared_ptr<const Translation> operator()(Term formula);

 private:
  class Work;

  Context& context_;
  Budget& budget_;
  std::function<bool(Term)> is_integer_;
  Bindings bindings_{context_.program.terms, budget_};
  PlainBuiltins builtins_{context_, bindings_, budget_};
  /// A literal is mostly asked about several times in a row.
  std::array<std::pair<Term, std::shared_ptr<const Translation>>, 61> recent_;
};

}  // namespace abduce
