// Users' text as LaTeX source.
#pragma once

#include <string>
#include <string_view>

namespace abduce::traces {

/// Plain ASCII that pdflatex sets with T1 fonts and amssymb. Accented Latin letters, Greek and the signs of
/// logic are set as themselves, and any other character as its code point, "[U+4E2D]".
std::string tex_text(std::string_view text);

}  // namespace abduce::traces
