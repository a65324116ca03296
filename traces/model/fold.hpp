// Cuts a trace down to what a still picture can hold.
#pragma once

#include "traces/model/trace.hpp"

namespace abduce::traces {

/// Keeps at most `most` nodes: the path to the first success (its two ends, if it is long), and then the
/// nodes nearest to it. Whatever is left out below a node becomes one child, "… 37 more". Cross edges and
/// table rows are limited in proportion, and steps about what is left out are dropped. 0 keeps everything.
Trace fold(const Trace& trace, uint32_t most);

}  // namespace abduce::traces
