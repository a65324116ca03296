// Interval arithmetic, for an expression that is not linear.
#pragma once

#include <optional>
#include <utility>

#include "engine/constraints/store.hpp"

namespace abduce {

using Ends = std::pair<Number, Number>;

/// Two integers between which its value lies, given the domains of its variables. None unless those are
/// finite.
std::optional<Ends> range_of(Term expression, const Terms& terms, const Store& store, Budget& budget);

}  // namespace abduce
