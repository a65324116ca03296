#include "traces/writers/tex_text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <map>

#include "traces/model/text.hpp"

namespace abduce::traces {
namespace {

using Spellings = std::map<char32_t, std::string_view>;

// clang-format off
const Spellings text_spellings = {
    {'#', "\\#"}, {'$', "\\$"}, {'%', "\\%"}, {'&', "\\&"}, {'_', "\\_"}, {'{', "\\{"}, {'}', "\\}"}, {' ', "\\ "},
    {'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"}, {'|', "\\textbar{}"},
    {'\'', "\\textquotesingle{}"}, {'`', "\\textasciigrave{}"}, {'"', "\\textquotedbl{}"}, {'<', "\\textless{}"},
    {'>', "\\textgreater{}"}, {'-', "-{}"}, {',', ",{}"},  // doubled, these would form ligatures
    {0xA0, "\\ "}, {U'…', "\\dots{}"}, {U'«', "\\guillemotleft{}"}, {U'»', "\\guillemotright{}"}, {U'‘', "`{}"},
    {U'’', "'{}"}, {U'“', "``{}"}, {U'”', "''{}"}, {U'–', "--{}"}, {U'—', "---{}"}, {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"},
    {U'Æ', "\\AE{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"}, {U'ø', "\\o{}"}, {U'Ø', "\\O{}"}, {U'ł', "\\l{}"},
    {U'Ł', "\\L{}"}, {U'đ', "\\dj{}"}, {U'Đ', "\\DJ{}"}, {U'ð', "\\dh{}"}, {U'Ð', "\\DH{}"}, {U'þ', "\\th{}"},
    {U'Þ', "\\TH{}"}, {U'ı', "\\i{}"}};

const Spellings math_spellings = {
    {U'←', "\\leftarrow"}, {U'→', "\\rightarrow"}, {U'↔', "\\leftrightarrow"}, {U'↑', "\\uparrow"},
    {U'□', "\\square"},
    {U'■', "\\blacksquare"}, {U'✓', "\\checkmark"}, {U'✗', "\\times"}, {U'×', "\\times"}, {U'↻', "\\circlearrowright"},
    {U'⊘', "\\oslash"}, {U'◆', "\\blacklozenge"}, {U'·', "\\cdot"}, {U'¬', "\\neg"}, {U'∧', "\\wedge"}, {U'∨', "\\vee"},
    {U'∪', "\\cup"}, {U'∩', "\\cap"}, {U'∅', "\\emptyset"}, {U'∈', "\\in"}, {U'∉', "\\notin"}, {U'⊆', "\\subseteq"},
    {U'⊂', "\\subset"}, {U'⊢', "\\vdash"}, {U'⊨', "\\models"}, {U'⊥', "\\bot"}, {U'⊤', "\\top"}, {U'≠', "\\neq"},
    {U'≤', "\\leq"}, {U'≥', "\\geq"}, {U'∀', "\\forall"}, {U'∃', "\\exists"}, {U'′', "{}'"}, {U'α', "\\alpha"},
    {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"}, {U'ε', "\\varepsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"},
    {U'θ', "\\theta"}, {U'ι', "\\iota"}, {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'ν', "\\nu"},
    {U'ξ', "\\xi"}, {U'ο', "o"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'ς', "\\varsigma"}, {U'σ', "\\sigma"},
    {U'τ', "\\tau"}, {U'υ', "\\upsilon"}, {U'φ', "\\varphi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"}, {U'ω', "\\omega"},
    {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"}, {U'Π', "\\Pi"},
    {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"}};

const Spellings accent_commands = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"}, {0x307, "."}, {0x308, "\""},
    {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x323, "d"}, {0x327, "c"}, {0x328, "k"}};
// clang-format on

/// A Latin letter with accents that LaTeX has, or nothing.
std::string accented_letter(char32_t c) {
  std::array<utf8proc_int32_t, 4> parts{};
  const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(c), parts.data(), parts.size(),
                                             UTF8PROC_DECOMPOSE, nullptr);
  if (count < 2 || count > 3 || parts[0] < 'A' || parts[0] > 'z') return "";
  std::string out(1, static_cast<char>(parts[0]));
  for (int i = 1; i < count; ++i) {
    const auto accent = accent_commands.find(parts[i]);
    if (accent == accent_commands.end()) return "";
    out = fmt::format("\\{}{{{}}}", accent->second, out);
  }
  return out;
}

std::string tex_character(char32_t c) {
  if (const auto found = text_spellings.find(c); found != text_spellings.end())
    return std::string(found->second);
  if (const auto found = math_spellings.find(c); found != math_spellings.end())
    return fmt::format("${}$", found->second);
  if (c > ' ' && c <= '~') return {static_cast<char>(c)};
  const std::string accented = accented_letter(c);
  return accented.empty() ? fmt::format("{{[U+{:04X}]}}", static_cast<uint32_t>(c)) : accented;
}

}  // namespace

std::string tex_text(std::string_view text) {
  std::string out;
  while (!text.empty()) out += tex_character(take_character(text));
  return out;
}

}  // namespace abduce::traces
