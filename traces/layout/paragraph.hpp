// Breaks text into lines.
#pragma once

#include "traces/layout/picture.hpp"

namespace abduce::traces {

/// Fills lines from the left, as a paragraph of one size, below whatever the label has already.
class Paragraph {
 public:
  Paragraph(Label& label, double size, double width) : label_(label), size_(size), width_(width) {}

  /// Adds text that may break between words.
  Paragraph& words(std::string_view raw, Span::Role role, Trace::Mark mark = Trace::Mark::plain);
  /// Adds text that stays on one line, unless it is far too wide for one.
  Paragraph& unit(const Span& span);
  /// Adds text to the current line, whatever its width.
  Paragraph& glue(const Span& span);
  /// Lines after the first start with this.
  void hang(std::string indent) { indent_ = std::move(indent); }

 private:
  double width_of(const Span& span) const;
  void make_room(double width);
  void break_line();

  Label& label_;
  double size_;
  double width_;
  std::string indent_;
  bool started_ = false;
};

}  // namespace abduce::traces
