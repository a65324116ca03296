#include "engine/constraints/store.hpp"

#include <algorithm>

#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

bool has_term(const std::vector<Term>& list, Term term) { return std::ranges::count(list, term) > 0; }

/// `X \= a` for one equation, and `[X,Y] \= [a,b]` for several.
Term denial_of(Terms& terms, const std::vector<Equation>& equations) {
  std::vector<Term> variables;
  std::vector<Term> values;
  for (const auto& [variable, value] : equations) {
    variables.push_back(variable);
    values.push_back(value);
  }
  if (equations.size() == 1) return terms.make("\\=", {variables[0], values[0]});
  return terms.make("\\=", {terms.list(variables), terms.list(values)});
}

}  // namespace

bool Store::is_integer(Term term) const {
  return term.is_variable() ? has_term(integers_, term) : shared_->terms.as_integer(term).has_value();
}
bool Store::is_no_integer(Term term) const {
  return term.is_variable() ? has_term(others_, term) : !is_integer(term);
}

bool Store::unify(Term a, Term b) {
  Substitution& substitution = shared_->substitution;
  return substitution.unify(a, b) && (is_empty() || follow_bindings());
}

/// Passes what is known of each variable that has been bound on to its value.
bool Store::follow_bindings() {
  Terms& terms = shared_->terms;
  const auto is_doubtful = [&](Term value) {
    const bool has_a_value =
        value.is_structure() && !is_integer(value) &&
        (terms.is_number(value) || find_function(terms, terms.functor(value)) != nullptr);
    if (has_a_value) shared_->doubtful = value;
    return has_a_value;
  };
  bool changed = false;
  for (const Term variable : std::exchange(integers_, {})) {
    const Term value = shared_->substitution.resolve(variable);
    if (is_doubtful(value) || (!value.is_variable() && !is_integer(value))) return false;
    if (value.is_variable() && !has_term(integers_, value)) integers_.push_back(value);
    if (value == variable) continue;
    restrict_to(shared_->integers.comparing(variable, Relation::equal, value));
    linear_ = linear_.without(variable);
    changed = true;
  }
  for (const Term variable : std::exchange(others_, {})) {
    const Term value = shared_->substitution.resolve(variable);
    if (is_doubtful(value) || is_integer(value)) return false;
    if (value.is_variable() && !has_term(others_, value)) others_.push_back(value);
  }
  return revise_differences() && (!changed || is_satisfiable());
}

bool Store::can_be_equal(const Equation& equation) const {
  const auto [variable, value] = equation;
  return !(is_integer(variable) && is_no_integer(value)) && !(is_no_integer(variable) && is_integer(value));
}

std::optional<IntegerSet> Store::solutions_of(const std::vector<Equation>& equations) const {
  const auto counts = [&](Term term) {
    return is_integer(term) || (term.is_variable() && quantifier(term) == Quantifier::universal);
  };
  if (!std::ranges::all_of(equations,
                           [&](const Equation& one) { return counts(one.variable) && counts(one.value); }))
    return std::nullopt;
  IntegerSet all = shared_->integers.everything();
  for (const auto& [variable, value] : equations)
    all = all & shared_->integers.comparing(variable, Relation::equal, value);
  return all;
}

Store::Standing Store::revise(Difference& difference) const {
  Terms& terms = shared_->terms;
  const Term atom = shared_->substitution.resolve(difference.atom);
  if (atom == difference.atom && difference.violations) return Standing::open;
  if (difference.is_arithmetic) {
    difference = {atom, shared_->integers.solutions(Relation::equal, atom), true};
    return Standing::open;
  }
  const auto equations = shared_->substitution.solve(terms.argument(atom, 0), terms.argument(atom, 1));
  if (!equations || !std::ranges::all_of(*equations, [&](const Equation& one) { return can_be_equal(one); }))
    return Standing::met;
  if (equations->empty()) return Standing::violated;
  difference = {denial_of(terms, *equations), solutions_of(*equations)};
  return Standing::open;
}

bool Store::revise_differences() {
  bool concerns_integers = false;
  for (Difference& one : std::exchange(differences_, {})) {
    const Term before = one.violations ? one.atom : Term();
    const Standing standing = revise(one);
    if (standing == Standing::violated) return false;
    if (standing == Standing::met || std::ranges::count(differences_, one.atom, &Difference::atom) > 0)
      continue;
    concerns_integers = concerns_integers || (one.violations && one.atom != before);
    differences_.push_back(std::move(one));
  }
  return !concerns_integers || is_satisfiable();
}

