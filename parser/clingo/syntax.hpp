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
#include "engine/terms/terms.hpp"

namespace abduce::clingo {

/// The functions over these trees recurse, so the parser bounds their depth.
constexpr uint32_t max_depth = 500;

enum class Operation : uint8_t {
  add,
  subtract,
  multiply,
  divide,
  modulo,
  power,
  bit_and,
  bit_or,
  bit_xor,
  negate,
  complement,
  absolute
};

struct Expression {
  enum Kind : uint8_t { value, variable, function, operation, range, pool };

  Kind kind = value;
  Operation op = Operation::add;
  Location location = none<Location>;
  Term term;                        ///< of a value
  Symbol name = none<Symbol>;       ///< of a variable or a function
  uint32_t slot = 0;                ///< a variable's place among the values of its rule
  Functor functor = none<Functor>;  ///< of a function, once rules.cpp has seen it
  std::vector<Expression> parts;

  template <class Visit>
  void for_variables(const Visit& visit) const {
    if (kind == variable) visit(*this);
    for (const Expression& part : parts) part.for_variables(visit);
  }
};

enum class Relation : uint8_t { less, at_most, equal, unequal, at_least, greater };

/// The relation with its sides swapped.
constexpr Relation mirrored(Relation one) {
  return one == Relation::equal || one == Relation::unequal ? one : static_cast<Relation>(5 - index(one));
}

constexpr Relation opposite(Relation one) {
  if (one == Relation::equal || one == Relation::unequal) return static_cast<Relation>(5 - index(one));
  return static_cast<Relation>(one < Relation::equal ? index(one) + 4 : index(one) - 4);
}

/// An atom or a comparison. `#true` is 0 = 0, and `#false` is 0 != 0.
struct Simple {
  enum Kind : uint8_t { atom, comparison, in_range };

  Kind kind = atom;
  uint8_t nots = 0;  ///< before an atom
  Relation relation = Relation::equal;
  Expression left;  ///< or the atom
  Expression right;

  bool is_positive_atom() const { return kind == atom && nots == 0; }
};

using Conjunction = std::vector<Simple>;

/// `tuple : literal : condition`, of which each kind of aggregate has some parts.
struct Element {
  std::vector<Expression> tuple;
  std::optional<Simple> literal;
  Conjunction condition;
};

template <class Visit>
void for_variables(const Element& element, const Visit& visit) {
  const auto of_literal = [&](const Simple& literal) {
    literal.left.for_variables(visit);
    literal.right.for_variables(visit);
  };
  for (const Expression& part : element.tuple) part.for_variables(visit);
  if (element.literal) of_literal(*element.literal);
  for (const Simple& literal : element.condition) of_literal(literal);
}

/// The aggregate stands on the left of the relation.
struct Bound {
  Relation relation;
  Expression value;
};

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
