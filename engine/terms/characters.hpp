// The classes of characters that make up names, so that what the printer leaves unquoted the parser reads.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace abduce {

enum class Letter : uint8_t {
  other,
  small,    ///< starts a name: lower case, or a script without case
  capital,  ///< starts a variable: upper case, or an underscore
  inner,    ///< only continues one: a digit, or a combining mark
};

struct Character {
  Letter letter;
  uint32_t bytes;
};

Character first_wide_character(std::string_view text);

/// The first character of a text that is not empty.
inline Character first_character(std::string_view text) {
  const char c = text[0];
  if (c >= 'a' && c <= 'z') return {Letter::small, 1};
  if (c >= '0' && c <= '9') return {Letter::inner, 1};
  if ((c >= 'A' && c <= 'Z') || c == '_') return {Letter::capital, 1};
  return static_cast<unsigned char>(c) < 0x80 ? Character{Letter::other, 1} : first_wide_character(text);
}

/// The length in bytes of the letters and digits that the text starts with.
inline size_t word_length(std::string_view text) {
  size_t length = 0;
  while (length < text.size()) {
    const Character next = first_character({text.data() + length, text.size() - length});
    if (next.letter == Letter::other) break;
    length += next.bytes;
  }
  return length;
}

bool is_ascii(std::string_view text);
std::vector<uint32_t> code_points(std::string_view text);
/// The UTF-8 of a valid code point.
std::string character_text(uint32_t code);
/// The text in normal form C, as the parser sees every text.
std::string composed(std::string_view text);

/// The characters of names such as `=<`.
constexpr std::string_view symbol_characters = "+-*/\\^<>=~:.?@#&$";

/// The end of the `%*` comment that starts here, or null if it has none. Such comments nest, and a `%` within
/// one hides the rest of its line.
const char* after_clingo_comment(const char* at, const char* end);

}  // namespace abduce
