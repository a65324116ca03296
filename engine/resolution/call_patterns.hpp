// A closer look at predicates that seem to lie on odd loops.
#pragma once

#include "engine/resolution/context.hpp"

namespace abduce {

/// Whether the outermost symbols of their arguments show that no atom of those predicates leads back to
/// itself, or on for ever, through `not`. So it is with `holds(wet) :- not holds(covered).` False if that
/// takes long.
bool are_odd_loops_only_apparent(Context& context, Budget& budget);

}  // namespace abduce
