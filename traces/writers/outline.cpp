// Plain text: an indented outline, one line a node.
#include <fmt/format.h>

#include <algorithm>

#include "traces/model/forest.hpp"
#include "traces/model/text.hpp"
#include "traces/model/wording.hpp"
#include "traces/writers/writers.hpp"

namespace abduce::traces {
namespace {

/// Deeper lines give their depth as a number, which keeps the text linear in the size of the trace.
constexpr uint32_t deepest_indent = 30;

class OutlineWriter {
 public:
  explicit OutlineWriter(const Trace& trace) : trace_(trace), forest_(trace) {}

  std::string write() && {
    add_line(0, {trace_.title});
    add_line(0, {caption_text(trace_)});
    if (!out_.empty()) out_ += '\n';
    for (const auto id : trace_.nodes.ids()) {
      if (forest_.parent[id] == none<Trace::NodeId>) add_tree(id);
    }
    for (const Trace::Table& table : trace_.tables) {
      out_ += '\n';
      add_line(0, {table.title});
      add_row(table.columns);
      for (const auto& row : table.rows) add_row(row);
    }
    return std::move(out_);
  }

 private:
  void add_tree(Trace::NodeId root) {
    struct Pending {
      Trace::EdgeId edge;
      uint32_t depth;
    };
    std::vector<Pending> stack;
    const auto visit = [&](Trace::NodeId node, uint32_t depth) {
      depth = add_node(node, depth);
      const auto& edges = forest_.edges_out[node];
      for (size_t i = edges.size(); i-- > 0;) stack.push_back({edges[i], depth + 1});
    };
    const bool in_graph_box = trace_.is_graph() && !starts_box(root) && !trace_.boxes.empty();
    visit(root, in_graph_box ? 1 : 0);
    while (!stack.empty()) {
      const auto [id, depth] = stack.back();
      stack.pop_back();
      const Trace::Edge& edge = trace_.edges[id];
      if (edge.cross) {
        add_line(depth, {edge_text(edge), "→ " + goal_text(trace_.nodes[edge.to])});
      } else {
        visit(edge.to, depth);
      }
    }
  }

  bool starts_box(Trace::NodeId id) const {
    const auto box = trace_.nodes[id].box;
    return box != none<Trace::BoxId> && forest_.root[box] == id;
  }

  /// Returns the node's depth, which is one more under the title of a box.
  uint32_t add_node(Trace::NodeId id, uint32_t depth) {
    const Trace::Node& node = trace_.nodes[id];
    std::string edge =
        forest_.edge_in[id] == none<Trace::EdgeId> ? "" : edge_text(trace_.edges[forest_.edge_in[id]]);
    if (starts_box(id)) {
      const Trace::Box& box = trace_.boxes[node.box];
      add_line(depth++, {edge, fmt::format("{0} {1} {0}", box.bold ? "==" : "--", box.title)});
      edge.clear();
    }
    add_line(depth, {edge, goal_text(node), mark_text(node, trace_.kind), node.detail,
                     std::string(junction_text(trace_, forest_, id)),
                     h_change(trace_, h_above(trace_, forest_, id), node.h)});
    return depth;
  }

  std::string edge_text(const Trace::Edge& edge) const {
    std::string attack;
    if (edge.link == Trace::Link::attack)
      attack = trace_.kind == Trace::Kind::labelling ? "attacks"
               : trace_.is_graph()                   ? "against"
                                                     : "attacked by";
    const std::string text =
        joined({edge.rule, clause_reference(trace_, edge.clause), edge.bindings, attack}, ", ");
    return text.empty() ? "" : "[" + text + "]";
  }

  static std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string out;
    for (const std::string& part : parts) {
      if (!part.empty()) out.append(out.empty() ? "" : separator).append(part);
    }
    return out;
  }

  void add_line(uint32_t depth, const std::vector<std::string>& parts) {
    add_text(depth, joined(parts, "  "));
  }

  void add_row(const std::vector<std::string>& cells) {
    std::string text;
    for (const std::string& cell : cells) text.append(&cell == cells.data() ? "" : " | ").append(cell);
    add_text(1, text);
  }

  void add_text(uint32_t depth, std::string_view text) {
    if (text.empty()) return;
    out_.append(size_t{2} * std::min(depth, deepest_indent), ' ');
    if (depth > deepest_indent) out_ += fmt::format("({}) ", depth);
    out_ += printable(text) + '\n';
  }

  const Trace& trace_;
  Forest forest_;
  std::string out_;
};

}  // namespace

std::string to_outline(const Trace& trace) { return OutlineWriter(trace).write(); }

}  // namespace abduce::traces
