// DOT. It usually carries its own positions, because dot stacks nested clusters into a tall ribbon, and is
// slow or crashes on large input. Small graphs are left to dot's layout.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "traces/layout/picture.hpp"
#include "traces/model/fold.hpp"
#include "traces/model/wording.hpp"
#include "traces/writers/writers.hpp"

namespace abduce::traces {
namespace {

constexpr double arrowhead = 8;
/// DOT's parser has a fixed stack. Deeper clusters are written side by side, and their positions nest them.
constexpr size_t deepest_cluster = 50;
/// dot takes about a minute over 600 tangled edges.
constexpr size_t most_dot_edges = 150;
/// dot sets all clusters in one row.
constexpr size_t most_dot_boxes = 3;

std::string dot_text(std::string_view text) {
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      case ']': out += "&#93;"; break;  // Graphviz 2 rejects a text that is only this
      case '\\': out += "\\\\"; break;  // or \N and \G would be expanded, even in these labels
      default: out += c;
    }
  }
  return out;
}

std::string dot_line(const Line& line) {
  std::string out;
  for (const Span& span : line.spans) {
    const size_t indent = std::min(span.text.find_first_not_of(' '), span.text.size());
    std::string text;
    for (size_t i = 0; i < indent; ++i) text += "&#160;";  // a browser drops plain spaces at the start
    text += dot_text(span.text.substr(indent));
    if (span.role == Span::Role::selected) text = fmt::format("<u>{}</u>", text);
    if (span.role == Span::Role::strong) text = fmt::format("<b>{}</b>", text);
    out += colour_of(span) == "000000" ? text
                                       : fmt::format("<font color=\"#{}\">{}</font>", colour_of(span), text);
  }
  return fmt::format("<font point-size=\"{}\">{}</font>", line.size, out);
}

/// A table of the label's own size, so that the text starts at its left side in any font.
std::string dot_block(const Label& label, std::string_view align = "left") {
  if (label.lines.empty()) return " ";
  std::string out = R"(<table border="0" cellspacing="0" cellpadding="0">)";
  for (const Line& line : label.lines) {
    out += fmt::format(R"(<tr><td align="{}" width="{:.0f}" height="{:.0f}">{}</td></tr>)", align,
                       label.width, line.height(), dot_line(line));
  }
  return out + "</table>";
}

std::string dot_table(const Picture::Table& table) {
  std::string out = fmt::format(
      R"(<table border="0" cellspacing="0" cellpadding="0"><tr><td colspan="{}" align="left">{}</td></tr>)",
      table.widths.size(), dot_block(table.title));
  for (const auto& row : table.rows) {
    out += "<tr>";
    const size_t tallest =
        std::ranges::max(row, {}, [](const Label& cell) { return cell.lines.size(); }).lines.size();
    for (size_t i = 0; i < row.size(); ++i) {
      Label cell = row[i];
      if (!cell.lines.empty())
        cell.lines.resize(tallest, {{{" "}}, cell.lines[0].size});  // or Graphviz spreads them out
      cell.width = std::max(table.widths[i] - 2 * Picture::Table::padding.x, 0.0);
      out += fmt::format(R"(<td border="1" sides="b" cellpadding="3" valign="top" width="{:.0f}">{}</td>)",
                         table.widths[i], dot_block(cell));
    }
    out += "</tr>";
  }
  return out + "</table>";
}

class DotWriter {
 public:
  explicit DotWriter(const Trace& trace)
      : trace_(trace),
        picture_(lay_out(trace, slide)),
        placed_(!trace.is_graph() || trace.edges.size() > most_dot_edges ||
                trace.boxes.size() > most_dot_boxes) {}

