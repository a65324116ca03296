// Places a forest whose subtrees lie in nested boxes.
//
// A *run* is a path that always goes on to the last child in the same box. It goes down the page, with the
// earlier children's subtrees on its left and the boxes that its goals open in a column on its right. So a
// nested derivation stands beside the goal that asked for it, and nesting adds width where a layered layout
// would add height. A run that grows too tall goes on in a new column, and too many children take more rows.
//
// Children come after their parents, so one backward pass sizes every run and box, and one forward pass
// turns offsets into positions.
#pragma once

#include <cmath>

#include "traces/layout/picture.hpp"

namespace abduce::traces {

/// A node without a parent, or the root of a box that no goal opens.
struct Root {
  Trace::NodeId node;
  Rect extent;  ///< of all that is below it
};

struct Bounds {
  double tallest = HUGE_VAL;
  double widest = HUGE_VAL;
  /// Bit d says that a box which is nested d deep, counting round in fours, goes below the goal that opens it
  /// and not beside it. That suits an upright page.
  uint32_t stacking = 0;
};

class TreeLayout {
 public:
  TreeLayout(const Trace& trace, const Forest& forest, Picture& picture);

  /// Sizes everything, breaking runs and rows of children where they pass these bounds. The caller then sets
  /// where each root goes.
  std::vector<Root> measure(Bounds bounds);
  /// Gives nodes, boxes and the forest's edges their places.
  void place(const std::vector<Root>& roots);

 private:
  struct Slot {
    Trace::NodeId anchor = none<Trace::NodeId>;  ///< the first node of the run that `offset` is measured in
    Point offset;  ///< of the node, or if it starts a run, of that run (with its box, if it is a root)
    Point inset;   ///< of the first node within its run
    Rect extent;   ///< of the run that starts here
    std::vector<Point> via;  ///< corners of the edge from the parent, measured like `offset`
  };
  struct Cursor;

  bool opens_box(Trace::NodeId node) const;
  bool stacks_boxes(Trace::NodeId opener) const;
  bool is_root(Trace::NodeId node) const;
  void measure_run(Trace::NodeId first);
  void put_node(Cursor& run, Trace::NodeId node);
  void stack_boxes(Cursor& run, Trace::NodeId node);
  void put_boxes_beside(Cursor& run, Trace::NodeId node);
  Trace::NodeId put_children(Cursor& run, Trace::NodeId node);
  void close_column(Cursor& run);
  void next_column(Cursor& run, Trace::NodeId node);
  void wrap_in_box(Trace::NodeId root);
  void route(Trace::NodeId node, Point origin);
  const Label& label_into(Trace::NodeId node) const { return picture_.edges[forest_.edge_in[node]].label; }

  const Trace& trace_;
  const Forest& forest_;
  Picture& picture_;
  IdVector<Trace::NodeId, std::vector<Trace::NodeId>> below_;   ///< children in the same box
  IdVector<Trace::NodeId, std::vector<Trace::NodeId>> beside_;  ///< roots of the boxes that a node opens
  IdVector<Trace::NodeId, bool> starts_run_;
  IdVector<Trace::NodeId, Slot> slots_;
  IdVector<Trace::BoxId, uint32_t> depth_;
  Bounds bounds_;
};

/// Puts a box's title and border around contents of the given size. Returns the contents' offset.
Point fit_box(Picture::Box& box, double width, double height);
void move_box(Picture::Box& box, Point to);
void move_node(Picture::Node& node, Point to);

}  // namespace abduce::traces
