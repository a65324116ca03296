#include "traces/layout/tree_layout.hpp"

#include <algorithm>

namespace abduce::traces {
namespace {

constexpr double stem = 9;  // from a node's left side to the edges above and below it
constexpr double sibling_gap = 24;
constexpr double box_padding = 11;
constexpr double gutter = 22;  // between a run and its boxes
constexpr double arrow_room = 14;
constexpr double title_room = 14;  // after a title, for the sign that folds the box in HTML

/// How far below a node's top its first line is centred.
double waist(const Picture::Node& node) {
  return (node.height - node.label.height + node.label.lines[0].height()) / 2;
}

}  // namespace

Point fit_box(Picture::Box& box, double width, double height) {
  const Point inset{box_padding, box.label.height + box_padding};
  box.width = std::max(width, box.label.width + title_room) + 2 * box_padding;
  box.height = inset.y + height + box_padding - 2;
  return inset;
}

void move_box(Picture::Box& box, Point to) {
  box.at = to;
  box.label.at = to + Point{box_padding, 4.5};
}

void move_node(Picture::Node& node, Point to) {
  node.at = to;
  node.label.at = to + Point{node.width - node.label.width, node.height - node.label.height} * 0.5;
}

/// The state of the run being measured.
struct TreeLayout::Cursor {
  Trace::NodeId first;
  Point at;               ///< of the next node
  double right = 0;       ///< of everything so far
  double bottom = 0;      ///< of this column
  double height = 0;      ///< of the earlier columns
  double floor = 0;       ///< of the last node, with the boxes that are stacked below it
  double next_box_y = 0;  ///< the highest place left for a box
  std::vector<Trace::NodeId> boxes;

