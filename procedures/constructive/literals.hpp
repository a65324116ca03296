// Makes the literals of goals, and reads them.
#pragma once

#include "procedures/constructive/goal.hpp"

namespace abduce::constructive {

class Recorder;

enum class Defence {
  admissible,    ///< a hypothesis may help to defend itself
  well_founded,  ///< it may not, so whatever is proved is true in the well-founded model
};

/// A value for each variable of a clause, or no term where it has none yet.
using Values = std::vector<Term>;

class Literals {
 public:
  /// A call adds this to the distance of its body. One that goes down a term that is given adds only 1, since
  /// such a recursion ends by itself.
  static constexpr uint64_t distance_of_a_call = 4096;

  Literals(Context& context, Trail& trail, Substitution& substitution, Store& store, Defence defence)
      : context_(context), trail_(trail), substitution_(substitution), store_(store), defence_(defence) {}

  /// It is told the name of each new variable.
  Recorder* recorder = nullptr;

  // From clauses.

  /// The term with the variables of a derivation. Those that `values` lacks are new, and are filled in.
  Term adopt(Term pattern, Quantifier kind, Values& values, ClauseId named_by = none<ClauseId>);
  /// Unifies the head with a call, and builds only those parts of it that meet a variable.
  bool match_head(ClauseId clause, Term call, Values& values);
  /// The atom with the distance that the body of its clause will have. Matching the head would blur that.
  Item as_caller(Item atom) const;
  Items body_of(ClauseId clause, Quantifier kind, Values& values, const Item& caller);
  Item body_item(LiteralId source, Quantifier kind, Values& values);
  /// The items with the clause's body in place of the atom l, and the equation between l and its head.
  Items resolvent(Items items, size_t position, const Item& l, ClauseId clause, Quantifier kind);

  Traits traits(const Item& item) const { return context_.traits[program_.predicate_of(item.atom)]; }
  /// Whether the atom's predicate recurses on an argument that this call has a value for.
  bool descends(const Item& item) const;
  /// Whether its recursive calls need the loop check.
  bool may_loop(const Item& item) const;

  // From terms.

  Item of(const Literal& literal) const;
  Item of(LiteralKind kind, Term atom) const { return of(Literal{atom, kind}); }
  /// k, for `not k`.
  Item contrary_of(const Item& hypothesis) const;
  Item equation(Term left, Term right) const;
  Item sort(Term subject, TermSorts sorts) const;
  /// A constraint as the store writes them, or as CLP(FD) does.
  Item constraint(Term written) const;

  Item negation(Items parts, const Item& origin) const;
  Items parts_of(const Item& negation) const;

  // From other literals.

  /// One equation that says what all of these do.
  Item all_of(const Items& equations) const;
  /// Of a constraint. The variables of kind `own` in an equation belong to it alone.
  Item opposite_of(const Item& constraint, Quantifier own = Quantifier::universal);
  /// Replaces the variables of kind `from` that `scope` holds by new ones of kind `to`, in every item.
  void requantify(Items& items, Term scope, Quantifier from, Quantifier to);
  /// The same to existential ones, while the old ones live on elsewhere. So a picture gives them other names.
  void copy_variables(Items& items, Term scope, Quantifier from);
  /// Solves the equations, and applies the solution to the other items. What it asks of the variables up to
  /// the kind `kept` stays, as equations at the front. False if there is no solution. The solution applies to
  /// `also` too.
  bool solve_equations(Items& items, Quantifier kept, Term* also = nullptr);

  /// Each literal as one term, so that an atom and its hypothesis do not unify.
  std::vector<Term> as_terms(const Items& items) const;
  bool has(const Item& item, Quantifier kind) const { return substitution_.has(item.atom, kind); }

  // As formulas of arithmetic.

  struct Formula {
    Term term;
    bool is_exact = true;  ///< otherwise it leaves out some of the items
  };

  /// When some values of the variables of kind `hidden` meet the items. Those of them that need not be
  /// numbers are taken to be new names. `around` are further items, which only say what is a number.
  Formula formula_of(const Items& items, Quantifier hidden, const Items& around = {});
  /// Whether the constraint is on variables that the store knows to be numbers, and on nothing else.
  bool is_numeric(const Item& constraint);

  /// A variable of the arithmetic item, of a kind up to `last`, that neither the store nor the items `around`
  /// make a number of the sort that it needs. The result says that it is one.
  std::optional<Item> missing_sort(const Item& item, Quantifier last, const Items& around = {});
  bool has_sort(Term variable, TermSorts wanted, const Items& around);

 private:
  Term formula_of(const Item& item, Quantifier hidden, const std::function<bool(Term)>& is_number);

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Trail& trail_;
  Substitution& substitution_;
  Store& store_;
  Defence defence_;
  Term nil_ = terms_.constant("[]");
  Functor equals_ = terms_.functor("=", 2);
  std::vector<std::pair<Term, Term>> pairs_;
};

}  // namespace abduce::constructive