  std::string write() && {
    out_ = "digraph trace {\n";
    for (const char* part : {"graph", "node", "edge"}) {
      out_ += fmt::format("  {} [fontname=\"DejaVu Sans,Verdana,sans-serif\"];\n", part);
    }
    out_ += "  pad=0.15;\n  node [shape=plain];\n  edge [arrowsize=0.8];\n";
    if (placed_) {
      out_ += "  layout=nop2;\n";
      add_text("heading", dot_block(picture_.heading), picture_.heading);
      add_text("legend", dot_block(picture_.legend), picture_.legend);
      for (size_t i = 0; i < picture_.listing.size(); ++i)
        add_text(fmt::format("listing{}", i), dot_block(picture_.listing[i]), picture_.listing[i]);
    } else {
      // nslimit bounds the time spent on straightening the edges of a dense graph.
      out_ += fmt::format("  rankdir={}; nodesep=0.3; ranksep=0.45; nslimit=5; labelloc=t; label=<{}>;\n",
                          is_deep() ? "LR" : "TB", dot_block(picture_.heading, "center"));
      out_ += fmt::format("  subgraph cluster_page {{\n  peripheries=0; labelloc=b; label=<{}>;\n",
                          dot_block(picture_.legend));
    }
    add_boxes();
    for (size_t i = 0; i < picture_.tables.size(); ++i) {
      add_text(fmt::format("table{}", i), dot_table(picture_.tables[i]), picture_.tables[i]);
    }
    if (!placed_) out_ += "  }\n";
    for (const auto id : trace_.edges.ids()) add_edge(trace_.edges[id], picture_.edges[id]);
    return std::move(out_) + "}\n";
  }

 private:
  /// Whether a graph reads better from left to right.
  bool is_deep() const {
    IdVector<Trace::NodeId, uint32_t> rank(trace_.nodes.size());
    uint32_t deepest = 0;
    for (const Trace::Edge& edge : trace_.edges) {
      if (edge.from < edge.to) rank[edge.to] = std::max(rank[edge.to], rank[edge.from] + 1);
      deepest = std::max(deepest, rank[edge.to]);
    }
    double width = 0;
    for (const Picture::Node& node : picture_.nodes)
      width += node.width / static_cast<double>(picture_.nodes.size());
    // Ranks are about 100 points apart downwards, and a node and a label apart sideways. Slides are 16:9.
    const double across = static_cast<double>(trace_.nodes.size()) / (deepest + 1);
    return std::max((deepest + 1) * (width + 70), across * 120) <
           std::max(across * (width + 30), (deepest + 1) * 180.0);
  }

  std::string point(Point at) const { return fmt::format("{:.1f},{:.1f}", at.x, picture_.height - at.y); }

  std::string position(std::string_view attribute, const Rect& rect) const {
    return placed_ ? fmt::format(" {}=\"{}\"", attribute, point(rect.centre())) : "";
  }

  void add_text(std::string_view id, std::string_view text, const Rect& rect) {
    out_ += fmt::format("  {} [label=<{}>{}];\n", id, text, position("pos", rect));
  }

  void add_boxes() {
    // One place more than there are boxes, for what is outside them all.
    const auto place = [&](Trace::BoxId box) { return std::min<size_t>(index(box), trace_.boxes.size()); };
    std::vector<std::vector<Trace::NodeId>> nodes(trace_.boxes.size() + 1);
    std::vector<std::vector<Trace::BoxId>> inner(nodes.size());
    for (const auto id : trace_.nodes.ids()) nodes[place(trace_.nodes[id].box)].push_back(id);
    for (size_t i = trace_.boxes.size(); i-- > 0;) {
      const auto id = static_cast<Trace::BoxId>(i);
      if (picture_.boxes[id].drawn) inner[place(picture_.boxes[id].around)].push_back(id);
    }
    for (const auto id : nodes.back()) add_node(id);
    std::vector<Trace::BoxId> stack = inner.back();  // none closes a cluster
    // From left to right, dot takes the clusters last first.
    if (!placed_ && !is_deep()) std::reverse(stack.begin(), stack.end());
    for (size_t depth = 0; !stack.empty();) {
      const auto box = stack.back();
      stack.pop_back();
      if (box == none<Trace::BoxId>) {
        out_ += "  }\n";
        --depth;
        continue;
      }
      open_cluster(box);
      for (const auto id : nodes[place(box)]) add_node(id);
      const auto& boxes = inner[place(box)];
      const bool nests = ++depth < deepest_cluster;
      if (nests) stack.push_back(none<Trace::BoxId>);
      stack.insert(stack.end(), boxes.begin(), boxes.end());
      if (!nests) stack.push_back(none<Trace::BoxId>);
    }
  }

