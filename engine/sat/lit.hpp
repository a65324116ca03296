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

}  // namespace abduce
