#include "engine/resolution/universe.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"

namespace abduce {

const Constants& Universe::own_constants() {
  if (own_constants_) return *own_constants_;
  Constants& own = own_constants_.emplace(&shared_.constants());
  for (const PredicateId id : IdRange<PredicateId>{predicate_count_, shared_.traits.size()})
    own.add_predicate(program_, id);
  for (const Term atom : mentioned_) own.add_arguments(program_.terms, atom, false);
  // A Herbrand universe is never empty. With no constant to tell things apart, one stands for all.
  if (own.list().empty() && shared_.constants().list().empty())
    own.add(program_.terms.constant(program_.terms.symbol("_", SymbolKind::hidden)));
  return own;
}

const std::vector<Term>& Universe::constants() {
  const std::vector<Term>& own = own_constants().list();
  if (own.empty()) return shared_.constants().list();
  if (all_constants_.empty()) {
    all_constants_ = shared_.constants().list();
    all_constants_.insert(all_constants_.end(), own.begin(), own.end());
  }
  return all_constants_;
}

const Sorts& Universe::sorts() {
  if (!sorts_) sorts_.emplace(program_, IdRange<PredicateId>{predicate_count_});
  return *sorts_;
}

void Universe::note_ranging(ClauseVariable variable) {
  if (!may_range) throw Stopped(Reason::step_limit, "a variable would have to range");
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
  const Term compound = own_constants().compound();
  return fmt::format("the function symbol {}/{}", program_.terms.text(program_.terms.name(compound)),
                     program_.terms.arity(compound));
}

Stopped Universe::floundering(ClauseVariable variable) {
  const Clause clause = program_.clauses[variable.clause];
  const Predicate& predicate = program_.predicates[program_.predicate_of(clause.head)];
  std::string subject(program_.terms.text(program_.variable_names(variable.clause)[variable.number]));
  if (predicate.role == Role::query) {
    subject += " in the query";
  } else {
    if (!program_.declared().is_general())  // whose clauses may be scaffolding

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
