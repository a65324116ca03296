#include "traces/model/forest.hpp"

#include <algorithm>

namespace abduce::traces {

Forest::Forest(const Trace& trace)
    : edge_in(trace.nodes.size(), none<Trace::EdgeId>),
      parent(trace.nodes.size(), none<Trace::NodeId>),
      edges_out(trace.nodes.size()),
      root(trace.boxes.size(), none<Trace::NodeId>) {
  for (const auto id : trace.edges.ids()) {
    const Trace::Edge& edge = trace.edges[id];
    edges_out[edge.from].push_back(id);
    if (edge.cross) continue;
    edge_in[edge.to] = id;
    parent[edge.to] = edge.from;
  }
  for (const auto id : trace.nodes.ids()) {
    const auto box = trace.nodes[id].box;
    if (box != none<Trace::BoxId>) root[box] = std::min(root[box], id);
  }
}

Timeline::Timeline(const Trace& trace)
    : node(trace.nodes.size()),
      mark(trace.nodes.size()),
      edge(trace.edges.size()),
      box(trace.boxes.size(), UINT32_MAX),
      rows_(trace.tables.empty() ? 0 : trace.tables.front().rows.size()) {
  for (auto number = static_cast<uint32_t>(trace.steps.size()); number > 0; --number) {
    const Trace::Step& step = trace.steps[number - 1];
    if (step.node != none<Trace::NodeId>) {
      node[step.node] = number;
      mark[step.node] = std::max(mark[step.node], number);
    }
    if (step.edge != none<Trace::EdgeId>) edge[step.edge] = number;
    if (static_cast<size_t>(step.row) < rows_.size()) rows_[step.row] = number;
  }
  for (const auto id : trace.edges.ids()) {
    edge[id] = std::max({edge[id], node[trace.edges[id].from], node[trace.edges[id].to]});
  }
  for (const auto id : trace.nodes.ids()) {
    const auto around = trace.nodes[id].box;
    if (around != none<Trace::BoxId>) box[around] = std::min(box[around], node[id]);
  }
}

Trace::SetId h_above(const Trace& trace, const Forest& forest, Trace::NodeId node) {
  const auto parent = forest.parent[node];
  return parent == none<Trace::NodeId> ? none<Trace::SetId> : trace.nodes[parent].h;
}

}  // namespace abduce::traces
