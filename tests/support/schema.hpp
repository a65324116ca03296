// Small first-order abductive programs, as data that the tests can print, shuffle and evaluate by brute
// force.
//
// The predicates are fixed: h/1 is abducible, g/1 is a default abducible, n/1 has facts, and p/1, q/1, r/2
// and s/0 have rules. A term is a variable (X, Y or Z), an integer, the name `a`, or f(…) of one of these.
#pragma once

#include <string>
#include <vector>

#include "tests/support/property.hpp"

namespace abduce::test {

struct Schema {
  struct Literal {
    enum Kind { atom, negation, assignment, comparison } kind = atom;
    std::string name;  ///< of the predicate or the operator
    /// An assignment has its target and then two operands.
    std::vector<std::string> terms;
    bool retractible = false;

    std::string text() const;
  };
  using Body = std::vector<Literal>;
  struct Clause {
    Literal head;  ///< without a name for a denial
    Body body;
  };

  std::vector<Clause> clauses;
  std::vector<Body> queries;

  std::string text() const;
  /// The same, with bounds on the variables of each operation or comparison that has two. Then a window of
  /// integers behaves as all of them do, and its edges make no difference.
  Schema bounded() const;
  /// The same program in the spelling of CLP(FD), where each sum is first held by a variable.
  std::string clpfd_text() const;
  /// The same clauses and literals in another order.
  Schema shuffled(unsigned seed) const;
};

std::string text_of(const Schema::Body& body);

/// With `names`, there is neither arithmetic nor a function symbol.
enum class Flavour { arithmetic, function_symbols, names };

Schema random_schema(const Genes& genes, Flavour flavour);

}  // namespace abduce::test
