#include "traces/model/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>

namespace abduce::traces {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

/// From the space to the tilde, in hundredths of an em.
constexpr std::array<uint8_t, 95> ascii_widths = {
    32, 40, 46, 84, 64, 95, 78, 28, 39,  39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 53, 100, 68, 69, 70, 77, 63, 58, 78, 75, 30, 30, 66, 56, 86, 75, 79,
    60, 79, 70, 64, 61, 73, 68, 99, 69,  61, 69, 39, 34, 39, 84, 50, 50, 61, 64, 55, 64, 62, 35, 64,
    63, 28, 28, 58, 28, 97, 63, 61, 64,  64, 41, 52, 39, 63, 59, 82, 59, 59, 53, 64, 34, 64, 84};

/// Controls, line separators, overrides of writing direction, and what XML forbids.
bool is_invisible(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) || c == 0xFFFE || c == 0xFFFF;
}

}  // namespace

char32_t take_character(std::string_view& text) {
  utf8proc_int32_t c = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &c);
  text.remove_prefix(length > 0 ? length : 1);
  return length > 0 ? static_cast<char32_t>(c) : replacement_character;
}

std::string printable(std::string_view text, size_t most) {
  std::string out;
  for (size_t count = 0; !text.empty(); ++count) {
    if (count == most) return out + "…";
    const char* start = text.data();
    const char32_t c = take_character(text);
    if (c == '\n') {
      out += "\\n";
    } else if (c == '\t') {
      out += "\\t";
    } else if (is_invisible(c)) {
      out += fmt::format("\\x{:x}\\", static_cast<uint32_t>(c));
    } else if (c == replacement_character) {
      out += "\uFFFD";
    } else {
      out.append(start, text.data());
    }
  }
  return out;
}

double em_width(std::string_view text) {
  double width = 0;
  while (!text.empty()) {
    char32_t c = take_character(text);
    if (c == U'\u00A0') c = ' ';
    if (c >= ' ' && c <= '~') {
      width += ascii_widths[c - ' '] / 100.0;
    } else if (const int columns = utf8proc_charwidth(static_cast<utf8proc_int32_t>(c)); columns > 0) {
      width += columns > 1 ? 1.1 : c < 0x2000 ? 0.7 : 0.95;
    }
  }
  return width;
}

}  // namespace abduce::traces
