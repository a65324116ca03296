#include "engine/base/diagnostics.hpp"

#include <fmt/format.h>

#include <utf8proc.h>
#include <algorithm>

namespace abduce {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The part of `line` around byte `at`, and a caret below that byte.
std::string excerpt(std::string_view line, size_t at) {
  constexpr size_t margin = 80;
  size_t from = at > margin ? at - margin : 0;
  size_t to = std::min(line.size(), at + margin);
  while (from > 0 && continues_character(line[from])) --from;
  while (to < line.size() && continues_character(line[to])) ++to;
  std::string shown = from > 0 ? "  ..." : "  ";
  std::string caret(shown.size(), ' ');
  for (size_t i = from; i < to; ++i) {
    const bool control = static_cast<unsigned char>(line[i]) < ' ' || line[i] == '\x7f';
    shown += control ? ' ' : line[i];
    if (i < at && !continues_character(line[i])) caret += ' ';
  }
  return shown + (to < line.size() ? "...\n" : "\n") + caret + "^\n";
}

std::string all_text(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& one : diagnostics) text += one.text();
  return text;
}

}  // namespace

std::string without_controls(std::string_view text, bool on_one_line) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const auto is_plain = [](char c) { return c >= ' ' && c < '\x7f'; };
    const size_t plain = std::ranges::find_if_not(text, is_plain) - text.begin();
    shown += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         static_cast<utf8proc_ssize_t>(text.size()), &code);
    if (length <= 0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else if (code >= 0xA0 || (!on_one_line && (code == '\n' || code == '\t'))) {
      shown += text.substr(0, length);
    } else {
      shown += fmt::format("\\u{:04x}", code);
    }
    text.remove_prefix(std::max<ptrdiff_t>(length, 1));
  }
  return shown;
}

std::string Diagnostic::text() const {
  const char* word = abduce::name(severity);
  const std::string name = without_controls(file, true);
  if (line == 0)
    return fmt::format("{}: {}: {}\n", name.empty() ? "abduce" : name, word, without_controls(message));
  return fmt::format("{}:{}:{}: {}: {}\n{}", name, line, column, word, without_controls(message),
                     without_controls(excerpt));
}

Error::Error(std::vector<Diagnostic> all) : std::runtime_error(all_text(all)), diagnostics(std::move(all)) {}

Sources Sources::over(const Sources& frozen) {
  Sources upper;
  upper.below_ = &frozen;
  upper.end_ = frozen.end_;
  return upper;
}

const Sources::File& Sources::add(std::string name, std::string text) {
  if (end_ + text.size() >= UINT32_MAX) throw Error("the input files together exceed 4 GB");
  const auto start = static_cast<uint32_t>(std::exchange(end_, end_ + text.size() + 1));
  return files_.emplace_back(File{std::move(name), std::move(text), start, {}});
}

const Sources::File& Sources::file(Location location) const {
  if (below_ != nullptr && index(location) < below_->end_) return below_->file(location);
  return *std::prev(std::partition_point(files_.begin(), files_.end(),
                                         [&](const File& one) { return one.start <= index(location); }));
}

uint32_t Sources::line(Location location) const {
  const File& in = file(location);
  auto& starts = in.line_starts;
  if (starts.empty()) {
    starts.push_back(0);
    for (size_t at = 0; (at = in.text.find('\n', at)) != std::string::npos;) starts.push_back(++at);
  }
  return std::upper_bound(starts.begin(), starts.end(), index(location) - in.start) - starts.begin();
}

std::string Sources::place(Location location) const {
  return location == none<Location> ? "" : fmt::format("{}:{}", file(location).name, line(location));
}

Diagnostic Sources::at(Location location, Severity severity, std::string message) const {
  if (location == none<Location>) return {severity, std::move(message)};
  const File& in = file(location);
  const uint32_t number = line(location);
  std::string_view text = std::string_view(in.text).substr(in.line_starts[number - 1]);
  text = text.substr(0, text.find('\n'));
  const size_t byte = index(location) - in.start - in.line_starts[number - 1];
  const auto column = 1 + byte - std::count_if(text.begin(), text.begin() + byte, continues_character);
  return {severity, std::move(message), in.name, number, static_cast<uint32_t>(column), excerpt(text, byte)};
}

}  // namespace abduce
