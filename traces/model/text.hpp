// Users' text made fit to show, and measured.
#pragma once

#include <string>
#include <string_view>

namespace abduce::traces {

/// Removes the first character from non-empty UTF-8 text. A stray byte gives U+FFFD.
char32_t take_character(std::string_view& text);

/// Valid UTF-8 on one line: control characters become `\n`, `\x1b\` and so on, as in a quoted atom. Text
/// longer than `most` characters is cut and ends in "…".
std::string printable(std::string_view text, size_t most = std::string::npos);

/// The width in ems, in DejaVu Sans. Other sans-serif faces are no wider, so text set in them fits too.
double em_width(std::string_view text);

}  // namespace abduce::traces
