// Decides what each node, edge and box says, and breaks it into lines.
#include <algorithm>
#include <set>

#include "traces/layout/picture.hpp"
#include "traces/model/text.hpp"
#include "traces/model/wording.hpp"

namespace abduce::traces {
namespace {

using Role = Span::Role;

constexpr double title_size = 24;
constexpr double goal_size = 18;
constexpr double detail_size = 14;
constexpr double goal_width = 215;
constexpr double detail_width = 175;
constexpr double page_width = 900;
constexpr size_t longest_literal = 120;
constexpr size_t longest_text = 400;
constexpr size_t most_literals = 6;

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

/// Fills lines from the left, as a paragraph of one size.
class Paragraph {
 public:
  Paragraph(Label& label, double size, double width) : label_(label), size_(size), width_(width) {}

  /// Adds text that may break between words.
  Paragraph& words(std::string_view raw, Role role, Trace::Mark mark = Trace::Mark::plain) {
    const std::string text = printable(raw, longest_text);
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view word = rest.substr(0, first_word(rest));
      unit({std::string(word), role, mark});
      rest.remove_prefix(word.size());
    }
    return *this;
  }

  /// Adds text that stays on one line, unless it is far too wide for one.
  Paragraph& unit(const Span& span) {
    const double widest = 1.6 * width_;
    make_room(width_of(span));
    if (width_of(span) <= widest) return glue(span);
    for (std::string_view rest = span.text; !rest.empty();) {
      const char* start = rest.data();
      const bool comma = take_character(rest) == ',';
      glue({std::string(start, rest.data()), span.role, span.mark});
      if (!rest.empty() && label_.lines.back().width > (comma ? width_ : widest)) break_line();
    }
    return *this;
  }

