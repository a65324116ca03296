#pragma once

#include <compare>
#include <cstdint>

namespace abduce {

/// A propositional variable or its negation. The default is the constant `false`.
class Lit {
 public:
  constexpr Lit() = default;
  explicit constexpr Lit(int code) : code_(code) {}
  static constexpr Lit constant(bool value) { return Lit(value ? 1 : -1); }
  constexpr Lit operator~() const { return Lit(-code_); }
  constexpr bool is_constant() const { return code_ == 1 || code_ == -1; }
  constexpr int code() const { return code_; }
  constexpr auto operator<=>(const Lit&) const = default;

 private:
  int code_ = -1;
};

struct Weighted {
  Lit literal;
  int64_t weight;
};

/// The parts of our own solver inherit this form of a literal, which can index an array.
struct PackedLiterals {
  /// Twice the variable, and one more for its negation.
  using Code = uint32_t;
  static Code code(Lit literal) { return literal.code() > 0 ? 2 * literal.code() : 1 - 2 * literal.code(); }
  static Lit literal_of(Code one) { return Lit(sign(one) * static_cast<int>(variable(one))); }
  static uint32_t variable(Code one) { return one >> 1U; }
  static int8_t sign(Code one) { return (one & 1U) != 0 ? -1 : 1; }
  static constexpr Code false_code = 3;
};

}  // namespace abduce