  void cover(Point corner, double wide, double high) {
    right = std::max(right, corner.x + wide);
    bottom = std::max(bottom, corner.y + high);
  }
};

TreeLayout::TreeLayout(const Trace& trace, const Forest& forest, Picture& picture)
    : trace_(trace),
      forest_(forest),
      picture_(picture),
      below_(trace.nodes.size()),
      beside_(trace.nodes.size()),
      starts_run_(trace.nodes.size(), true) {
  for (const auto id : trace.nodes.ids()) {
    if (is_root(id)) continue;
    const auto parent = forest.parent[id];
    (opens_box(id) ? beside_ : below_)[parent].push_back(id);
    if (opens_box(id)) picture.boxes[trace.nodes[id].box].around = trace.nodes[parent].box;
  }
  for (const Trace::Box& box : trace.boxes)
    depth_.add(box.parent == none<Trace::BoxId> ? 0 : depth_[box.parent] + 1);
  for (const auto& children : below_) {
    if (!children.empty()) starts_run_[children.back()] = false;
  }
}

bool TreeLayout::opens_box(Trace::NodeId node) const {
  const auto box = trace_.nodes[node].box;
  return box != none<Trace::BoxId> && forest_.root[box] == node;
}

bool TreeLayout::stacks_boxes(Trace::NodeId opener) const {
  const auto box = trace_.nodes[opener].box;
  return (bounds_.stacking >> (box == none<Trace::BoxId> ? 0 : depth_[box] % 4) & 1U) != 0;
}

bool TreeLayout::is_root(Trace::NodeId node) const {
  if (forest_.parent[node] == none<Trace::NodeId>) return true;
  const auto box = trace_.nodes[node].box;
  return trace_.nodes[forest_.parent[node]].box != (opens_box(node) ? trace_.boxes[box].parent : box);
}

std::vector<Root> TreeLayout::measure(Bounds bounds) {
  bounds_ = bounds;
  slots_.assign(trace_.nodes.size(), {});
  std::vector<Root> roots;
  for (size_t i = trace_.nodes.size(); i-- > 0;) {
    const auto id = static_cast<Trace::NodeId>(i);
    if (starts_run_[id]) measure_run(id);
    if (is_root(id)) roots.push_back({id, slots_[id].extent});
  }
  std::reverse(roots.begin(), roots.end());
  return roots;
}

void TreeLayout::measure_run(Trace::NodeId first) {
  Cursor run{first};
  for (auto node = first; node != none<Trace::NodeId>; node = put_children(run, node)) {
    const double reach = beside_[node].empty() ? run.at.y : std::max(run.at.y, run.next_box_y);
    const bool lone_leaf = below_[node].empty() && beside_[node].empty();
    if (node != first && reach > bounds_.tallest && !lone_leaf) next_column(run, node);
    put_node(run, node);
  }
  close_column(run);
  slots_[first].extent = {{}, run.right, run.height};
  if (opens_box(first)) wrap_in_box(first);
}

void TreeLayout::wrap_in_box(Trace::NodeId root) {
  Picture::Box& box = picture_.boxes[trace_.nodes[root].box];
  Slot& slot = slots_[root];
  slot.extent.at = fit_box(box, slot.extent.width, slot.extent.height);
  slot.extent.width = box.width;
  slot.extent.height = box.height;
}

void TreeLayout::stack_boxes(Cursor& run, Trace::NodeId node) {
  for (const auto root : beside_[node]) {
    Slot& box = slots_[root];
    const Label& label = label_into(root);
    box.anchor = run.first;
    box.offset = {run.at.x + 3 * stem + 2, run.floor + label.height + 6};
    run.cover(box.offset, std::max(box.extent.width, label.width), box.extent.height);
    run.floor = box.offset.y + box.extent.height + 4;
  }
}

void TreeLayout::put_boxes_beside(Cursor& run, Trace::NodeId node) {
  const Picture::Node& drawn = picture_.nodes[node];
  for (const auto root : beside_[node]) {
    Slot& box = slots_[root];
    const Label& label = label_into(root);
    // A goal's later boxes share the first one's edge for a while, so their labels stand above them.
    if (root != beside_[node].front()) run.next_box_y += label.height;
    const double level = box.extent.at.y + box.inset.y;
    // A column's first box rises to its top. A later one is level with its goal, so that no edges cross.
    const bool rises = run.boxes.empty() && run.at.y - level > run.next_box_y + gutter;
    if (!run.boxes.empty() && root == beside_[node].front())
      run.at.y = std::max(run.at.y, run.next_box_y + level);
    box.anchor = run.first;
    box.offset.y = rises ? run.next_box_y : std::max(run.next_box_y, run.at.y - level);
    run.next_box_y = box.offset.y + box.extent.height + box_padding;
    run.boxes.push_back(root);
    if (root == beside_[node].front()) run.cover(run.at, drawn.width + label.width + 4, 0);
  }
}

void TreeLayout::put_node(Cursor& run, Trace::NodeId node) {
  const Picture::Node& drawn = picture_.nodes[node];
  if (!stacks_boxes(node)) put_boxes_beside(run, node);
  run.floor = run.at.y + drawn.height;
  if (stacks_boxes(node)) stack_boxes(run, node);
  if (node == run.first) {
    slots_[node].inset = run.at;
  } else {
    slots_[node].anchor = run.first;
    slots_[node].offset = run.at;
    run.cover(run.at, 2 * stem + label_into(node).width, 0);
  }
  run.cover(run.at, drawn.width, drawn.height);
}

/// Puts all but the last child, and moves the cursor to where that one goes.
Trace::NodeId TreeLayout::put_children(Cursor& run, Trace::NodeId node) {
  const auto& children = below_[node];
  if (children.empty()) return none<Trace::NodeId>;
  const auto width_of = [&](Trace::NodeId child) {
    return std::max(slots_[child].extent.width, 2 * stem + label_into(child).width) + sibling_gap;
  };
  double total = 0;
  double labels = 12;
  for (const auto child : children) {
    if (child != children.back()) total += width_of(child);
    labels = std::max(labels, label_into(child).height);
  }
  const double trunk = run.at.x + stem;
  const double left = run.at.x + (total > bounds_.widest ? 2 * stem : 0);
  double bus = run.floor + (children.size() > 1 ? 9 : 0);
  double x = left;
  for (const auto child : children) {
    if (left > run.at.x && x - left > bounds_.widest) {
      x = left;
      bus = run.bottom + sibling_gap;
    }
    Slot& slot = slots_[child];
    slot.via = {{trunk, bus}, {x + stem, bus}};
    const Point corner{x, bus + labels + arrow_room};
    if (child == children.back()) {
      run.at = corner;
      break;
    }
    slot.anchor = run.first;
    slot.offset = corner;
    run.cover(corner, width_of(child) - sibling_gap, slot.extent.height);
    x += width_of(child);
  }
  return children.back();
}

void TreeLayout::close_column(Cursor& run) {
  const double x = run.right + gutter;
  for (const auto root : run.boxes) {
    Slot& box = slots_[root];
    box.offset.x = x;
    run.cover(box.offset, std::max(box.extent.width, label_into(root).width), box.extent.height);
  }
  run.boxes.clear();
  run.height = std::max(run.height, run.bottom);
}

void TreeLayout::next_column(Cursor& run, Trace::NodeId node) {
  close_column(run);
  auto& via = slots_[node].via;
  const double under = std::max(run.bottom, via.back().y) + box_padding;
  const double lane = run.right + sibling_gap;
  const double x = lane + sibling_gap;
  via.insert(via.end(), {{via.back().x, under}, {lane, under}, {lane, 0}, {x + stem, 0}});
  run.height = std::max(run.height, under);
  run.bottom = run.next_box_y = 0;
  run.at = {x, label_into(node).height + arrow_room + 4};
}

void TreeLayout::place(const std::vector<Root>& roots) {
  for (const Root& root : roots) slots_[root.node].offset = root.extent.at;
  IdVector<Trace::NodeId, Point> origins(trace_.nodes.size());
  for (const auto id : trace_.nodes.ids()) {
    const Slot& slot = slots_[id];
    const Point origin = slot.anchor == none<Trace::NodeId> ? Point{} : origins[slot.anchor];
    if (opens_box(id)) move_box(picture_.boxes[trace_.nodes[id].box], origin + slot.offset);
    origins[id] = origin + slot.offset + slot.extent.at;
    move_node(picture_.nodes[id], origins[id] + slot.inset);
    if (!is_root(id)) route(id, origin);
  }
}

void TreeLayout::route(Trace::NodeId node, Point origin) {
  const Picture::Node& from = picture_.nodes[forest_.parent[node]];
  const Picture::Node& to = picture_.nodes[node];
  Picture::Edge& edge = picture_.edges[forest_.edge_in[node]];
  if (opens_box(node) && stacks_boxes(forest_.parent[node])) {
    const Point start{from.at.x + 2 * stem + 1, from.bottom() + 1};
    const Point end = to.at + Point{-2, waist(to)};
    edge.points = {start, {start.x, end.y}, end};
    edge.label.at = picture_.boxes[trace_.nodes[node].box].at - Point{0, edge.label.height + 3};
  } else if (opens_box(node)) {
    const Point start =
        from.at + Point{from.is_outlined() ? from.width : from.label.lines[0].width + 3, waist(from)};
    const Point end = to.at + Point{-2, waist(to)};
    const double lane = picture_.boxes[trace_.nodes[node].box].at.x - gutter / 2;
    edge.points = {start, {lane, start.y}, {lane, end.y}, end};
    edge.label.at = {lane - edge.label.width - 4,
                     start.y + (edge.label.lines.size() > 1 ? 2 : -edge.label.height)};
    if (node != beside_[forest_.parent[node]].front())
      edge.label.at = picture_.boxes[trace_.nodes[node].box].at - Point{0, edge.label.height + 3};
  } else {
    edge.points = {{from.at.x + stem, from.bottom() + 1}};
    for (const Point corner : slots_[node].via) {
      if (corner.y + origin.y > from.bottom() + 1 || edge.points.size() > 1)
        edge.points.push_back(origin + corner);
    }
    edge.points.push_back(to.at + Point{stem, -1});
    edge.label.at = to.at + Point{2 * stem, -edge.label.height - arrow_room / 2};
  }
  edge.points.erase(std::unique(edge.points.begin(), edge.points.end()), edge.points.end());
}

}  // namespace abduce::traces
