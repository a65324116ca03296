#include "traces/model/pruning.hpp"

#include <utility>

#include "traces/model/forest.hpp"

namespace abduce::traces {
namespace {

/// Drops the boxes that have no node left.
void drop_empty_boxes(Trace& trace) {
  IdVector<Trace::BoxId, bool> is_used(trace.boxes.size());
  for (const Trace::Node& node : trace.nodes) is_used[node.box] = true;
  IdVector<Trace::BoxId, Trace::BoxId> image;
  for (Trace::Box& box : std::exchange(trace.boxes, {})) {
    if (box.parent != none<Trace::BoxId>) box.parent = image[box.parent];
    image.add(is_used[image.next_id()] ? trace.boxes.add(std::move(box)) : none<Trace::BoxId>);
  }
  for (Trace::Node& node : trace.nodes) node.box = image[node.box];
}

}  // namespace

Trace pruned(Trace trace, const IdVector<Trace::NodeId, Fate>& fates) {
  const Forest forest(trace);
  IdVector<Trace::NodeId, Trace::NodeId> image;
  for (Trace::Node& node : std::exchange(trace.nodes, {})) {
    const Trace::NodeId id = image.next_id();
    if (fates[id] == Fate::merged && forest.edges_out[forest.parent[id]].size() == 1) {
      image.add(image[forest.parent[id]]);
      trace.nodes[image.back()] = std::move(node);
    } else {
      image.add(fates[id] == Fate::dropped ? none<Trace::NodeId> : trace.nodes.add(std::move(node)));
    }
  }
  IdVector<Trace::EdgeId, Trace::EdgeId> edge_image;
  for (Trace::Edge& edge : std::exchange(trace.edges, {})) {
    edge.from = image[edge.from];
    edge.to = image[edge.to];
    edge_image.add(edge.to == none<Trace::NodeId> || edge.to == edge.from ? none<Trace::EdgeId>
                                                                          : trace.edges.add(std::move(edge)));
  }
  for (Trace::Step& step : std::exchange(trace.steps, {})) {
    if (step.node != none<Trace::NodeId> && (step.node = image[step.node]) == none<Trace::NodeId>) continue;
    if (step.edge != none<Trace::EdgeId> && (step.edge = edge_image[step.edge]) == none<Trace::EdgeId>)
      continue;
    trace.steps.push_back(std::move(step));
  }
  drop_empty_boxes(trace);
  return trace;
}

}  // namespace abduce::traces
