#include "parser/clingo/syntax/pools.hpp"

#include <algorithm>

namespace abduce::clingo {
namespace {

Expression* first_pool_in(Expression& term) {
  if (term.kind == Expression::pool) return &term;
  for (Expression& part : term.parts) {
    if (Expression* found = first_pool_in(part)) return found;
  }
  return nullptr;
}

/// `for_its_terms(whole, visit)` visits the terms whose pools make copies of the whole.
template <class Whole, class ForItsTerms>
std::vector<Whole> copies_of(Whole first, ForItsTerms for_its_terms, Budget& budget) {
  const auto first_pool = [&](Whole& whole) {
    Expression* found = nullptr;
    for_its_terms(whole, [&](Expression& term, bool /*is_atom*/) {
      found = found != nullptr ? found : first_pool_in(term);
    });
    return found;
  };
  std::vector<Whole> done;
  std::vector<Whole> rest;
  rest.push_back(std::move(first));
  while (!rest.empty()) {
    Whole whole = std::move(rest.back());
    rest.pop_back();
    Expression* pool = first_pool(whole);
    if (pool == nullptr) {
      done.push_back(std::move(whole));
      continue;
    }
    std::vector<Expression> alternatives = std::move(pool->parts);
    for (size_t i = alternatives.size(); i-- > 0;) {
      budget.poll();
      *pool = std::move(alternatives[i]);
      rest.push_back(whole);
    }
  }
  return done;
}

/// A plain disjunct is left to its statement.
void unpool_elements(Aggregate& aggregate, Budget& budget) {
  const auto for_its_terms = [](Element& element, const auto& visit) { for_terms(element, visit); };
  for (Element& element : std::exchange(aggregate.elements, {})) {
    if (is_global(aggregate, element)) {
      aggregate.elements.push_back(std::move(element));
      continue;
    }
    if (aggregate.kind >= Aggregate::all)
      element.variants =
          copies_of(Element{.literal = std::exchange(element.literal, {})}, for_its_terms, budget);
    for (Element& copy : copies_of(std::move(element), for_its_terms, budget))
      aggregate.elements.push_back(std::move(copy));
  }
}

}  // namespace

std::vector<Statement> unpooled(Statement statement, Budget& budget) {
  if (statement.head) unpool_elements(*statement.head, budget);
  for (Aggregate& aggregate : statement.aggregates) unpool_elements(aggregate, budget);
  const auto for_its_terms = [](Statement& whole, const auto& visit) {
    if (whole.head) {
      for (Element& element : whole.head->elements) {
        if (is_global(*whole.head, element)) for_terms(element, visit);
      }
      for (Bound& bound : whole.head->bounds) visit(bound.value, false);
    }
    for (Simple& literal : whole.body) for_terms(literal, visit);
    for (Aggregate& aggregate : whole.aggregates) {
      for (Bound& bound : aggregate.bounds) visit(bound.value, false);
    }
  };
  return copies_of(std::move(statement), for_its_terms, budget);
}

}  // namespace abduce::clingo
