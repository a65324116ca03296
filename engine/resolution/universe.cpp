#include "engine/resolution/universe.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"

namespace abduce {

void Values::bind_next(Terms& terms, Bindings& bindings) {
  const Term value = list != nullptr ? (*list)[next] : terms.integer(next);
  exhausted = next == last;
  if (!exhausted) ++next;
  bindings.unify({Term::variable(0), cell}, {value});
}

bool Universe::has_function_symbols() {
  collect();
  return static_cast<bool>(compound_);
}

const std::vector<Term>& Universe::constants() {
  collect();
  return constants_;
}

bool Universe::is_constant(Term term) {
  collect();
  return seen_.contains(term.bits());
}

const Sorts& Universe::sorts() {
  if (!sorts_) sorts_.emplace(program_, predicates());
  return *sorts_;
}

/// The program's, and this query's.
std::vector<PredicateId> Universe::predicates() const {
  std::vector<PredicateId> all;
  for (const PredicateId id : IdRange<PredicateId>{index(end_of_query_)}) {
    if (id >= first_of_query_ || !program_.predicates[id].of_query) all.push_back(id);
  }
  return all;
}

void Universe::collect() {
  if (!constants_.empty()) return;
  const auto add_predicates = [&](bool of_query) {
    for (const PredicateId id : predicates()) {
      const Predicate& predicate = program_.predicates[id];
      if (predicate.of_query != of_query || predicate.role == Role::library) continue;
      for (const ClauseId clause : predicate.clauses) {
        add_arguments(program_.clauses[clause].head, false);
        for (const Literal& literal : program_.body(clause))
          add_arguments(literal.atom, literal.is_arithmetic());
      }
    }
  };
  add_predicates(false);
  for (const GeneralRule& rule : program_.general_rules) {
    for (const Literal& literal : rule.head) add_arguments(literal.atom, false);
  }
  for (const Term declared : program_.declared_constants) add(declared);
  add_predicates(true);
  for (const Term atom : mentioned_) add_arguments(atom, false);
  // A Herbrand universe is never empty. With no constant to tell things apart, one stands for all.
  if (constants_.empty()) add(program_.terms.constant(program_.terms.symbol("_", SymbolKind::hidden)));
}

/// The operators of `arithmetic` are no function symbols.
void Universe::add_arguments(Term atom, bool arithmetic) {
  const Terms& terms = program_.terms;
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
}

void Universe::add(Term constant) {
  if (seen_.insert(constant.bits()).second) constants_.push_back(constant);
}

void Universe::note_ranging(ClauseVariable variable) {
  if (!ranged_.insert(variable).second) return;
  ranged_sorts_.insert(sorts().of(variable));
  const Location location = program_.clauses[variable.clause].location;
  if (location == none<Location> || has_function_symbols()) return;
  notes_.push_back(program_.sources.at(
      location, Severity::note,
      fmt::format("no positive literal binds {}, so it ranges over the program's constants",
                  program_.terms.text(program_.variable_names(variable.clause)[variable.number]))));
}

bool Universe::has_ranged_in(PredicateId predicate) {
  for (uint32_t i = 0; i < program_.terms.arity(program_.predicates[predicate].functor); ++i) {
    if (ranged_sorts_.contains(sorts().of(predicate, i))) return true;
  }
  return false;
}

std::string Universe::cause_of_infinity() {
  if (!has_function_symbols()) return "arithmetic";
  return fmt::format("the function symbol {}/{}", program_.terms.text(program_.terms.name(compound_)),
                     program_.terms.arity(compound_));
}

Stopped Universe::floundering(ClauseVariable variable) {
  const Clause clause = program_.clauses[variable.clause];
  const Predicate& predicate = program_.predicates[program_.predicate_of(clause.head)];
  std::string subject(program_.terms.text(program_.variable_names(variable.clause)[variable.number]));
  if (predicate.role == Role::query) {
    subject += " in the query";
  } else {
    if (program_.general_rules.empty() && program_.hypotheses.empty() && program_.priorities.empty())
      subject += fmt::format(" in `{}`", clause_text(program_, variable.clause, 80));
    if (clause.location != none<Location>) subject += " at " + program_.sources.place(clause.location);
  }
  return {Reason::floundered,
          fmt::format("nothing binds {}, and {} gives it {}", subject, cause_of_infinity(),
                      has_function_symbols() ? "infinitely many values" : "ever more values")};
}

Stopped Universe::floundering(Term atom) {
  return {Reason::floundered, fmt::format("{} gives `{}` no end of instances", cause_of_infinity(),
                                          atom_text(program_, atom, {.length = 80}))};
}

}  // namespace abduce
