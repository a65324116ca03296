// What a trace leaves implicit: who is whose child, and when each part appears.
#pragma once

#include <vector>

#include "traces/model/trace.hpp"

namespace abduce::traces {

struct Forest {
  explicit Forest(const Trace& trace);

  IdVector<Trace::NodeId, Trace::EdgeId> edge_in;  ///< from the parent; none for a root
  IdVector<Trace::NodeId, Trace::NodeId> parent;
  IdVector<Trace::NodeId, std::vector<Trace::EdgeId>> edges_out;  ///< in order, cross edges included
  IdVector<Trace::BoxId, Trace::NodeId> root;                     ///< none for a box without nodes
};

/// Steps count from 1 here, and 0 stands for "from the start".
struct Timeline {
  explicit Timeline(const Trace& trace);

  IdVector<Trace::NodeId, uint32_t> node;
  IdVector<Trace::NodeId, uint32_t> mark;
  IdVector<Trace::EdgeId, uint32_t> edge;  ///< never before both of its ends
  IdVector<Trace::BoxId, uint32_t> box;
  uint32_t row(size_t table, size_t at) const { return table == 0 && at < rows_.size() ? rows_[at] : 0; }

 private:
  std::vector<uint32_t> rows_;
};

/// H at the node's parent, or the empty set at a root.
Trace::SetId h_above(const Trace& trace, const Forest& forest, Trace::NodeId node);

}  // namespace abduce::traces
