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

/// For a product whose value lies between these ends: a factor that has no finite domain, and the ends that
/// follow for it. No factor of integers is larger than the product, unless another is zero.
std::optional<std::pair<Term, Ends>> range_of_factor(Term product, const Ends& ends, const Terms& terms,
                                                     const Store& store);

}  // namespace abduce
