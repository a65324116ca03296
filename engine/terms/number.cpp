#include "engine/terms/number.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <numeric>

#include "engine/base/platform/large_integer.hpp"

namespace abduce {
namespace {

namespace mp = boost::multiprecision;
using platform::LargeInteger;

bool fits_and_can_be_negated(const LargeInteger& value) { return value <= INT64_MAX && value >= -INT64_MAX; }

/// False if the product does not fit in a small number.
bool multiply_small(int64_t a, int64_t b, int64_t& product) {
  return !__builtin_mul_overflow(a, b, &product) && product != INT64_MIN;
}

/// The exponent, if the value is a power of five. Only one such power has the right length.
std::optional<uint32_t> exponent_of_five(const LargeInteger& value) {
  const auto exponent = static_cast<uint32_t>(std::ceil(mp::msb(value) / std::log2(5.0)));
  return mp::pow(LargeInteger(5), exponent) == value ? std::optional(exponent) : std::nullopt;
}

}  // namespace

/// In its lowest terms. Boost's own rationals would look for a common divisor after every operation, even
/// between integers.
struct Number::Large {
  LargeInteger numerator;
  LargeInteger denominator = 1;
};

Number Number::from(Large value) {
  assert(value.denominator > 0);
  if (fits_and_can_be_negated(value.numerator) && fits_and_can_be_negated(value.denominator))
    return {static_cast<int64_t>(value.numerator), static_cast<int64_t>(value.denominator)};
  Number made(value.numerator.sign(), 0);
  made.large_ = std::make_shared<const Large>(std::move(value));
  return made;
}

Number::Large Number::as_large() const { return large_ ? *large_ : Large{numerator_, denominator_}; }

void Number::widen() { *this = from(as_large()); }

bool Number::is_large_integer() const { return large_->denominator == 1; }

std::optional<int64_t> Number::large_as_int64() const {
  return is_large_integer() && large_->numerator == INT64_MIN ? std::optional(INT64_MIN) : std::nullopt;
}

size_t Number::bits() const {
  if (!large_) return std::bit_width(static_cast<uint64_t>(std::max(std::abs(numerator_), denominator_)));
  return std::max(mp::msb(mp::abs(large_->numerator)), mp::msb(large_->denominator)) + 1;
}

Number Number::numerator() const { return large_ ? from({large_->numerator}) : numerator_; }

Number Number::denominator() const { return large_ ? from({large_->denominator}) : denominator_; }

Number Number::floor_of_fraction() const {
  if (is_integer()) return *this;
  const Number towards_zero =
      large_ ? from({large_->numerator / large_->denominator}) : numerator_ / denominator_;
  return sign() < 0 ? towards_zero - 1 : towards_zero;
}

Number Number::large_negative() const { return from({-large_->numerator, large_->denominator}); }

Number Number::reciprocal() const {
  assert(sign() != 0);
  if (!large_) return {sign() * denominator_, std::abs(numerator_)};
  return from({sign() * large_->denominator, mp::abs(large_->numerator)});
}

// Sums and products cancel before they multiply, as in Knuth's section 4.5.1, which keeps the parts short.

Number Number::add(const Number& a, const Number& b) {
  if (a.sign() == 0 || b.sign() == 0) return a.sign() == 0 ? b : a;
  if (!a.large_ && !b.large_) {
    const int64_t shared = std::gcd(a.denominator_, b.denominator_);
    int64_t left = 0;
    int64_t right = 0;
    int64_t sum = 0;
    int64_t denominator = 0;
    if (multiply_small(a.numerator_, b.denominator_ / shared, left) &&
        multiply_small(b.numerator_, a.denominator_ / shared, right) &&
        multiply_small(a.denominator_, b.denominator_ / shared, denominator) &&
        !__builtin_add_overflow(left, right, &sum) && sum != INT64_MIN) {
      const int64_t common = std::gcd(sum, shared);
      return sum == 0 ? Number() : Number(sum / common, denominator / common);
    }
  }
  const Large x = a.as_large();
  const Large y = b.as_large();
  const LargeInteger shared = mp::gcd(x.denominator, y.denominator);
  const LargeInteger sum = x.numerator * (y.denominator / shared) + y.numerator * (x.denominator / shared);
  if (sum == 0) return {};
  const LargeInteger common = mp::gcd(mp::abs(sum), shared);
  return from({sum / common, (x.denominator / shared) * (y.denominator / common)});
}

Number Number::multiply(const Number& a, const Number& b) {
  if (a.sign() == 0 || b.sign() == 0) return {};
  if (a == 1 || b == 1) return a == 1 ? b : a;
  if (!a.large_ && !b.large_) {
    const int64_t first = std::gcd(a.numerator_, b.denominator_);
    const int64_t second = std::gcd(b.numerator_, a.denominator_);
    int64_t numerator = 0;
    int64_t denominator = 0;
    if (multiply_small(a.numerator_ / first, b.numerator_ / second, numerator) &&
        multiply_small(a.denominator_ / second, b.denominator_ / first, denominator))
      return {numerator, denominator};
  }
  if (a == -1 || b == -1) return a == -1 ? -b : -a;
  const Large x = a.as_large();
  const Large y = b.as_large();
  const LargeInteger first = mp::gcd(mp::abs(x.numerator), y.denominator);
  const LargeInteger second = mp::gcd(mp::abs(y.numerator), x.denominator);
  return from(
      {(x.numerator / first) * (y.numerator / second), (x.denominator / second) * (y.denominator / first)});
}

std::strong_ordering Number::compare(const Number& a, const Number& b) {
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  int64_t left = 0;
  int64_t right = 0;
  if (!a.large_ && !b.large_ && multiply_small(a.numerator_, b.denominator_, left) &&
      multiply_small(b.numerator_, a.denominator_, right))
    return left <=> right;
  const Large x = a.as_large();
  const Large y = b.as_large();
  if (x.denominator == y.denominator) return x.numerator.compare(y.numerator) <=> 0;
  return (x.numerator * y.denominator).compare(y.numerator * x.denominator) <=> 0;
}

Number Number::power(uint64_t exponent) const {
  Number result = 1;
  for (Number square = *this; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= square;
    if (exponent > 1) square *= square;
  }
  return result;
}

std::optional<Number> Number::square_root() const {
  if (sign() < 0) return std::nullopt;
  const Large parts = as_large();
  const Large root{mp::sqrt(parts.numerator), mp::sqrt(parts.denominator)};
  if (root.numerator * root.numerator != parts.numerator ||
      root.denominator * root.denominator != parts.denominator)
    return std::nullopt;
  return from(root);
}

Number Number::gcd(const Number& a, const Number& b) {
  assert(a.is_integer() && b.is_integer());
  if (are_plain(a, b)) return std::gcd(a.numerator_, b.numerator_);
  return from({mp::gcd(a.as_large().numerator, b.as_large().numerator)});
}

Number Number::bit_and(const Number& a, const Number& b) {
  assert(a.is_integer() && b.is_integer());
  if (are_plain(a, b)) return a.numerator_ & b.numerator_;
  return from({a.as_large().numerator & b.as_large().numerator});
}

std::string Number::text() const {
  if (denominator_ == 1) return std::to_string(numerator_);
  const Large parts = as_large();
  if (is_integer()) return parts.numerator.str();
  const uint32_t twos = mp::lsb(parts.denominator);
  const std::optional<uint32_t> fives = exponent_of_five(parts.denominator >> twos);
  if (!fives) return parts.numerator.str() + "r" + parts.denominator.str();
  const uint32_t places = std::max(twos, *fives);
  std::string digits =
      ((mp::abs(parts.numerator) * mp::pow(LargeInteger(5), places - *fives)) << (places - twos)).str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.end() - places, '.');
  if (sign() < 0) digits.insert(digits.begin(), '-');
  return digits;
}

}  // namespace abduce
