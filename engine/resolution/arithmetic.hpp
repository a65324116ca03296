// The value of an expression, exactly.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/resolution/context.hpp"
#include "engine/resolution/fault.hpp"
#include "engine/terms/bindings.hpp"
#include "engine/terms/functions.hpp"

namespace abduce {

/// Whether arithmetic simply fails on an operand that it has refused, where a variable may stand for any
/// term. It never does on one that Prolog might have a value for, such as `exp(3)` or `pi`.
bool is_plainly_unfit(const Terms& terms, Term operand);

class Arithmetic {
 public:
  Arithmetic(Context& context, Bindings& bindings, Budget& budget)
      : context_(context), bindings_(bindings), budget_(budget) {}

  /// None if the expression, which is part of the literal, has no value. That leaves a fault, unless the
  /// literal is simply false.
  std::optional<Number> evaluate(Value expression, const Literal& literal) {
    int64_t result = 0;
    return evaluate_plainly(expression, 0, result) ? result : evaluate_fully(expression, literal);
  }
  /// The usual case of a small expression on small integers, in which nothing goes wrong. False for any
  /// other.
  bool evaluate_plainly(Value expression, uint32_t depth, int64_t& result);
  /// Notes that the literal has been given an operand of the wrong type.
  void reject(Value operand, std::string_view why, const Literal& literal);

  uint32_t frame = 0;  ///< of the literal at hand, if that is a clause's
  std::optional<Fault> fault;
  bool has_zero_divisor = false;  ///< in a constraint of CLP(FD), which is then false

 private:
  struct Task {
    Value value;
    const Function* function = nullptr;  ///< to apply, once the operands have their values
  };
  struct Operand {
    Number number;
    bool has_decimal;  ///< 7.0/2 is not rounded
  };

  const Function* function_of(Functor functor);
  std::optional<Number> evaluate_fully(Value expression, const Literal& literal);
  bool apply(const Function& function, Term expression, const Literal& literal);
  bool may_be_any_term(Term operand, const Literal& literal);

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Bindings& bindings_;
  Budget& budget_;
  std::vector<Task> tasks_;
  std::vector<Operand> operands_;
  std::array<std::pair<uint32_t, const Function*>, 64> functions_{};  ///< of some functors, counted from 1
};

}  // namespace abduce
