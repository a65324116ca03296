// Runs the built-ins of engine/program/builtin_table.cpp. Each waits until its inputs are bound, so its place
// in a body does not change what the body means.
#pragma once

#include <optional>
#include <utility>

#include "engine/resolution/arithmetic.hpp"
#include "engine/resolution/values.hpp"

namespace abduce {

/// One part of a domain of CLP(FD). An end that is absent is infinite.
struct Interval {
  std::optional<Number> low;
  std::optional<Number> high;

  bool contains(const Number& value) const { return (!low || *low <= value) && (!high || value <= *high); }
};

/// A domain of CLP(FD) may be `inf..sup`, and the range of between/3 may end at `inf` or `infinite`.
bool is_infinite_end(const Terms& terms, const Literal& literal, Term end, bool is_high);

class PlainBuiltins {
 public:
  PlainBuiltins(Context& context, Bindings& bindings, Budget& budget)
      : context_(context), bindings_(bindings), budget_(budget) {}

  /// The truth of a comparison of small integers. Nothing for any other literal, or one that is not ready.
  std::optional<bool> compare_plainly(const Literal& literal, uint32_t frame) {
    int64_t a = 0;
    int64_t b = 0;
    const bool is_plain = literal.kind == LiteralKind::compare &&
                          arithmetic_.evaluate_plainly(bindings_.argument({literal.atom, frame}, 0), 0, a) &&
                          arithmetic_.evaluate_plainly(bindings_.argument({literal.atom, frame}, 1), 0, b);
    return is_plain ? std::optional(satisfies(a <=> b, literal.relation())) : std::nullopt;
  }
  /// Whether the literal is a range with an unbound variable, which has values rather than a truth value.
  bool is_open_range(const Literal& literal, uint32_t frame) const {
    return literal.kind == LiteralKind::range &&
           bindings_.argument({literal.atom, frame}, 0).term.is_variable();
  }

  // These take a ready literal. If its arithmetic has no value, they fail and leave a fault.
  bool holds(const Literal& literal, uint32_t frame);
  Values values_in_range(const Literal& literal, uint32_t frame);
  /// The right side of a range, or of CLP(FD)'s `in`.
  std::optional<std::vector<Interval>> domain(const Literal& literal, Value written);
  std::optional<Number> evaluate(Value expression, const Literal& literal) {
    return arithmetic_.evaluate(expression, literal);
  }

  bool take_zero_divisor() { return std::exchange(arithmetic_.has_zero_divisor, false); }
  bool has_fault() const { return arithmetic_.fault.has_value(); }
  Fault take_fault() { return std::exchange(arithmetic_.fault, std::nullopt).value_or(Fault()); }

 protected:
  Context& context_;
  Terms& terms_ = context_.program.terms;
  Bindings& bindings_;
  Budget& budget_;
  Arithmetic arithmetic_{context_, bindings_, budget_};

 private:
  bool assigns(const Literal& literal, Value left, Value right);
  bool compares(const Literal& literal, Value left, Value right);
  bool is_in_domain(const Literal& literal, uint32_t frame);
  bool passes(const Literal& test, Value first, Value last);
  bool is_true(const Literal& literal, Term formula);
  bool is_labeled(const Literal& literal, Value options, Value list);
  bool is_integer(const Literal& literal, Value subject);
};

}  // namespace abduce
