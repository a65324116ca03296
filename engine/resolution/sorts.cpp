#include "engine/resolution/sorts.hpp"

#include <algorithm>

#include "engine/base/graph.hpp"

namespace abduce {

Term assigned_variable(const Program& program, const Literal& literal) {
  const Terms& terms = program.terms;
  Term target;
  if (literal.assigns()) {
    target = terms.argument(literal.atom, 0);
  } else if (literal.is_positive() && program.predicates[literal.predicate].counts) {
    target = terms.arguments(literal.atom).back();
  }
  return target.is_variable() ? target : Term();
}

Sorts::Sorts(const Program& program, IdRange<PredicateId> predicates)
    : program_(program), first_argument_{0} {
  const Terms& terms = program.terms;
  for (const Predicate& predicate : program.predicates)
    first_argument_.push_back(first_argument_.back() + terms.arity(predicate.functor));
  Graph links{first_argument_.back() + program.variable_count()};
  const auto link = [&](uint32_t place, ClauseId clause, Term term) {
    terms.for_variables(term, [&](uint32_t number) {
      links.edges.emplace_back(place, node({clause, number}));
      links.edges.emplace_back(node({clause, number}), place);
    });
  };
  const auto link_arguments = [&](Term atom, ClauseId clause, uint32_t count) {
    for (uint32_t i = 0; i < count; ++i)
      link(node(program.predicate_of(atom), i), clause, terms.argument(atom, i));
  };

  std::vector<ClauseVariable> assigned;
  for (const PredicateId id : predicates) {
    if (program.predicates[id].only_facts) continue;
    for (const ClauseId clause : program.predicates[id].clauses) {
      link_arguments(program.clauses[clause].head, clause, terms.arity(program.clauses[clause].head));
      for (const Literal& literal : program.body(clause)) {
        // What the library computes counts for the caller alone, or all its callers would share one range.
        const Term target = assigned_variable(program, literal);
        if (target && program.predicates[id].role != Role::library)
          assigned.push_back({clause, target.number()});
        if (!literal.is_builtin())
          link_arguments(literal.atom, clause, terms.arity(literal.atom) - (target ? 1 : 0));
        if (literal.kind == LiteralKind::unify && !literal.atom.is_ground())
          link(node({clause, terms.variable_count(literal.atom) - 1}), clause, literal.atom);
      }
    }
  }
  sort_ = links.components();
  std::sort(assigned.begin(), assigned.end());
  for (const ClauseVariable variable : assigned) assigned_[of(variable)].push_back(variable);
}

std::span<const ClauseVariable> Sorts::assigned(Sort sort) const {
  const auto found = assigned_.find(sort);
  if (found == assigned_.end()) return {};
  return found->second;
}

}  // namespace abduce
