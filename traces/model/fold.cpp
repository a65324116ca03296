#include "traces/model/fold.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "traces/model/forest.hpp"

namespace abduce::traces {
namespace {

/// From the root to the first success of the outermost derivation; empty if there is none.
std::vector<Trace::NodeId> path_to_success(const Trace& trace, const Forest& forest) {
  std::vector<Trace::NodeId> path;
  for (auto id : trace.nodes.ids()) {
    if (trace.nodes[id].mark != Trace::Mark::success || trace.nodes[id].box != trace.nodes.front().box)
      continue;
    for (; id != none<Trace::NodeId>; id = forest.parent[id]) path.push_back(id);
    break;
  }
  std::reverse(path.begin(), path.end());
  return path;
}

IdVector<Trace::NodeId, bool> nodes_to_keep(const Trace& trace, const Forest& forest, size_t most) {
  IdVector<Trace::NodeId, bool> kept(trace.nodes.size());
  std::vector<Trace::NodeId> queue;
  const auto keep = [&](Trace::NodeId id) {
    if (kept[id] || queue.size() == most) return;
    kept[id] = true;
    queue.push_back(id);
  };
  const auto path = path_to_success(trace, forest);
  const bool whole = path.size() <= most * 2 / 3;
  for (size_t i = 0; i < path.size(); ++i) {
    if (whole || i <= most / 3 || path.size() - i <= most / 6) keep(path[i]);
  }
  for (const auto id : trace.nodes.ids()) {
    if (forest.parent[id] == none<Trace::NodeId>) keep(id);
  }
  for (size_t next = 0; next < queue.size();) {
    for (const auto edge : forest.edges_out[queue[next++]]) {
      if (!trace.edges[edge].cross) keep(trace.edges[edge].to);
    }
  }
  return kept;
}

class Folder {
 public:
  Folder(const Trace& trace, uint32_t most)
      : trace_(trace),
        most_(most),
        forest_(trace),
        kept_(nodes_to_keep(trace, forest_, most)),
        edge_image_(trace.edges.size(), none<Trace::EdgeId>),
        out_{trace.kind, trace.title, trace.caption, trace.clauses, trace.sets, trace.boxes} {
    out_.cites_lines = trace.cites_lines;
    out_.truncated = trace.truncated;
  }

  Trace run() && {
    copy_nodes();
    copy_edges();
    copy_tables();
    copy_steps();
    return std::move(out_);
  }

 private:
  struct Stub {
    Trace::NodeId node = none<Trace::NodeId>;
    size_t count = 0;
  };

  void copy_nodes() {
    IdVector<Trace::NodeId, Trace::NodeId> kept_above;
    std::map<Trace::NodeId, Stub> stubs;
    for (const auto id : trace_.nodes.ids()) {
      const auto parent = forest_.parent[id];
      const auto above = parent == none<Trace::NodeId> || kept_[parent] ? parent : kept_above[parent];
      kept_above.add(above);
      if (kept_[id]) {
        image_.add(out_.nodes.add(trace_.nodes[id]));
        continue;
      }
      Stub& stub = stubs[above];
      if (stub.count++ == 0) stub.node = add_stub(above);
      image_.add(stub.node);
    }
    for (const auto& [above, stub] : stubs)
      out_.nodes[stub.node].literals = {fmt::format("… {} more", stub.count)};
  }

  Trace::NodeId add_stub(Trace::NodeId above) {
    if (above == none<Trace::NodeId>) return out_.nodes.add({.goal = false});
    const Trace::Node& parent = trace_.nodes[above];
    return out_.nodes.add({.box = parent.box, .goal = false, .h = parent.h});
  }

  void copy_edges() {
    std::vector<bool> stub_linked(out_.nodes.size());
    size_t crossing = 0;
    const size_t most_crossing = 3 * most_;
    for (const auto id : trace_.edges.ids()) {
      Trace::Edge edge = trace_.edges[id];
      if (edge.cross && (!kept_[edge.from] || !kept_[edge.to] || ++crossing > most_crossing)) continue;
      if (!kept_[edge.to]) {
        if (!kept_[edge.from] || stub_linked[index(image_[edge.to])]) continue;
        stub_linked[index(image_[edge.to])] = true;
        edge = {edge.from, edge.to};
      }
      edge.from = image_[edge.from];
      edge.to = image_[edge.to];
      edge_image_[id] = out_.edges.add(std::move(edge));
    }
    if (crossing > most_crossing)
      out_.caption += fmt::format(" ({} edges not drawn)", crossing - most_crossing);
  }

  size_t most_rows() const { return std::max<size_t>(most_ / 5, 1); }

  void copy_tables() {
    out_.tables = trace_.tables;
    for (Trace::Table& table : out_.tables) {
      if (table.rows.size() <= most_rows()) continue;
      const size_t hidden = table.rows.size() - most_rows();
      if (table.decisive >= static_cast<int32_t>(most_rows())) {
        table.rows[most_rows() - 1] = table.rows[table.decisive];
        table.decisive = static_cast<int32_t>(most_rows() - 1);
      }
      table.rows.resize(most_rows());
      table.rows.push_back({fmt::format("… {} more", hidden)});
    }
  }

  /// A stub takes over the first step about any of its nodes, so that it appears at the right time.
  void copy_steps() {
    std::vector<bool> seen(out_.nodes.size());
    for (Trace::Step step : trace_.steps) {
      if (step.row >= 0 && static_cast<size_t>(step.row) > most_rows()) continue;
      if (step.node != none<Trace::NodeId>) {
        if (!kept_[step.node] && seen[index(image_[step.node])]) continue;
        step.node = image_[step.node];
        seen[index(step.node)] = true;
      }
      if (step.edge != none<Trace::EdgeId>) step.edge = edge_image_[step.edge];
      out_.steps.push_back(std::move(step));
    }
  }

  const Trace& trace_;
  size_t most_;
  Forest forest_;
  IdVector<Trace::NodeId, bool> kept_;
  IdVector<Trace::NodeId, Trace::NodeId> image_;  ///< a node's copy, or the stub that counts it
  IdVector<Trace::EdgeId, Trace::EdgeId> edge_image_;
  Trace out_;
};

}  // namespace

Trace fold(const Trace& trace, uint32_t most) { return most == 0 ? trace : Folder(trace, most).run(); }

}  // namespace abduce::traces
