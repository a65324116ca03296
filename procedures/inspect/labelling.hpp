// Extensions as the field of argumentation draws them: the graph once for each, with every argument marked
// in, out or undecided. For a program the graph is that of its atoms, marked true, false or undefined.
#pragma once

#include <vector>

#include "engine/resolution/context.hpp"
#include "procedures/core/reasoner.hpp"

namespace abduce {

/// So many extensions are drawn at most.
constexpr size_t most_labellings = 12;

/// It has no title and no caption.
Trace draw_labellings(Context& context, const std::vector<Extension>& extensions, Budget& budget);

}  // namespace abduce
