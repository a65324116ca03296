// What is known about the existential variables of a derivation, apart from their bindings.
//
// A variable is an integer, or no integer, or not yet known to be either. The integers have linear
// constraints. Any variable may have disequalities. There are always more terms, so a disequality that
// involves a variable which need not be an integer can be met by giving that variable a new name. Only those
// between integers can conflict. They are kept apart from the linear constraints, since each would double
// their pieces, and are brought in one at a time when a sample violates them.
#pragma once

#include <optional>
#include <vector>

#include "engine/constraints/integers.hpp"
#include "engine/constraints/substitution.hpp"

namespace abduce {

/// What all the stores of one search work with.
struct Constraining {
  Constraining(Terms& all, Budget& limits)
      : terms(all), budget(limits), substitution(all, limits), integers(all, limits) {}

  Terms& terms;
  Budget& budget;
  Substitution substitution;
  Integers integers;
  /// A store has refused to bind a variable of arithmetic to this term, such as 1+2 or 1.5. The built-ins
  /// would not simply have failed on it, so that failure proves nothing.
  Term doubtful;
};

/// A value: a search copies it at each choice, and marks the substitution. The functions that add to it
/// return false if it has become unsatisfiable, and it must then be dropped. Their terms need not be
/// resolved.
class Store {
 public:
  explicit Store(Constraining& shared) : shared_(&shared), linear_(shared.integers.everything()) {}

  bool is_integer(Term term) const;
  bool is_no_integer(Term term) const;
  /// The variables that have disequalities.
  std::vector<Term> differing() const;
  /// Whether it says anything at all.
  bool is_empty() const { return integers_.empty() && others_.empty() && differences_.empty(); }

  bool unify(Term a, Term b);
  /// For all values of the variables that are not existential.
  bool add_difference(Term a, Term b);
  /// The literal must be resolved and linear. Its variables become integers.
  bool add_arithmetic(const Literal& literal);
  /// The set's variables must be integers already.
  bool exclude(const IntegerSet& set);
  bool add_integer(Term variable);
  bool add_no_integer(Term term);

  /// The assignments that make all the equations true; none unless they are all between integers. Universal
  /// variables count as integers.
  std::optional<IntegerSet> solutions_of(const std::vector<Equation>& equations) const;
  IntegerSet::Bounds bounds(Term variable) const { return linear_.bounds(variable); }

  /// Calls `visit` on each of a few stores that together allow the same values for the variables of `shown`,
  /// with their constraints as terms. These mention other variables only where that cannot be helped. A
  /// variable with one possible value is bound to it for the time of the call.
  void for_cases(Term shown, const std::function<void(const Store&, const std::vector<Term>&)>& visit) const;
  /// Binds every integer, to a value near zero. The store is of no use until that is undone.
  void bind_integers() const;

 private:
  struct Difference {
    Term atom;                             ///< `left \= right` in solved form, or `left =\= right`
    std::optional<IntegerSet> violations;  ///< if it is between integers
    bool is_arithmetic = false;
  };
  enum class Standing { met, open, violated };

  bool follow_bindings();
  bool revise_differences();
  Standing revise(Difference& difference) const;
  bool can_be_equal(const Equation& equation) const;
  bool violates(const IntegerSet::Point& point, const Difference& difference) const;
  /// A solution of the linear constraints that violates no difference. `pick` takes a point from a convex
  /// set.
  template <class Pick>
  std::optional<IntegerSet::Point> find_solution(Pick pick) const;
  void restrict_to(const IntegerSet& set);
  bool is_satisfiable();
  Term with_values(Term difference) const;
  std::vector<Term> simplify_for(std::vector<Term>& shown, IntegerSet& projection) const;

  Constraining* shared_;
  std::vector<Term> integers_;  ///< unbound variables, as are the next
  std::vector<Term> others_;
  IntegerSet linear_;
  std::vector<Difference> differences_;
  std::shared_ptr<const IntegerSet::Point> witness_;  ///< a member of `linear_`, if one is known
};

}  // namespace abduce