bool Store::add_difference(Term a, Term b) {
  Difference added{shared_->terms.make("\\=", {a, b})};
  const Standing standing = revise(added);
  if (standing != Standing::open) return standing == Standing::met;
  if (std::ranges::count(differences_, added.atom, &Difference::atom) > 0) return true;
  differences_.push_back(added);
  return !added.violations || is_satisfiable();
}

bool Store::add_integer(Term variable) {
  if (is_integer(variable) || is_no_integer(variable)) return is_integer(variable);
  integers_.push_back(variable);
  return revise_differences();
}

bool Store::add_no_integer(Term term) {
  term = shared_->substitution.resolve(term);
  if (is_integer(term) || is_no_integer(term)) return is_no_integer(term);
  others_.push_back(term);
  return revise_differences();
}

bool Store::add_arithmetic(const Literal& literal) {
  const Term atom = literal.atom;
  for (const Term variable : shared_->substitution.variables(atom, Quantifier::existential)) {
    if (!add_integer(variable)) return false;
  }
  if (literal.relation() == Relation::unequal) {
    Terms& terms = shared_->terms;
    if (!terms.is_compound(terms.argument(atom, 0)) && !terms.is_compound(terms.argument(atom, 1)))
      return add_difference(terms.argument(atom, 0), terms.argument(atom, 1));
    differences_.push_back({terms.rename(atom, terms.functor("=\\=", 2)),
                            shared_->integers.solutions(Relation::equal, atom), true});
  } else if (const auto solutions = shared_->integers.solutions(literal)) {
    restrict_to(*solutions);
  } else {
    throw InternalError("a constraint that is not linear has reached the store");
  }
  return is_satisfiable();
}

bool Store::exclude(const IntegerSet& set) {
  linear_ = linear_ - set;
  witness_.reset();
  return is_satisfiable();
}

bool Store::violates(const IntegerSet::Point& point, const Difference& difference) const {
  if (!difference.violations) return false;
  Terms& terms = shared_->terms;
  const auto value = [&](uint32_t number) {
    const auto found = point.find(Term::variable(number));
    return terms.integer(found == point.end() ? 0 : found->second);
  };
  const Term ground = terms.substitute(difference.atom, value);
  if (!difference.is_arithmetic) return terms.argument(ground, 0) == terms.argument(ground, 1);
  return !shared_->integers.comparing(terms.argument(ground, 0), Relation::equal, terms.argument(ground, 1))
              .is_empty();
}

/// A piece whose point violates a difference is cut into pieces that do not, so no difference comes up twice
/// on one path.
template <class Pick>
std::optional<IntegerSet::Point> Store::find_solution(Pick pick) const {
  for (std::vector<IntegerSet> pieces = linear_.split(); !pieces.empty();) {
    shared_->budget.long_step(100);
    const IntegerSet piece = pieces.back();
    pieces.pop_back();
    auto point = pick(piece);
    if (!point) continue;
    const auto violated =
        std::ranges::find_if(differences_, [&](const Difference& one) { return violates(*point, one); });
    if (violated == differences_.end()) return point;
    const IntegerSet everything = shared_->integers.everything();
    for (const IntegerSet& side : (everything - violated->violations.value_or(everything)).split())
      pieces.push_back(piece & side);
  }
  return std::nullopt;
}

std::vector<Term> Store::differing() const {
  std::vector<Term> atoms(differences_.size());
  std::ranges::transform(differences_, atoms.begin(), &Difference::atom);
  return shared_->substitution.variables(shared_->terms.list(atoms), Quantifier::existential);
}

/// The last solution mostly still serves, and is much cheaper to test than a new one is to find.
bool Store::is_satisfiable() {
  const auto is_violated = [&](const Difference& one) { return violates(*witness_, one); };
  if (witness_ && std::ranges::none_of(differences_, is_violated)) return true;
  auto found = find_solution([](const IntegerSet& rest) { return rest.sample(); });
  witness_ = found ? std::make_shared<const IntegerSet::Point>(std::move(*found)) : nullptr;
  return witness_ != nullptr;
}

void Store::restrict_to(const IntegerSet& set) {
  linear_ = linear_ & set;
  if (witness_ && !set.contains(*witness_)) witness_.reset();
}

void Store::bind_integers() const {
  Terms& terms = shared_->terms;
  const Integers& integers = shared_->integers;
  const auto near_zero = [&](IntegerSet rest) -> std::optional<IntegerSet::Point> {
    if (rest.is_empty()) return std::nullopt;
    IntegerSet::Point point;
    for (const Term variable : integers_) {
      const IntegerSet natural = rest & integers.comparing(variable, Relation::at_least, terms.integer(0));
      const auto value = natural.is_empty() ? rest.bounds(variable).greatest : natural.bounds(variable).least;
      if (!value) throw Stopped(Reason::floundered, "an answer needs a number of more than 64 bits");
      point[variable] = *value;
      rest = rest & integers.comparing(variable, Relation::equal, terms.integer(*value));
    }
    return point;
  };
  const auto solution = find_solution(near_zero);
  if (!solution) throw InternalError("a store has no solution");
  for (const auto& [variable, value] : *solution) shared_->substitution.unify(variable, terms.integer(value));
}

