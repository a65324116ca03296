// Takes out of a trace the nodes that say nothing to its reader.
#pragma once

#include "traces/model/trace.hpp"

namespace abduce::traces {

enum class Fate : uint8_t {
  kept,
  dropped,  ///< with its steps. Nothing that is kept may hang from it
  merged,   ///< it repeats its parent, which takes its place unless that has other children
};

Trace pruned(Trace trace, const IdVector<Trace::NodeId, Fate>& fates);

}  // namespace abduce::traces
