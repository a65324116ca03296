// An exact rational number. One whose parts fit in 64 bits needs no memory, and the sums and products of such
// integers are done in line.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace abduce {

class Number {
 public:
  /// Arithmetic refuses a result whose numerator or denominator is longer.
  static constexpr uint32_t most_digits = 10'000;
  static constexpr size_t most_bits = most_digits * 3322 / 1000;

  Number() = default;
  Number(int64_t value) : numerator_(value) {
    if (value == INT64_MIN) widen();
  }

  bool is_integer() const { return denominator_ == 1 || (large_ && is_large_integer()); }
  std::optional<int64_t> as_int64() const {
    return denominator_ == 1 ? std::optional(numerator_) : large_ ? large_as_int64() : std::nullopt;
  }
  /// -1, 0 or 1.
  int sign() const { return numerator_ < 0 ? -1 : numerator_ > 0 ? 1 : 0; }
  /// Of the longer of its two parts.
  size_t bits() const;
  bool is_too_long() const { return large_ && bits() > most_bits; }

  Number numerator() const;
  Number denominator() const;
  Number floor() const { return denominator_ == 1 ? *this : floor_of_fraction(); }
  Number ceiling() const { return -(-*this).floor(); }
  Number truncated() const { return sign() < 0 ? ceiling() : floor(); }
  Number absolute() const { return sign() < 0 ? -*this : *this; }
  Number power(uint64_t exponent) const;
  /// None unless it is rational.
  std::optional<Number> square_root() const;

  friend Number operator+(const Number& a, const Number& b) {
    int64_t sum = 0;
    return are_plain(a, b) && !__builtin_add_overflow(a.numerator_, b.numerator_, &sum) ? sum : add(a, b);
  }
  friend Number operator-(const Number& a, const Number& b) {
    int64_t rest = 0;
    return are_plain(a, b) && !__builtin_sub_overflow(a.numerator_, b.numerator_, &rest) ? rest : add(a, -b);
  }
  friend Number operator*(const Number& a, const Number& b) {
    int64_t product = 0;
    const bool fits = are_plain(a, b) && !__builtin_mul_overflow(a.numerator_, b.numerator_, &product);
    return fits ? product : multiply(a, b);
  }
  /// The divisor must not be 0.
  friend Number operator/(const Number& a, const Number& b) { return multiply(a, b.reciprocal()); }
  Number operator-() const { return large_ ? large_negative() : Number(-numerator_, denominator_); }
  Number& operator+=(const Number& other) { return *this = *this + other; }
  Number& operator-=(const Number& other) { return *this = *this - other; }
  Number& operator*=(const Number& other) { return *this = *this * other; }

  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    return are_plain(a, b) ? a.numerator_ <=> b.numerator_ : compare(a, b);
  }
  friend bool operator==(const Number& a, const Number& b) {
    return a.numerator_ == b.numerator_ && a.denominator_ == b.denominator_ &&
           (!a.large_ || std::is_eq(compare(a, b)));
  }

  // These take integers. The bits of a negative one are those of its two's complement.
  /// Rounded towards zero.
  static Number quotient(const Number& a, const Number& b) {
    return are_plain(a, b) ? a.numerator_ / b.numerator_ : (a / b).truncated();
  }
  static Number gcd(const Number& a, const Number& b);
  static Number bit_and(const Number& a, const Number& b);

  /// As an integer, or else as a decimal if that ends, or else as in `1r3`.
  std::string text() const;

 private:
  struct Large;

  /// The fraction must be in its lowest terms.
  Number(int64_t numerator, int64_t denominator) : numerator_(numerator), denominator_(denominator) {}
  static Number from(Large value);
  Large as_large() const;
  void widen();
  static bool are_plain(const Number& a, const Number& b) {
    return a.denominator_ == 1 && b.denominator_ == 1;
  }
  static Number add(const Number& a, const Number& b);
  static Number multiply(const Number& a, const Number& b);
  static std::strong_ordering compare(const Number& a, const Number& b);
  Number large_negative() const;
  Number reciprocal() const;
  Number floor_of_fraction() const;
  bool is_large_integer() const;
  std::optional<int64_t> large_as_int64() const;

  // Each value has one form. It is large only if a part does not fit, or is INT64_MIN, which cannot be
  // negated.
  int64_t numerator_ = 0;    ///< of a large number, just its sign
  int64_t denominator_ = 1;  ///< positive; 0 for a large number
  std::shared_ptr<const Large> large_;
};

}  // namespace abduce
