// Draws the edges that no tree holds.
#pragma once

#include "traces/layout/picture.hpp"

namespace abduce::traces {

/// The height of an edge from a node to itself.
constexpr double loop_height = 34;

/// Gives every edge without points a curve between its placed nodes: of several shapes, the one that crosses
/// the least text. Curves stay below and to the right of the body's corner. Returns the body, grown to hold
/// them.
Rect add_curves(const Trace& trace, Picture& picture, Rect body);

}  // namespace abduce::traces
