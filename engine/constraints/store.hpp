// What is known about the existential variables of a derivation, apart from their bindings.
//
// A variable may be known to be a number, or to be none. A number has an unknown in the linear solver. Any
// variable may have disequalities. There are always more terms, so a disequality that involves a variable
// which need not be a number can be met by giving that variable a new name. It only has to be watched. One
// that is between numbers alone goes to the solver.
#pragma once

#include <functional>

#include "engine/constraints/sorts.hpp"
#include "engine/constraints/substitution.hpp"
#include "engine/constraints/translation.hpp"
#include "engine/linear/point_search.hpp"
#include "engine/linear/projection.hpp"

namespace abduce {

/// The functions that add to it return false if it has become unsatisfiable. The trail must then be undone.
class Store {
 public:
  Store(Context& context, Trail& trail, Substitution& substitution, Budget& budget);

  /// What the term may be.
  TermSorts sorts(Term term) const;
  /// Whether the sorts leave no doubt that the terms differ.
  bool are_apart(Term a, Term b) const { return !sorts(a).meets(sorts(b)); }
  /// Whether arithmetic might have had a value for this term, which is not of the sorts. That is so for
  /// 1+2 and pi, and for 1.5 where an unbound number is an integer. Failure on such a term proves nothing.
  bool is_doubtful(Term term, TermSorts wanted) const;
  /// Null unless the variable is a number.
  const linear::Domain* domain(Term variable) const;

  /// A list of all the disequalities that it has watched.
  Term differences() const { return terms_.list(std::vector(differences_.begin(), differences_.end())); }

  /// Whether it says anything at all.
  bool is_empty() const { return *restricted_ == 0 && differences_.size() == 0; }
  /// The number of its linear constraints, and how much has happened since they last propagated.
  uint32_t size() const { return solver_.size(); }
  uint32_t backlog() const { return solver_.backlog(); }

  // Adding.

  bool unify(Term a, Term b) { return substitution_.unify(a, b) && follow_bindings(); }
  /// To be called after variables have been bound behind its back.
  bool follow_bindings();
  bool narrow(Term term, TermSorts wanted);
  /// For all values of the local variables.
  bool add_difference(Term a, Term b);
  /// Makes the variables of a linear literal numbers, and the literal true or false.
  bool add(const Translation& literal, bool holds = true);

  /// For a list of integers that are known to differ. If they are as many as their values, some member takes
  /// each value. That is nothing new, but it propagates more.
  bool cover(Term list);
  /// Draws the consequences of the linear constraints, and binds each variable that is left with one value.
  bool propagate();

  // Asking.

  /// None unless the literal's variables are numbers, and their domains decide it.
  std::optional<bool> truth_of(const Translation& literal) const;
  /// Whether a search with so many polls shows that there is no solution.
  bool is_refuted(uint64_t effort) { return linear::is_refuted(solver_, effort); }
  /// Decides whether there is a solution, and keeps the one that it finds.
  bool solve();

  // These two are in answers.cpp.

  /// After solve(), calls `visit` for each of a few cases that together allow the same values for the
  /// variables of `shown`, with its constraints as terms. These mention other variables only where that
  /// cannot be helped. A variable with one possible value is bound to it for the time of the call.
  void for_cases(Term shown, const std::function<void(const std::vector<Term>&)>& visit);
  /// During that call, binds each number to its value in one solution. The store is of no use until that is
  /// undone.
  void bind_numbers();

  Translator translate;
  /// The last term that it has refused for a variable, although that was doubtful.
  Term doubtful;

 private:
  using Unknown = linear::Unknown;

  /// What is known of one variable.
  struct Knowledge {
    TermSorts sorts;
    Unknown unknown = none<Unknown>;
  };

  Knowledge knowledge(Term variable) const { return knowledge_[serial(variable)]; }
  Unknown add_unknown(Term variable, bool is_integer);
  linear::Sum sum_of(Term number) const;
  bool pass_on(Term variable);
  bool revise_differences_of(Term variable);
  static linear::Disjunction renamed(linear::Disjunction constraint, const IdVector<Unknown, Unknown>& names);

  // answers.cpp
  std::vector<Term> open_differences(std::vector<Term>& shown);
  bool enter(const linear::Case& one, bool is_the_only_case);
  std::vector<Term> words_for(const linear::Case& one, std::vector<Term> shown);

  Terms& terms_;
  bool is_rational_;
  Trail& trail_;
  Substitution& substitution_;
  Budget& budget_;
  linear::Solver solver_{trail_, budget_};

  TrailedTable<Knowledge> knowledge_{trail_};
  TrailedStack<Term> variables_{trail_};  ///< of the unknowns; no term for one that a translation has made up
  Trailed<uint32_t> restricted_{trail_};  ///< how often the sorts of a variable have been narrowed
  Trailed<uint32_t> followed_{trail_};    ///< how many bindings it has seen
  Trailed<uint32_t> seen_changes_{trail_};

  TrailedStack<Term> differences_{trail_};  ///< each `left \= right`, in solved form
  TrailedTable<uint8_t> is_replaced_{trail_};
  TrailedLists watched_by_{trail_};

  linear::Point solution_;
};

}  // namespace abduce
