// Small queries to the solver, under the semantics of a larger one.
#pragma once

#include <optional>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

struct Conjunction {
  std::vector<Literal> literals;
  std::vector<Symbol> names;  ///< of its variables

  Conjunction first(size_t count) const {
    return {{literals.begin(), literals.begin() + static_cast<ptrdiff_t>(count)}, names};
  }
};

/// A credulous query for the conjunction, in the scope of `outer`.
Inquiry probe(const Inquiry& outer, const Conjunction& goal);
/// The values of its variables in some extension that has it; none if there is none.
std::optional<std::vector<Term>> solve(const Inquiry& outer, const Conjunction& goal, Budget& budget);

}  // namespace abduce