  void open_cluster(Trace::BoxId id) {
    const Picture::Box& box = picture_.boxes[id];
    out_ +=
        fmt::format("  subgraph cluster_{} {{\n  graph [{} peripheries=1 labelloc=t label=<{}>{}", index(id),
                    trace_.boxes[id].bold ? "style=bold penwidth=3.5" : "style=solid penwidth=0.8",
                    dot_block(box.label), position("lp", box.label));
    if (placed_)
      out_ += fmt::format(" bb=\"{},{}\"", point({box.at.x, box.bottom()}), point({box.right(), box.at.y}));
    out_ += "];\n";
  }

  void add_node(Trace::NodeId id) {
    const Picture::Node& node = picture_.nodes[id];
    out_ += fmt::format("  n{} [label=<{}>{} class={}", index(id),
                        dot_block(node.label, placed_ ? "left" : "center"), position("pos", node),
                        style_of(trace_.nodes[id].mark).name);
    if (node.is_outlined()) {
      out_ += fmt::format(R"( shape=box style="rounded{}{}" width=0 height=0 margin="0.14,0.07" penwidth={})",
                          node.border == Picture::Border::dashed ? ",dashed" : "",
                          node.shaded ? ",filled" : "", node.border == Picture::Border::bold ? 3.5 : 1);
    }
    if (node.shaded) out_ += R"( fillcolor="#DDDDDD")";
    out_ += "];\n";
  }

  /// DOT wants Bézier segments that stop short of the arrowhead, and the arrowhead's tip.
  std::string spline(const Picture::Edge& edge) const {
    std::vector<Point> points = edge.points;
    Point& end = edge.backwards ? points.front() : points.back();
    const Point way = end - (edge.backwards ? points[1] : points[points.size() - 2]);
    std::string out = (edge.backwards ? "s," : "e,") + point(end);
    end = end - way * (arrowhead / std::max(std::hypot(way.x, way.y), arrowhead));
    for (size_t i = 0; i < points.size(); ++i) {
      const int copies = edge.curved ? 1 : i == 0 || i + 1 == points.size() ? 2 : 3;
      for (int copy = 0; copy < copies; ++copy) out += " " + point(points[i]);
    }
    return out;
  }

  void add_edge(const Trace::Edge& edge, const Picture::Edge& drawn) {
    constexpr std::array styles{"solid", "dashed", "dashed", "dotted"};
    out_ += fmt::format("  n{} -> n{} [style={}", index(edge.from), index(edge.to),
                        styles.at(static_cast<size_t>(drawn.stroke)));
    if (drawn.stroke == Picture::Stroke::option) out_ += " penwidth=2";
    if (drawn.stroke == Picture::Stroke::attack)
      out_ += fmt::format(" penwidth=1.6 color=\"#{}\"", style_of(Trace::Mark::failure).colour);
    if (drawn.backwards) out_ += " dir=back";
    if (!drawn.label.lines.empty()) {
      Label label = drawn.label;
      if (!placed_) label.width += 10;
      out_ +=
          fmt::format(" label=<{}>{}", dot_block(label, placed_ ? "left" : "center"), position("lp", label));
    }
    if (placed_) out_ += fmt::format(" pos=\"{}\"", spline(drawn));
    out_ += "];\n";
  }

  const Trace& trace_;
  Picture picture_;
  bool placed_;
  std::string out_;
};

}  // namespace

std::string to_dot(const Trace& trace, const TraceStyle& style) {
  const Trace folded = fold(trace, style.fold);
  return DotWriter(folded).write();
}

}  // namespace abduce::traces