  /// Adds text to the current line, whatever its width.
  Paragraph& glue(const Span& span) {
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

  /// Lines after the first start with this.
  void hang(std::string indent) { indent_ = std::move(indent); }

 private:
  double width_of(const Span& span) const {
    return em_width(span.text) * size_ * (span.role == Role::strong ? 1.14 : 1);
  }

  void make_room(double width) {
    // An arrow or a sign is not left alone on its line.
    if (started_ && label_.lines.back().width > 2 * size_ && label_.lines.back().width + width > width_)
      break_line();
  }

  void break_line() {
    Line line{{}, size_};
    if (started_ && !indent_.empty()) line = {{{indent_}}, size_, em_width(indent_) * size_};
    label_.height += line.height();
    label_.lines.push_back(std::move(line));
    started_ = true;
  }

  Label& label_;
  double size_;
  double width_;
  std::string indent_;
  bool started_ = false;
};

/// A long goal shows the literals from the selected one on.
void add_literals(Paragraph& goal, const Trace::Node& node) {
  const size_t count = node.literals.size();
  const size_t selected = std::max(node.selected, 0);
  const size_t first = selected < most_literals ? 0 : std::min(selected, count - most_literals);
  const size_t last = std::min(count, first + most_literals);
  if (node.goal) goal.glue({"← "}).hang("\u00A0\u00A0\u00A0\u00A0");
  if (first > 0) goal.glue({"…, "});
  for (size_t i = first; i < last; ++i) {
    if (node.goal || node.selected >= 0) {
      const bool is_selected = node.selected >= 0 && i == selected;
      goal.unit({printable(node.literals[i], longest_literal), is_selected ? Role::selected : Role::plain});
    } else {
      goal.words(node.literals[i], Role::plain);
    }
    if (i + 1 < count) goal.glue({", "});
  }
  if (last < count) goal.unit({"… " + std::to_string(count - last) + " more"});
}

Picture::Node label_node(const Trace& trace, const Forest& forest, Trace::NodeId id) {
  const Trace::Node& node = trace.nodes[id];
  Picture::Node drawn;
  Label& label = drawn.label;
  Paragraph goal(label, goal_size, goal_width);
  Paragraph note(label, detail_size, goal_width);
  const std::string sign(style_of(node.mark).sign);
  if (!node.literals.empty()) add_literals(goal, node);
  if (is_empty_goal(node)) goal.glue({"□"});
  if (!sign.empty() && (node.literals.empty() || node.note.empty())) {
    goal.glue({(label.lines.empty() ? "" : " ") + sign, Role::mark, node.mark});
  } else if (!sign.empty()) {
    note.glue({sign + " ", Role::mark, node.mark});
  }
  if (label.lines.empty()) goal.glue({"·"});
  note.words(node.note, Role::mark, node.mark);
  Paragraph(label, detail_size, goal_width)
      .words(h_change(trace, h_above(trace, forest, id), node.h), Role::hypotheses);

  drawn.outlined = node.box == none<Trace::BoxId> || trace.kind == Trace::Kind::graph;
  drawn.bold = node.bold;
  drawn.width = label.width + (drawn.outlined ? 20 : 0);
  drawn.height = label.height + (drawn.outlined ? 10 : 0);
  return drawn;
}

Picture::Edge label_edge(const Trace& trace, const Trace::Edge& edge) {
  Picture::Edge drawn;
  Paragraph text(drawn.label, detail_size, detail_width);
  text.words(edge.rule, Role::strong);
  for (const std::string& part : {clause_reference(trace, edge.clause), edge.bindings}) {
    if (part.empty()) continue;
    const bool fits = drawn.label.width + em_width(part) * detail_size < detail_width;
    if (drawn.label.lines.size() == 1 && fits) {
      text.glue({(drawn.label.lines[0].spans.back().role == Role::strong ? " " : ": ") + printable(part),
                 Role::detail});
    } else {
      Paragraph(drawn.label, detail_size, detail_width).words(printable(part, longest_literal), Role::detail);
    }
  }
  drawn.backwards = edge.link == Trace::Link::attack && trace.kind != Trace::Kind::graph;
  return drawn;
}

Picture::Table label_table(const Trace::Table& table) {
  Picture::Table drawn;
  Paragraph(drawn.title, detail_size + 2, page_width).words(table.title, Role::strong);
  size_t columns = std::max<size_t>(table.columns.size(), 1);
  for (const auto& row : table.rows) columns = std::max(columns, row.size());
  drawn.widths.resize(columns);
  const auto add_row = [&](const std::vector<std::string>& cells, Role role) {
    auto& row = drawn.rows.emplace_back(columns);
    for (size_t i = 0; i < cells.size(); ++i) {
      Paragraph(row[i], detail_size + 2, 1.3 * goal_width).words(cells[i], role);
      drawn.widths[i] = std::max(drawn.widths[i], row[i].width + 2 * Picture::Table::padding.x);
    }
  };
  add_row(table.columns, Role::strong);
  for (const auto& row : table.rows) add_row(row, Role::plain);
  return drawn;
}

Label label_legend(const Trace& trace) {
  Label label;
  Paragraph legend(label, detail_size, page_width);
  const std::string gap = "\u00A0\u00A0\u00A0\u00A0";
  std::set<Trace::Mark> marks;
  for (const Trace::Node& node : trace.nodes) marks.insert(node.mark);
  marks.erase(Trace::Mark::plain);
  const auto any_node = [&](auto test) { return std::any_of(trace.nodes.begin(), trace.nodes.end(), test); };
  if (any_node([](const Trace::Node& node) { return node.selected >= 0; })) {
    legend.unit({"selected literal", Role::selected}).glue({gap});
  }
  if (any_node(is_empty_goal)) legend.unit({"□ empty goal" + gap});
  for (const Trace::Mark mark : marks) {
    legend.unit({mark_text({.mark = mark}, trace.kind) + gap, Role::mark, mark});
  }

  if (any_node([](const Trace::Node& node) { return node.bold; })) legend.unit({"bold: the attacker" + gap});
  if (std::any_of(trace.edges.begin(), trace.edges.end(),
                  [](const Trace::Edge& edge) { return edge.link == Trace::Link::attack; })) {
    legend.unit({trace.kind == Trace::Kind::graph ? "dashed arrow: negative edge or attack"
                                                  : "dashed arrow: attacks"});
  }
  return label;
}

}  // namespace

Picture label_picture(const Trace& trace, const Forest& forest) {
  Picture picture;
  for (const auto id : trace.nodes.ids()) picture.nodes.add(label_node(trace, forest, id));
  for (const Trace::Edge& edge : trace.edges) picture.edges.add(label_edge(trace, edge));
  for (const auto id : trace.boxes.ids()) {
    Picture::Box& box = picture.boxes.emplace_back();
    box.drawn = forest.root[id] != none<Trace::NodeId>;
    if (box.drawn)
      Paragraph(box.label, detail_size, 1.5 * goal_width).words(trace.boxes[id].title, Role::detail);
  }
  for (const Trace::Table& table : trace.tables) picture.tables.push_back(label_table(table));
  Paragraph(picture.heading, title_size, page_width).words(trace.title, Role::strong);
  Paragraph(picture.heading, goal_size, page_width).words(caption_text(trace), Role::plain);
  picture.legend = label_legend(trace);
  return picture;
}

std::string_view colour_of(const Span& span) {
  if (span.role == Role::detail) return "444444";
  if (span.role == Role::hypotheses) return "0B5563";
  return style_of(span.mark).colour;
}

}  // namespace abduce::traces
