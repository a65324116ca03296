// The built-in tests and integer arithmetic. Each waits until its inputs are bound, so its place in a body
// does not change what the body means.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/resolution/context.hpp"
#include "engine/resolution/fault.hpp"
#include "engine/terms/bindings.hpp"

namespace abduce {

namespace prolog {
class Evaluation;
}

/// Whether the functor is an arithmetic operator.
bool is_arithmetic(const Terms& terms, Functor functor);

class Builtins {
 public:
  Builtins(Context& context, Bindings& bindings, Budget& budget);
  ~Builtins();

  /// Whether the literal has values() rather than a truth value: a range with an unbound variable, or an
  /// evaluation.
  bool generates(const Literal& literal, uint32_t frame) const;

  /// The truth of a comparison of small integers. Nothing for any other literal, or one that is not ready.
  std::optional<bool> compare_plainly(const Literal& literal, uint32_t frame);
  /// These take a ready literal. If its arithmetic has no value, they fail and leave a fault.
  bool holds(const Literal& literal, uint32_t frame);
  Values values(const Literal& literal, uint32_t frame);
  /// The same for an evaluation whose list of inputs has this value.
  Solutions& solutions(const Literal& literal, Term inputs);
  bool has_fault() const { return fault_.has_value(); }
  Fault take_fault() { return std::exchange(fault_, std::nullopt).value_or(Fault()); }

 private:
  std::optional<int64_t> evaluate(Value expression, const Literal& literal) {
    int64_t result = 0;
    return evaluate_plainly(expression, 0, result) ? result : evaluate_fully(expression, literal);
  }
  bool evaluate_plainly(Value expression, uint32_t depth, int64_t& result);
  std::optional<int64_t> evaluate_fully(Value expression, const Literal& literal);
  bool may_have_ranged(const Literal& literal) const;
  bool counts_down(Value length, Value shorter);

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Bindings& bindings_;
  Budget& budget_;
  std::vector<std::pair<Value, bool>> tasks_;
  std::vector<int64_t> operands_;
  std::array<std::pair<uint32_t, uint32_t>, 64>
      operators_{};  ///< some functors, from 1, with their places in the table
  std::optional<Fault> fault_;
  std::map<std::pair<Term, Term>, std::unique_ptr<prolog::Evaluation>> evaluations_;
};

}  // namespace abduce
