// Places what is not a tree. Graphviz does this better, but HTML and TikZ must do without it.
#pragma once

#include "traces/layout/picture.hpp"

namespace abduce::traces {

/// Places the nodes of a graph from `corner` on: each box's nodes on a ring, or on a grid if they
/// are many, and the boxes side by side. Returns the space taken.
Rect place_graph(const Trace& trace, const Forest& forest, Picture& picture, Point corner, const Page& page);

}  // namespace abduce::traces
