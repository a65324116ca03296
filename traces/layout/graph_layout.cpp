#include "traces/layout/graph_layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "traces/layout/curves.hpp"
#include "traces/layout/tree_layout.hpp"

namespace abduce::traces {
namespace {

constexpr size_t largest_ring = 16;
constexpr double node_spacing = 50;

/// Depth first, which puts most nodes next to a neighbour.
std::vector<Trace::NodeId> neighbourly_order(const Trace& trace, const Forest& forest) {
  std::vector<Trace::NodeId> order;
  IdVector<Trace::NodeId, bool> seen(trace.nodes.size());
  for (const auto start : trace.nodes.ids()) {
    for (std::vector stack{start}; !stack.empty();) {
      const auto node = stack.back();
      stack.pop_back();
      if (seen[node]) continue;
      seen[node] = true;
      order.push_back(node);
      for (const auto edge : forest.edges_out[node]) stack.push_back(trace.edges[edge].to);
    }
  }
  return order;
}

/// The centre of the i-th of `count` cells, in cell widths and heights. Neighbours are at least a cell apart.
Point cell_centre(size_t i, size_t count) {
  if (count > largest_ring) {
    const auto columns = static_cast<size_t>(std::ceil(std::sqrt(count)));
    const size_t row = i / columns;
    return {static_cast<double>(row % 2 == 0 ? i % columns : columns - 1 - i % columns),
            static_cast<double>(row)};
  }
  const double turn = std::numbers::pi / static_cast<double>(count);
  const double radius = count == 1 ? 0 : 0.65 / std::sin(turn);
  const double angle = 2 * turn * static_cast<double>(i);
  return Point{1 - std::cos(angle), 1 - std::sin(angle)} * radius;
}

/// Places the nodes with their top left at the origin. Returns the bottom right.
Point arrange(const std::vector<Trace::NodeId>& nodes, Picture& picture) {
  Point cell;
  for (const auto id : nodes) {
    cell = {std::max(cell.x, picture.nodes[id].width), std::max(cell.y, picture.nodes[id].height)};
  }
  Point low{HUGE_VAL, HUGE_VAL};
  for (size_t i = 0; i < nodes.size(); ++i) {
    Picture::Node& node = picture.nodes[nodes[i]];
    const Point centre = cell_centre(i, nodes.size());
    node.at = {centre.x * (cell.x + node_spacing) - node.width / 2,
               centre.y * (cell.y + node_spacing) - node.height / 2};
    low = {std::min(low.x, node.at.x), std::min(low.y, node.at.y)};
  }
  Point high;
  for (const auto id : nodes) {
    Picture::Node& node = picture.nodes[id];
    node.at = node.at - low + Point{loop_height / 2, loop_height};
    high = {std::max(high.x, node.right()), std::max(high.y, node.bottom())};
  }
  return high + Point{loop_height / 2, loop_height / 2};
}

}  // namespace

Rect place_graph(const Trace& trace, const Forest& forest, Picture& picture, Point corner, const Page& page) {
  std::map<Trace::BoxId, std::vector<Trace::NodeId>> groups;
  for (const auto id : neighbourly_order(trace, forest)) groups[trace.nodes[id].box].push_back(id);
  Rect taken{corner};
  Point next;
  double widest = 0;
  for (const auto& [box, nodes] : groups) {
    Point size = arrange(nodes, picture);
    // The groups of a labelling are alike, so the first tells how many of them suit a row.
    if (widest == 0) widest = std::sqrt(static_cast<double>(groups.size()) * size.x * size.y * page.ratio);
    if (next.x > widest && trace.kind == Trace::Kind::labelling) next = {0, taken.height + node_spacing / 2};
    Point origin = corner + next;
    if (box != none<Trace::BoxId>) {
      Picture::Box& drawn = picture.boxes[box];
      move_box(drawn, origin);
      origin = origin + fit_box(drawn, size.x, size.y);
      size = {drawn.width, drawn.height};
    }
    for (const auto id : nodes) move_node(picture.nodes[id], origin + picture.nodes[id].at);
    taken.width = std::max(taken.width, next.x + size.x);
    taken.height = std::max(taken.height, next.y + size.y);
    next.x += size.x + node_spacing / 2;
  }
  return taken;
}

}  // namespace abduce::traces
