// The kinds of term that constraints tell apart.
#pragma once

#include "engine/terms/terms.hpp"

namespace abduce {

/// A set of these kinds: integers, fractions, and all that is no number.
class TermSorts {
 public:
  constexpr TermSorts() = default;

  static constexpr TermSorts integer() { return TermSorts(1); }
  static constexpr TermSorts fraction() { return TermSorts(2); }
  static constexpr TermSorts number() { return TermSorts(3); }

  constexpr TermSorts operator&(TermSorts other) const { return TermSorts(bits_ & other.bits_); }
  constexpr TermSorts operator~() const { return TermSorts(all_bits ^ bits_); }
  constexpr bool operator==(const TermSorts&) const = default;

  constexpr bool meets(TermSorts other) const { return (bits_ & other.bits_) != 0; }
  constexpr bool is_within(TermSorts other) const { return !meets(~other); }
  constexpr bool is_number() const { return is_within(number()); }

  /// `integer(X)`, `number(X)` or `not` before one of those, for the four sets that can be said so.
  Term said_of(Terms& terms, Term subject) const {
    const TermSorts named = is_number() ? *this : ~*this;
    const Term test = terms.make(named == integer() ? "integer" : "number", {subject});
    return is_number() ? test : terms.make("not", {test});
  }

 private:
  static constexpr unsigned all_bits = 7;

  explicit constexpr TermSorts(unsigned bits) : bits_(bits) {}

  uint8_t bits_ = all_bits;
};

}  // namespace abduce
