// A pool such as `p(a;b)` stands for a copy of its rule, or of its element, for each alternative.
#pragma once

#include <vector>

#include "engine/base/budget.hpp"
#include "parser/clingo/syntax/syntax.hpp"

namespace abduce::clingo {

/// The statements without pools that this one stands for.
std::vector<Statement> unpooled(Statement statement, Budget& budget);

/// Whether the element of a head is a plain disjunct, whose variables are the rule's own.
inline bool is_global(const Aggregate& head, const Element& element) {
  return head.kind == Aggregate::any && element.condition.empty();
}

}  // namespace abduce::clingo
