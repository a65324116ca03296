// What can be said of a built-in literal as it stands, and why one that waits can never be decided.
#pragma once

#include <map>

#include "engine/program/decimals.hpp"
#include "engine/prolog/builtins.hpp"
#include "procedures/constructive/literals.hpp"

namespace abduce::constructive {

enum class Test {
  is_true,
  is_false,
  is_open,  ///< it is a constraint, which the store can take
  waits,
};

class BuiltinTests {
 public:
  BuiltinTests(Context& context, Substitution& substitution, Store& store, Literals& literals, Budget& budget)
      : context_(context), substitution_(substitution), store_(store), literals_(literals), budget_(budget) {}

  /// Whether a test is quick. That of a constraint with variables is not, so it is left until it is needed.
  bool is_quick(const Item& item) const;

  /// Sets `waits`. A literal that comes down to an equation becomes one. Its atom must be resolved, except
  /// that of an equation, a difference or a hint.
  Test operator()(Item& item);
  /// For a goal to prove that is evaluated, and waits. It becomes an equation if it has one solution whatever
  /// its variables come to be, as nth1/3 has in a list of variables. Throws Stopped if the evaluation
  /// flounders.
  Test evaluate_early(Item& item);
  /// For a literal with an operand of the wrong type. An abduced atom may hold any term, and arithmetic fails
  /// on a mere name. Elsewhere that is a fault, and the literal waits for good. So it spoils
  /// only the branches that it would have to decide.
  Test after_fault(const Item& item, Fault fault);

  /// A variable of the resolved literal that may yet be bound to a fraction, or no term. The store would take
  /// it for an integer, so the literal waits.
  Term awaited_fraction(const Item& item) const;

  Stopped floundering_on(const Item& item, ClauseId denial = none<ClauseId>) const;

  Fractions* fractions = nullptr;

 private:
  Test test(Item& item);
  Test test_arithmetic(Item& item);
  bool become_sort(Item& item);
  Test test_difference(const Item& item);
  Test test_sort(const Item& item) const;
  Test run_builtin(Item& item);
  Test run_evaluation(Item& item);
  Test run_hint(Item& item);

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Substitution& substitution_;
  Store& store_;
  Literals& literals_;
  Budget& budget_;
  Bindings bindings_{terms_, budget_};
  Builtins builtins_{context_, bindings_, budget_};
  std::map<LiteralId, Fault> faults_;  ///< the last of each literal that has had one
};

}  // namespace abduce::constructive
