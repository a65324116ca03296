#include "engine/terms/numerals.hpp"

#include <algorithm>
#include <optional>

namespace abduce {
namespace {

class NumeralReader {
 public:
  explicit NumeralReader(std::string_view text) : text_(text) {}

  Numeral run() {
    if (!is_digit(0)) return {};
    if (!read_decimal()) {
      at_ = 0;
      const unsigned radix = read_radix();
      result_.value = read_digits(radix, true);
      if (radix == 10) read_denominator();
    }
    result_.length = at_;
    result_.is_too_long = result_.is_too_long || result_.value.is_too_long();
    return result_;
  }

 private:
  char character(size_t at) const { return at < text_.size() ? text_[at] : '\0'; }

  /// 36 for a character that is no digit or letter.
  unsigned digit(size_t at) const {
    const char c = character(at);
    if (c >= '0' && c <= '9') return c - '0';
    if (c >= 'a' && c <= 'z') return c - 'a' + 10;
    return c >= 'A' && c <= 'Z' ? c - 'A' + 10 : 36;
  }
  bool is_digit(size_t at, unsigned radix = 10) const { return digit(at) < radix; }

  Number read_digits(unsigned radix, bool in_groups, Number value = 0) {
    while (is_digit(at_, radix)) {
      if (value.is_too_long()) result_.is_too_long = true;
      if (!result_.is_too_long) value = value * radix + digit(at_);
      ++at_;
      if (in_groups) skip_separator(radix);
    }
    return value;
  }

  /// SWI-Prolog takes any digits after a space. Asking for three leaves most missing commas an error.
  void skip_separator(unsigned radix) {
    if (character(at_) == '_') {
      const size_t next = text_.find_first_not_of(" \t\n", at_ + 1);
      if (is_digit(next, radix)) at_ = next;
    } else if (character(at_) == ' ' && radix == 10 && is_digit(at_ + 1) && is_digit(at_ + 2) &&
               is_digit(at_ + 3) && !is_digit(at_ + 4)) {
      ++at_;
    }
  }

  /// Passes over a prefix such as 0x or 16'.
  unsigned read_radix() {
    unsigned radix = text_.starts_with("0x")   ? 16
                     : text_.starts_with("0o") ? 8
                     : text_.starts_with("0b") ? 2
                                               : 0;
    size_t length = 2;
    if (character(1) == '\'') radix = digit(0);
    if (is_digit(1) && character(2) == '\'') {
      radix = 10 * digit(0) + digit(1);
      length = 3;
    }
    if (radix < 2 || radix > 36 || !is_digit(length, radix)) return 10;
    at_ = length;
    return radix;
  }

  void read_denominator() {
    if (character(at_) != 'r' || !is_digit(at_ + 1)) return;
    const size_t before = at_++;
    const Number denominator = read_digits(10, true);
    if (denominator == 0) at_ = before;
    if (denominator != 0) result_.value = result_.value / denominator;
  }

  std::optional<Number> read_exponent() {
    if (character(at_) != 'e' && character(at_) != 'E') return std::nullopt;
    const char sign = character(at_ + 1);
    const size_t start = at_ + (sign == '+' || sign == '-' ? 2 : 1);
    if (!is_digit(start)) return std::nullopt;
    at_ = start;
    const Number size = read_digits(10, false);
    return sign == '-' ? -size : size;
  }

  bool read_decimal() {
    Number digits = read_digits(10, false);
    size_t places = 0;
    if (character(at_) == '.' && is_digit(at_ + 1)) {
      const size_t first = ++at_;
      digits = read_digits(10, false, digits);
      places = at_ - first;
    }
    const std::optional<Number> written = read_exponent();
    if (places == 0 && !written) return false;
    result_.is_decimal = true;
    const Number exponent = written.value_or(0) - static_cast<int64_t>(places);
    if (exponent.absolute() > int64_t{4} * Number::most_digits) result_.is_too_long = true;
    if (result_.is_too_long) return true;
    const Number scale = Number(10).power(exponent.absolute().as_int64().value_or(0));
    result_.value = exponent < 0 ? digits / scale : digits * scale;
    return true;
  }

  std::string_view text_;
  size_t at_ = 0;
  Numeral result_;
};

}  // namespace

Numeral read_numeral(std::string_view text) { return NumeralReader(text).run(); }

}  // namespace abduce
