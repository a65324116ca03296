// From statements to rules that are simple to instantiate.
//
// A rule has no pool, and no name that `#const` defines. Each range, and all arithmetic in a positive atom,
// is a literal of its own. Its variables have slots. A choice has become one rule for each element, and one
// denial for each bound.
#pragma once

#include <map>
#include <vector>

#include "parser/clingo/grounding/values.hpp"
#include "parser/clingo/syntax/statements.hpp"

namespace abduce::clingo {

struct Rule {
  enum Kind : uint8_t {
    normal,
    choice,
    denial,
    disjunction,
    possibility,  ///< the head may become true, through a disjunction or from outside
  };

  Kind kind = normal;
  Expression head;
  std::vector<Element> disjuncts;
  Conjunction body;
  std::vector<Aggregate>
      aggregates;             ///< their elements have a tuple and a condition; for `all`, variants too
  std::vector<Symbol> names;  ///< of the variables, by slot
  uint32_t globals = 0;       ///< the first so many slots are of the variables outside elements
  Location location = none<Location>;

  bool has_head_atom() const { return kind != denial && kind != disjunction; }
};

/// The hidden predicates that stand in the heads of directives.
struct Sinks {
  explicit Sinks(Program& program);

  Functor show;  ///< of a term
  Functor cost;  ///< of a weight, a priority and a tuple
  Functor path;  ///< from one node to another, along `#edge`s
};

class RuleMaker {
 public:
  /// Throws Error for a constant without a value.
  RuleMaker(Loader& loader, Evaluator& evaluator, const Sinks& sinks, const std::vector<Constant>& constants);

  /// Throws Error.
  void add(Statement statement);
  /// A plain fact, with the values of the constants in it.
  Term substituted(Term fact);

  std::vector<Rule> rules;

 private:
  void define(const std::vector<Constant>& constants);
  void simplify(Expression& term, bool is_atom);
  void add_unpooled(Statement statement);
  std::optional<Conjunction> choice_condition(const Aggregate& head, const Element& element) const;
  void warn_of_shared_local(const Statement& statement, const Element& only);
  void add_choice(const Statement& statement, const Aggregate& head);
  void warn_of_uneven_pool(const std::vector<Element>& variants);
  void add_disjunction(Rule rule, const Aggregate& head);
  void add_edge(Rule rule);
  void finish(Rule rule);
  void finish(Conjunction& literals, Rule& rule);
  void finish(Element& element, Aggregate::Kind kind, Rule& rule);
  void finish_variants(Element& element, Rule& rule);
  std::vector<Expression> tuple_for(const Simple& counted);
  void extract(Expression& term, bool with_arithmetic, Conjunction& into, Rule& rule);
  void project(Simple& literal, const Rule& rule);
  Expression fresh_variable(Rule& rule, Location location);

  Loader& loader_;
  Program& program_ = loader_.program;
  Terms& terms_ = program_.terms;
  Evaluator& evaluator_;
  const Sinks& sinks_;
  std::map<Symbol, Term> constants_;
  Symbol anonymous_ = terms_.symbol("_");
  std::map<Symbol, uint32_t> slots_;  ///< of the rule being finished
  int64_t counted_comparisons_ = 0;
  bool has_edges_ = false;
};

/// The predicate of an atom in a rule.
inline Functor functor_of(const Terms& terms, const Expression& atom) {
  return atom.kind == Expression::value ? terms.functor(atom.term) : atom.functor;
}

}  // namespace abduce::clingo
