#include "procedures/query/reach.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

constexpr size_t clauses_for_a_hint = 2'000;
constexpr size_t most_hinted_predicates = 5;

/// Calls `visit` on the first so many rules that the roots reach through the literals that `follows` accepts.
template <class Follows, class Visit>
void for_rules_reached(const Program& program, std::vector<PredicateId> roots, size_t most, Follows follows,
                       Visit visit) {
  std::set<PredicateId> seen(roots.begin(), roots.end());
  for (size_t next = 0; next < roots.size(); ++next) {
    if (program.predicates[roots[next]].only_facts) continue;
    for (const ClauseId clause : program.predicates[roots[next]].clauses) {
      if (most-- == 0) return;
      visit(clause);
      for (const Literal& one : program.body(clause)) {
        if (!one.is_builtin() && follows(one) && seen.insert(one.predicate).second)
          roots.push_back(one.predicate);
      }
    }
  }
}

}  // namespace

FreeVariables free_variables_of(Inquiry& inquiry) {
  const Program& program = inquiry.program();
  if (program.is_framework() || program.conventions.is_ground ||
      (program.declared().abducible_instances.empty() && !program.conventions.defaults_to_open))
    return {};
  // A stable extension must satisfy every instance of the clauses on odd loops.
  const std::vector<PredicateId> odd_loops =
      program.conventions.defaults_to_open ? inquiry.context.shared.on_odd_loops : std::vector<PredicateId>();
  std::vector roots{inquiry.query.predicate, program.denial};
  roots.insert(roots.end(), odd_loops.begin(), odd_loops.end());
  FreeVariables found;
  std::vector<ClauseVariable> free;
  std::vector<PredicateId> complements;
  const auto inspect = [&](ClauseId clause) {
    const Role role = program.role_of(program.clauses[clause].head);
    std::vector<bool> given(program.clauses[clause].variables);
    std::vector<bool> occurs = given;
    std::vector<bool> abduced = given;
    // A caller that leaves an argument free has a free variable of its own.
    if (role != Role::query &&
        std::ranges::count(odd_loops, program.predicate_of(program.clauses[clause].head)) == 0)
      program.terms.for_variables(program.clauses[clause].head,
                                  [&](uint32_t number) { abduced[number] = given[number] = true; });
    for (const Literal& one : program.body(clause)) {
      const bool is_abducible =
          one.is_negative() && program.predicates[one.predicate].role == Role::complement;
      if (is_abducible) complements.push_back(one.predicate);
      program.terms.for_variables(one.atom, [&](uint32_t number) {
        occurs[number] = true;
        if (is_abducible && program.predicates[one.predicate].is_optional) abduced[number] = true;
      });
    }
    given = bound_variables(program, clause, inquiry.context.traits, std::move(given));
    abduced = bound_variables(program, clause, inquiry.context.traits, std::move(abduced));
    for (uint32_t number = 0; number < occurs.size(); ++number) {
      if (occurs[number] && !given[number]) free.push_back({clause, number});
      found.are_elsewhere =
          found.are_elsewhere || (occurs[number] && !abduced[number] && role != Role::query);
    }
  };
  for_rules_reached(
      program, roots, SIZE_MAX, [](const Literal&) { return true; }, inspect);
  if (free.empty()) return found;
  found.are_anywhere = true;
  const Sorts& sorts = inquiry.context.universe.sorts();
  std::set<Sort> of_abducibles;
  for (const PredicateId id : complements) {
    for (uint32_t i = 0; i < program.terms.arity(program.predicates[id].functor); ++i)
      of_abducibles.insert(sorts.of(id, i));
  }
  found.are_in_abducibles =
      std::ranges::any_of(free, [&](ClauseVariable one) { return of_abducibles.contains(sorts.of(one)); });
  return found;
}

std::optional<Diagnostic> hint_at_abducibles(const Inquiry& inquiry) {
  const Program& program = inquiry.program();
  if (program.is_framework() || program.conventions.is_ground) return std::nullopt;
  std::vector<std::string> names;
  Location place = none<Location>;
  const auto inspect = [&](ClauseId clause) {
    if (program.is_of_query(program.predicate_of(program.clauses[clause].head))) return;
    for (const Literal& one : program.body(clause)) {
      if (!one.is_positive() || names.size() == most_hinted_predicates) continue;
      const Predicate& called = program.predicates[one.predicate];
      if (called.role != Role::user || !called.clauses.empty() || called.declared ||
          inquiry.context.traits[one.predicate].unsupported)
        continue;
      if (names.empty()) place = one.location;
      const std::string name = predicate_text(program, one.predicate);
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  };
  for_rules_reached(program, {inquiry.query.predicate}, clauses_for_a_hint,
                    std::mem_fn(&Literal::is_positive), inspect);
  if (names.empty()) return std::nullopt;
  Diagnostic note = program.sources.at(
      place, Severity::note,
      fmt::format("the query leads to {}; to let {} be assumed, write `#abducible {}.`",
                  names.size() == 1 ? "a predicate without clauses" : "predicates without clauses",
                  names.size() == 1 ? "it" : "them", joined(names)));
  note.excerpt.clear();
  return note;
}

}  // namespace abduce
