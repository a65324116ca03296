// The statements of clingo's language, as trees.
//
// A file takes this way through the folder. statements.cpp parses it. rules.cpp turns each statement into
// simple rules. instantiator.cpp finds their ground instances bottom-up, as gringo does. aggregates.cpp and
// thresholds.cpp turn each ground aggregate into normal rules, and output.cpp hands all of them to the core.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/base/diagnostics.hpp"
#include "engine/terms/functions.hpp"
#include "engine/terms/relation.hpp"
#include "engine/terms/terms.hpp"

namespace abduce::clingo {

/// The functions over these trees recurse, so the parser bounds their depth.
constexpr uint32_t max_depth = 500;

struct Expression {
  enum Kind : uint8_t { value, variable, function, operation, range, pool };

  Kind kind = value;
  const Function* op = nullptr;  ///< of an operation
  Location location = none<Location>;
  Term term;                        ///< of a value
  Symbol name = none<Symbol>;       ///< of a variable or a function
  uint32_t slot = 0;                ///< a variable's place among the values of its rule
  Functor functor = none<Functor>;  ///< of a function, once rules.cpp has seen it
  std::vector<Expression> parts;

  bool is(Operation wanted) const { return kind == operation && op->operation == wanted; }

  template <class Visit>
  void for_variables(const Visit& visit) const {
    if (kind == variable) visit(*this);
    for (const Expression& part : parts) part.for_variables(visit);
  }
};

/// A relation and its right side. What stands on its left is an aggregate, or the term before it in a chain.
struct Bound {
  Relation relation;
  Expression value;
};

/// An atom or a comparison. `#true` is 0 = 0, and `#false` is 0 != 0.
struct Simple {
  enum Kind : uint8_t { atom, comparison, in_range };

  Kind kind = atom;
  uint8_t nots = 0;  ///< before an atom or a chain. A single comparison has the opposite relation instead
  Relation relation = Relation::equal;
  Expression left;  ///< or the atom
  Expression right;
  std::vector<Bound> links;  ///< the rest of a chain such as `1 < X < 5`

  bool is_positive_atom() const { return kind == atom && nots == 0; }
};

inline Simple negation_of(Simple literal) {
  if (literal.kind == Simple::atom) {
    literal.nots = literal.nots == 1 ? 2 : 1;
  } else if (literal.links.empty()) {
    literal.relation = opposite(literal.relation);
  } else {
    literal.nots = 1 - literal.nots;
  }
  return literal;
}

using Conjunction = std::vector<Simple>;

/// `tuple : literal : condition`, of which each kind of aggregate has some parts.
struct Element {
  std::vector<Expression> tuple;
  std::optional<Simple> literal;
  Conjunction condition;
  /// The literal before a `:` may have pools and ranges, and so stand for several. In a head they all hold,
  /// and in a body one of them does. They move here, each with its ranges as its condition.
  std::vector<Element> variants;
};

/// Calls `visit` on each term of a Simple or an Element, with whether it is an atom.
template <class Whole, class Visit>
void for_terms(Whole& whole, const Visit& visit) {
  if constexpr (std::is_same_v<std::remove_const_t<Whole>, Simple>) {
    visit(whole.left, whole.kind == Simple::atom);
    if (whole.kind != Simple::atom) visit(whole.right, false);
    for (auto& link : whole.links) visit(link.value, false);
  } else {
    for (auto& part : whole.tuple) visit(part, false);
    if (whole.literal) for_terms(*whole.literal, visit);
    for (auto& literal : whole.condition) for_terms(literal, visit);
    for (auto& variant : whole.variants) for_terms(variant, visit);
  }
}

template <class Whole, class Visit>
void for_variables(const Whole& whole, const Visit& visit) {
  for_terms(whole, [&](const Expression& term, bool /*is_atom*/) { term.for_variables(visit); });
}

struct Aggregate {
  enum Kind : uint8_t {
    count,
    sum,
    positive_sum,
    min,
    max,
    set,  ///< braces without a name, which count literals
    all,  ///< a conditional literal in a body
    any,  ///< a disjunction in a head
  };

  Kind kind = set;
  uint8_t nots = 0;
  std::vector<Bound> bounds;
  std::vector<Element> elements;
  std::string_view text;  ///< of the elements, as written
  Location location = none<Location>;
};

struct Statement {
  /// For `#show`, `#edge` and the costs, the head's "atom" is a tuple of their terms.
  enum Kind : uint8_t { rule, show, cost, edge, external };

  Kind kind = rule;
  std::optional<Aggregate> head;  ///< one atom is a disjunction of one element
  Conjunction body;
  std::vector<Aggregate> aggregates;  ///< the rest of the body
  Location location = none<Location>;
  std::string_view text;
};

}  // namespace abduce::clingo
