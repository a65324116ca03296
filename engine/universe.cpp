#include "engine/universe.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/names.hpp"

namespace abduce {

bool Universe::is_finite() {
  collect();
  return !compound_;
}

const std::vector<Term>& Universe::constants() {
  collect();
  return constants_;
}

void Universe::collect() {
  if (std::exchange(collected_, true)) return;
  const Terms& terms = program_.terms;
  const auto add_arguments = [&](Term atom, bool arithmetic) {
    std::vector<Term> rest(terms.arguments(atom).rbegin(), terms.arguments(atom).rend());
    while (!rest.empty()) {
      const Term term = rest.back();
      rest.pop_back();
      if (terms.is_compound(term)) {
        if (arithmetic) rest.insert(rest.end(), terms.arguments(term).rbegin(), terms.arguments(term).rend());
        if (!arithmetic && !compound_) compound_ = term;
      } else if (term.is_ground()) {
        add(term);
      }
    }
  };
  const auto add_predicate = [&](const Predicate& predicate) {
    for (const ClauseId clause : predicate.clauses) {
      add_arguments(program_.clauses[clause].head, false);
      for (const Literal& literal : program_.body(clause)) {
        add_arguments(literal.atom, literal.kind >= LiteralKind::is && literal.kind <= LiteralKind::unequal);
      }
    }
  };
  for (const Predicate& predicate : program_.predicates) {
    if (!predicate.of_query && predicate.role != Role::library) add_predicate(predicate);
  }
  for (const GeneralRule& rule : program_.general_rules) {
    for (const Literal& literal : rule.head) add_arguments(literal.atom, false);
  }
  for (const Term declared : program_.declared_constants) add(declared);
  for (uint32_t id = first_of_query_; id < end_of_query_; ++id)
    add_predicate(program_.predicates[PredicateId{id}]);
  // A Herbrand universe is never empty. With no constant to tell things apart, one stands for all.
  if (constants_.empty()) add(program_.terms.constant(program_.terms.symbol("_", SymbolKind::hidden)));
}

void Universe::add(Term constant) {
  if (seen_.insert(constant.bits()).second) constants_.push_back(constant);
}

bool Universe::absorb(Term atom) {
  const Terms& terms = program_.terms;
  const size_t known = constants_.size();
  for (uint32_t i = 0; !places_.empty() && i < terms.arity(atom); ++i) {
    if (terms.as_integer(terms.argument(atom, i)) && places_.contains({terms.functor(atom), i}))
      add(terms.argument(atom, i));
  }
  return constants_.size() > known;
}

Values Universe::range(Value part, ClauseId clause, Bindings& bindings) {
  uint32_t number = UINT32_MAX;
  program_.terms.for_variables(part.term, [&](uint32_t one) {
    if (number == UINT32_MAX && !bindings.ground({Term::variable(one), part.frame})) number = one;
  });
  const std::string_view variable = program_.terms.text(program_.variable_names(clause)[number]);
  const Location location = program_.clauses[clause].location;
  const Term head = program_.clauses[clause].head;
  const auto subject = [&] {
    if (program_.role_of(head) == Role::query) return fmt::format("{} in the query", variable);
    return fmt::format("{} in `{}`", variable, clause_text(program_, clause, 80));
  };
  if (!is_finite()) {
    const bool placed = location != none<Location> && program_.role_of(head) != Role::query;
    throw Stopped(
        Reason::floundered,
        fmt::format("nothing binds {}{}, and the function symbol {}/{} gives it infinitely many values",
                    subject(), placed ? " at " + program_.sources.place(location) : "",
                    program_.terms.text(program_.terms.name(compound_)), program_.terms.arity(compound_)));
  }
  const bool is_new = ranged_.emplace(clause, number).second;
  for (const Term atom : {head, part.term}) {
    for (uint32_t i = 0; is_new && atom.is_structure() && i < program_.terms.arity(atom); ++i) {
      if (program_.terms.argument(atom, i) == Term::variable(number))
        places_.emplace(program_.terms.functor(atom), i);
    }
  }
  if (is_new && location != none<Location>) {
    notes_.push_back(program_.sources.at(
        location, Severity::note,
        fmt::format("no positive literal binds {}, so it ranges over the program's constants", variable)));
  }
  Renaming unbound;
  bindings.resolve({Term::variable(number), part.frame}, unbound);
  return {unbound.cell(0), true, false, 0, static_cast<int64_t>(constants_.size()) - 1};
}

void Universe::for_instances(Term atom, Budget& budget, const std::function<void(Term)>& visit) {
  if (atom.is_ground()) return visit(atom);
  if (!is_finite()) {
    throw Stopped(Reason::floundered, fmt::format("function symbols give `{}` infinitely many instances",
                                                  atom_text(program_, atom, {.length = 80})));
  }
  std::vector<size_t> digits(program_.terms.variable_count(atom));
  for (size_t carried = 0; carried < digits.size();) {
    budget.step();
    visit(program_.terms.substitute(atom, [&](uint32_t number) { return constants_[digits[number]]; }));
    for (carried = 0; carried < digits.size() && ++digits[carried] == constants_.size();)
      digits[carried++] = 0;
  }
}

void Universe::bind_next(Values& values, Bindings& bindings) {
  const Term value = values.constants ? constants_[values.next] : program_.terms.integer(values.next);
  values.exhausted = values.next == values.last;
  if (!values.exhausted) ++values.next;
  bindings.unify({Term::variable(0), values.cell}, {value});
}

}  // namespace abduce
