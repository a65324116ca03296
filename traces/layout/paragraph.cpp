#include "traces/layout/paragraph.hpp"

#include <algorithm>

#include "traces/model/text.hpp"

namespace abduce::traces {
namespace {

constexpr size_t longest_text = 400;

/// The length of the text's first piece: up to a space outside brackets, keeping `not` with its atom and `=`
/// with both its sides.
size_t first_word(std::string_view text) {
  int depth = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(' || text[i] == '[') -
             static_cast<int>(text[i] == ')' || text[i] == ']');
    const std::string_view before = text.substr(0, i);
    if (text[i] == ' ' && depth <= 0 && !before.ends_with("not") && !before.ends_with('=') &&
        !text.substr(i).starts_with(" =")) {
      return i + 1;
    }
  }
  return text.size();
}

}  // namespace

Paragraph& Paragraph::words(std::string_view raw, Span::Role role, Trace::Mark mark) {
  const std::string text = printable(raw, longest_text);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view word = rest.substr(0, first_word(rest));
    unit({std::string(word), role, mark});
    rest.remove_prefix(word.size());
  }
  return *this;
}

Paragraph& Paragraph::unit(const Span& span) {
  const double widest = 1.6 * width_;
  make_room(width_of(span));
  if (width_of(span) <= widest) return glue(span);
  for (std::string_view rest = span.text; !rest.empty();) {
    const char* start = rest.data();
    const auto character = take_character(rest);
    const bool is_gap = character == ',' || character == ' ';
    glue({std::string(start, rest.data()), span.role, span.mark});
    if (!rest.empty() && label_.lines.back().width > (is_gap ? width_ : widest)) break_line();
  }
  return *this;
}

Paragraph& Paragraph::glue(const Span& span) {
  if (span.text.empty()) return *this;
  if (!started_) break_line();
  Line& line = label_.lines.back();
  if (!line.spans.empty() && line.spans.back().role == span.role && line.spans.back().mark == span.mark) {
    line.spans.back().text += span.text;
  } else {
    line.spans.push_back(span);
  }
  line.width += width_of(span);
  label_.width = std::max(label_.width, line.width);
  return *this;
}

double Paragraph::width_of(const Span& span) const {
  return em_width(span.text) * size_ * (span.role == Span::Role::strong ? 1.14 : 1);
}

void Paragraph::make_room(double width) {
  // An arrow or a sign is not left alone on its line.
  if (started_ && label_.lines.back().width > 2 * size_ && label_.lines.back().width + width > width_)
    break_line();
}

void Paragraph::break_line() {
  Line line{{}, size_};
  if (started_ && !indent_.empty()) line = {{{indent_}}, size_, em_width(indent_) * size_};
  label_.height += line.height();
  label_.lines.push_back(std::move(line));
  started_ = true;
}

}  // namespace abduce::traces
