// A pool such as `p(a;b)` stands for a copy of its rule, or of its element, for each alternative.
#pragma once

#include <vector>

#include "engine/base/budget.hpp"
#include "parser/clingo/syntax.hpp"

namespace abduce::clingo {

/// The statements without pools that this one stands for. A pool in the literal of a conditional literal
/// stays, since it means something else there.
std::vector<Statement> unpooled(Statement statement, Budget& budget);

/// Calls `visit` on each term, with whether it is an atom.
template <class Visit>
void for_terms(Simple& literal, const Visit& visit) {
  visit(literal.left, literal.kind == Simple::atom);
  if (literal.kind != Simple::atom) visit(literal.right, false);
}

template <class Visit>
void for_terms(Element& element, const Visit& visit) {
  for (Expression& part : element.tuple) visit(part, false);
  if (element.literal) for_terms(*element.literal, visit);
  for (Simple& literal : element.condition) for_terms(literal, visit);
}

/// Whether the element of a head is a plain disjunct, whose variables are the rule's own.
inline bool is_global(const Aggregate& head, const Element& element) {
  return head.kind == Aggregate::any && element.condition.empty();
}

}  // namespace abduce::clingo