/// `X =\= 4-3` as `X =\= 1`.
Term Store::with_values(Term difference) const {
  Terms& terms = shared_->terms;
  std::vector<Term> sides{terms.argument(difference, 0), terms.argument(difference, 1)};
  for (Term& side : sides) {
    if (!side.is_ground() || !terms.is_compound(side) || !terms.is(difference, "=\\=", 2)) continue;
    const Term unknown = Term::variable(0);
    if (const auto value = shared_->integers.comparing(unknown, Relation::equal, side).bounds(unknown).least)
      side = terms.integer(*value);
  }
  return terms.make(terms.functor(difference), sides);
}

/// Returns the differences that remain, and moves the others into the projection or drops them.
std::vector<Term> Store::simplify_for(std::vector<Term>& shown, IntegerSet& projection) const {
  const auto hidden_in = [&](const Difference& one) {
    std::vector<Term> hidden = shared_->substitution.variables(one.atom, Quantifier::existential);
    std::erase_if(hidden, [&](Term variable) { return has_term(shown, variable); });
    return hidden;
  };
  std::vector<Term> remaining;
  for (const Difference& one : differences_) {
    const std::vector<Term> hidden = hidden_in(one);
    if (one.violations || !std::ranges::all_of(hidden, [&](Term variable) { return is_integer(variable); }))
      continue;
    shown.insert(shown.end(), hidden.begin(), hidden.end());
    remaining.push_back(one.atom);
  }
  // A difference that only trims a bound reads better as that bound. Once it has, another may do so too.
  std::vector<Difference> between_integers;
  std::ranges::copy_if(differences_, std::back_inserter(between_integers),
                       [](const Difference& one) { return one.violations.has_value(); });
  const auto absorbs = [&](const Difference& one) {
    const IntegerSet smaller = projection - one.violations.value_or(projection);
    if (hidden_in(one).empty() && smaller.pieces().size() > projection.pieces().size()) return false;
    projection = smaller;
    return true;
  };
  while (std::erase_if(between_integers, absorbs) > 0) continue;
  for (const Difference& one : between_integers) remaining.push_back(with_values(one.atom));
  for (const Term variable : integers_) {
    if (!has_term(shown, variable)) projection = projection.without(variable);
  }
  return remaining;
}

void Store::for_cases(Term shown,
                      const std::function<void(const Store&, const std::vector<Term>&)>& visit) const {
  Terms& terms = shared_->terms;
  Substitution& substitution = shared_->substitution;
  std::vector<Term> variables = substitution.variables(substitution.resolve(shown), Quantifier::existential);
  IntegerSet projection = linear_;
  const std::vector<Term> differences = simplify_for(variables, projection);
  for (const IntegerSet& piece : projection.pieces()) {
    Store part = *this;
    part.restrict_to(piece);
    if (!part.is_satisfiable()) continue;
    std::vector<Term> constraints = piece.comparisons(terms);
    std::optional<Equation> fixed;
    for (const Term variable : variables) {
      const IntegerSet::Bounds range = is_integer(variable) ? piece.bounds(variable) : IntegerSet::Bounds();
      if (range.least && range.least == range.greatest) fixed = {variable, terms.integer(*range.least)};
    }
    for (const Term one : constraints) {
      const Equation sides{terms.argument(one, 0), terms.argument(one, 1)};
      if (terms.is(one, "=:=", 2) && sides.variable.is_variable() && sides.value.is_variable()) fixed = sides;
    }
    const Substitution::Mark mark = substitution.mark();
    if (fixed) {  // which leaves one variable fewer, so the recursion ends
      if (part.unify(fixed->variable, fixed->value)) part.for_cases(shown, visit);
    } else {
      const Term compared = terms.list(constraints);
      for (const Term variable : variables) {
        if (is_integer(variable) && !terms.contains(compared, variable))
          constraints.push_back(terms.make("integer", {variable}));
        if (is_no_integer(variable))
          constraints.push_back(terms.make("not", {terms.make("integer", {variable})}));
      }
      constraints.insert(constraints.end(), differences.begin(), differences.end());
      visit(part, constraints);
    }
    substitution.undo(mark);
  }
}

}  // namespace abduce
