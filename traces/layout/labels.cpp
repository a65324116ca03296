// Decides what each node, edge and box says, and breaks it into lines.
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "traces/layout/paragraph.hpp"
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
constexpr double listing_size = 15;
constexpr double listing_width = 440;
constexpr size_t longest_literal = 120;
constexpr size_t most_listed_clauses = 24;
constexpr size_t lines_in_a_column = 5;
constexpr size_t most_literals = 6;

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

/// In a labelling, a node that is in has a bold border, one that is out is shaded, and an undecided one has a
/// dashed border.
Picture::Border border_of(const Trace& trace, const Trace::Node& node) {
  if (node.box != none<Trace::BoxId> && !trace.is_graph()) return Picture::Border::none;
  const bool is_labelled = trace.kind == Trace::Kind::labelling;
  if (is_labelled && node.mark == Trace::Mark::active) return Picture::Border::dashed;
  return node.bold || (is_labelled && node.mark == Trace::Mark::success) ? Picture::Border::bold
                                                                         : Picture::Border::thin;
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
  Paragraph(label, detail_size, 1.2 * goal_width).words(node.detail, Role::working);
  Paragraph(label, detail_size, goal_width)
      .words(h_change(trace, h_above(trace, forest, id), node.h), Role::hypotheses);
  Paragraph(label, detail_size, 1.2 * goal_width).words(junction_text(trace, forest, id), Role::strong);
  drawn.border = border_of(trace, node);
  drawn.shaded = trace.kind == Trace::Kind::labelling && node.mark == Trace::Mark::failure;
  drawn.width = label.width + (drawn.is_outlined() ? 20 : 0);
  drawn.height = label.height + (drawn.is_outlined() ? 10 : 0);
  return drawn;
}

bool has_only_attacks(const Trace& trace) {
  return std::ranges::all_of(trace.edges,
                             [](const Trace::Edge& edge) { return edge.link == Trace::Link::attack; });
}

Picture::Stroke stroke_of(const Trace& trace, const Forest& forest, const Trace::Edge& edge) {
  if (edge.link == Trace::Link::opens) return Picture::Stroke::opens;
  if (edge.link == Trace::Link::attack) return Picture::Stroke::attack;
  const bool is_option =
      trace.nodes[edge.from].junction == Trace::Junction::one && forest.edges_out[edge.from].size() > 1;
  return is_option ? Picture::Stroke::option : Picture::Stroke::step;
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
  drawn.backwards = edge.link == Trace::Link::attack && !trace.is_graph();
  return drawn;
}

Picture::Table label_table(const Trace::Table& table, const Page& page) {
  Picture::Table drawn;
  Paragraph(drawn.title, detail_size + 2, page.text_width).words(table.title, Role::strong);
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
  for (const auto& row : table.rows)
    add_row(row, &row - table.rows.data() == table.decisive ? Role::strong : Role::plain);
  return drawn;
}

/// The clauses that the edges and the steps cite, in the order of the program.
std::vector<Label> label_listing(const Trace& trace) {
  std::set<std::tuple<std::string_view, uint32_t, Trace::ClauseId>> cited;
  const auto cite = [&](Trace::ClauseId id) {
    if (id != none<Trace::ClauseId> && trace.clauses[id].line > 0 && trace.cites_lines)
      cited.emplace(trace.clauses[id].file, trace.clauses[id].line, id);
  };
  for (const Trace::Edge& edge : trace.edges) cite(edge.clause);
  for (const Trace::Step& step : trace.steps) cite(trace.clause_of(step));
  std::deque<Label> columns;
  std::optional<Paragraph> line;
  std::pair<std::string_view, uint32_t> last;
  size_t listed = 0;
  for (const auto& [file, number, id] : cited) {
    if (columns.empty() ||
        (columns.back().lines.size() >= lines_in_a_column && last != std::pair(file, number)))
      columns.emplace_back();
    Label& label = columns.back();
    if (listed++ == most_listed_clauses) {
      Paragraph(label, detail_size, listing_width)
          .words(fmt::format("… and {} more", cited.size() - most_listed_clauses), Role::detail);
      break;
    }
    if (file != last.first)
      Paragraph(label, detail_size, listing_width).words(file.substr(file.rfind('/') + 1), Role::strong);
    if (std::exchange(last, {file, number}) != std::pair(file, number) || !line) {
      line.emplace(label, listing_size, listing_width);
      line->glue({fmt::format("{}{}\u00A0\u00A0", number < 10 ? "\u00A0\u00A0" : "", number), Role::detail});
      line->hang("\u00A0\u00A0\u00A0\u00A0\u00A0\u00A0\u00A0\u00A0\u00A0\u00A0");
    }
    line->words(trace.clauses[id].text + " ", Role::plain);
  }
  return {columns.begin(), columns.end()};
}

Label label_legend(const Trace& trace, const Page& page) {
  Label label;
  Paragraph legend(label, detail_size, page.text_width);
  if (trace.kind == Trace::Kind::labelling) {
    legend.words(has_only_attacks(trace) ? "arrow: attacks" : "solid arrow: supports; dashed arrow: attacks",
                 Role::plain);
    return label;
  }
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
    legend.unit({trace.is_graph() ? "dashed arrow: negative edge or attack" : "dashed arrow: attacks"});
  }
  return label;
}

}  // namespace

Picture label_picture(const Trace& trace, const Forest& forest, const Page& page) {
  Picture picture;
  for (const auto id : trace.nodes.ids()) picture.nodes.add(label_node(trace, forest, id));
  // Where every edge is an attack, the field draws plain arrows.
  const bool is_attack_graph = trace.kind == Trace::Kind::labelling && has_only_attacks(trace);
  for (const Trace::Edge& edge : trace.edges) {
    picture.edges.add(label_edge(trace, edge));
    if (!is_attack_graph) picture.edges.back().stroke = stroke_of(trace, forest, edge);
  }
  for (const auto id : trace.boxes.ids()) {
    Picture::Box& box = picture.boxes.emplace_back();
    box.drawn = forest.root[id] != none<Trace::NodeId>;
    if (box.drawn)
      Paragraph(box.label, detail_size, 1.5 * goal_width).words(trace.boxes[id].title, Role::detail);
  }
  for (const Trace::Table& table : trace.tables) picture.tables.push_back(label_table(table, page));
  Paragraph(picture.heading, title_size, page.text_width).words(trace.title, Role::strong);
  Paragraph(picture.heading, goal_size, page.text_width).words(caption_text(trace), Role::plain);
  picture.legend = label_legend(trace, page);
  if (page.lists_clauses) picture.listing = label_listing(trace);
  return picture;
}

std::string_view colour_of(const Span& span) {
  if (span.role == Role::detail || span.role == Role::working) return "444444";
  if (span.role == Role::hypotheses) return "0B5563";
  return style_of(span.mark).colour;
}

}  // namespace abduce::traces
