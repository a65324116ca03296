#include "engine/program/program.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace abduce {

Program::Program(const Program* frozen)
    : Language(frozen),
      predicates(decltype(predicates)::over(frozen->predicates)),
      clauses(decltype(clauses)::over(frozen->clauses)),
      literals(decltype(literals)::over(frozen->literals)),
      denial(frozen->denial),
      sentences(frozen->sentences),
      conflict(frozen->conflict),
      conventions(frozen->conventions),
      prolog_library(frozen->prolog_library),
      has_abducibles(frozen->has_abducibles),
      has_aggregates(frozen->has_aggregates),
      frozen_(frozen),
      names_(decltype(names_)::over(frozen->names_)) {}

PredicateId Program::find_own(Functor functor) const {
  const auto found = own_by_functor_.find(functor);
  return found == own_by_functor_.end() ? none<PredicateId> : found->second;
}

PredicateId Program::predicate(Functor functor) {
  if (frozen_ != nullptr) {
    const PredicateId known = find(functor);
    return known != none<PredicateId> ? known : own_by_functor_[functor] = predicates.add({functor});
  }
  if (index(functor) >= by_functor_.size()) by_functor_.resize(index(functor) + 1, none<PredicateId>);
  PredicateId& id = by_functor_[functor];
  if (id == none<PredicateId>) id = predicates.add({functor});
  return id;
}

PredicateId Program::add_hidden(std::string_view hint, uint32_t arity, Role role) {
  const Symbol name = terms.symbol(fmt::format("{}#{}", hint, predicates.size()), SymbolKind::hidden);
  const PredicateId id = predicate(terms.functor(name, arity));
  predicates.edit(id).role = role;
  return id;
}

Functor Program::add_worded(std::string_view hint, Role role, std::string_view text) {
  std::vector<Term> parts;
  uint32_t arity = 0;
  while (!text.empty()) {
    const size_t length = text[0] == '@' ? 1 : std::min(text.find('@'), text.size());
    parts.push_back(text[0] == '@'
                        ? Term::variable(arity++)
                        : terms.constant(terms.symbol(text.substr(0, length), SymbolKind::hidden)));
    text.remove_prefix(length);
  }
  Predicate& added = predicates.edit(add_hidden(hint, arity, role));
  added.shown = terms.wording(parts);
  return added.functor;
}

Literal Program::literal(LiteralKind kind, Term atom, Location location) {
  Literal made{.atom = atom, .kind = kind, .location = location};
  if (!made.is_builtin()) made.predicate = predicate(terms.functor(atom));
  return made;
}

ClauseId Program::store_clause(Term head, std::span<const Literal> body, std::span<const Symbol> names,
                               Location location) {
  const ClauseId id = clauses.add({head, location, literals.size(), static_cast<uint32_t>(body.size()),
                                   names_.size(), static_cast<uint32_t>(names.size()),
                                   terms.arity(head) == 0 ? 0 : terms.key(terms.argument(head, 0))});
  if (body.empty() && names.empty()) return id;
  for (const Literal& literal : body) literals.own().push_back(literal).clause = id;
  names_.own().append(names);
  return id;
}

ClauseId Program::add_clause(Term head, std::span<const Literal> body, std::span<const Symbol> names,
                             Location location) {
  const ClauseId id = store_clause(head, body, names, location);
  adopt(id);
  return id;
}

void Program::adopt(ClauseId id) {
  const Clause& clause = clauses[id];
  Predicate& owner = predicates.edit(predicate(terms.functor(clause.head)));
  owner.clauses.push_back(id);
  owner.only_facts = owner.only_facts && clause.length == 0 && clause.head.is_ground();
  has_aggregates = has_aggregates || is_of_aggregate(owner.role);
}

std::vector<Symbol> Program::fresh_names(uint32_t count) {
  std::vector<Symbol> names;
  for (uint32_t i = 0; i < count; ++i) {
    names.push_back(terms.symbol(i < 3 ? std::string(1, "XYZ"[i]) : fmt::format("X{}", i + 1)));
  }
  return names;
}

bool Program::has_sentence(Term sentence) const {
  if (sentences == none<PredicateId>) return false;
  const auto names_it = [&](Term atom) {
    return predicate_of(atom) == sentences && terms.argument(atom, 0) == sentence;
  };
  const Program& loaded = frozen_ == nullptr ? *this : *frozen_;
  return std::any_of(loaded.clauses.begin(), loaded.clauses.end(),
                     [&](const Clause& one) { return names_it(one.head); }) ||
         std::any_of(loaded.literals.begin(), loaded.literals.end(),
                     [&](const Literal& one) { return names_it(one.atom); });
}

}  // namespace abduce
