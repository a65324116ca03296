// The spellings of numbers, for the parser and for built-ins such as atom_number/2.
#pragma once

#include <string_view>

#include "engine/terms/number.hpp"

namespace abduce {

struct Numeral {
  size_t length = 0;  ///< 0 if the text starts with no digit
  Number value;
  bool is_decimal = false;  ///< it has a point or an exponent
  bool is_too_long = false;
};

/// Reads as much of the text as is a number without a sign: `12`, `1_000`, `1 000`, `0x1f`, `8'17`, `1.5e3`
/// or `1r3`.
Numeral read_numeral(std::string_view text);

}  // namespace abduce
