#include "procedures/explain/instance.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "engine/resolution/readiness.hpp"

namespace abduce {
namespace {

/// The stored clauses that speak for instances which clingo's instantiation has left out.
std::vector<ClauseId> sketches_for(const Program& program, Term atom) {
  std::vector<ClauseId> found;
  const auto& settled = program.declared().settled_rules;
  for (auto [at, end] = settled.equal_range(atom); at != end; ++at) {
    if (program.body(at->second).back().kind == LiteralKind::fail) found.push_back(at->second);
  }
  std::ranges::copy_if(program.declared().sketches, std::back_inserter(found), [&](ClauseId sketch) {
    return program.predicate_of(program.clauses[sketch].head) == program.predicate_of(atom);
  });
  return found;
}

}  // namespace

void Conjunction::substitute(Terms& terms, const std::vector<Term>& values) {
  for (Literal& literal : literals) {
    literal.atom = terms.substitute(literal.atom, [&](uint32_t number) {
      const bool has_value = number < values.size() && values[number] && values[number].is_ground();
      return has_value ? values[number] : Term::variable(number);
    });
  }
}

Conjunction body_of(const Program& program, ClauseId clause) {
  const auto body = program.body(clause);
  const auto names = program.variable_names(clause);
  return {{body.begin(), body.end()}, {names.begin(), names.end()}};
}

void order_safely(const Program& program, Conjunction& goal) {
  std::vector<bool> bound(goal.names.size());
  const auto can_be_next = [&](const Literal& literal) {
    return is_ready(program.terms, literal, bound) ||
           (literal.is_negative() && program.predicates[literal.predicate].is_optional);
  };
  for (auto next = goal.literals.begin(); next != goal.literals.end(); ++next) {
    const auto safe = std::find_if(next, goal.literals.end(), can_be_next);
    if (safe != goal.literals.end()) std::rotate(next, safe, safe + 1);
    program.terms.for_variables(next->atom, [&](uint32_t number) { bound[number] = true; });
  }
}

std::vector<Instance> matching_clauses(Context& context, const Pattern& call, size_t most, Budget& budget) {
  Program& program = context.program;
  Bindings bindings(program.terms, budget);
  const Value goal{call.atom, bindings.new_frame(std::max<size_t>(call.names.size(),
                                                                  program.terms.variable_count(call.atom)))};
  std::vector<Instance> found;
  const auto offer = [&](ClauseId clause) {
    const Bindings::Mark start = bindings.mark();
    const uint32_t frame = bindings.new_frame(program.clauses[clause].variables);
    if (bindings.unify_head({program.clauses[clause].head, frame}, goal)) {
      Conjunction& body = found.emplace_back(Instance{clause, {body_of(program, clause).literals}}).body;
      Renaming renaming;
      for (Literal& part : body.literals) part.atom = bindings.resolve({part.atom, frame}, renaming);
      for (uint32_t number = 0; number < renaming.size(); ++number) {
        const uint32_t cell = renaming.cell(number);
        body.names.push_back(cell >= frame              ? program.variable_names(clause)[cell - frame]
                             : cell < call.names.size() ? call.names[cell]
                                                        : program.terms.symbol("_"));
      }
      order_safely(program, body);
    }
    bindings.undo(start);
  };
  Candidates rest = context.index.find(program.predicate_of(call.atom), goal, bindings);
  while (!rest.empty() && found.size() < most) offer(context.index.take(rest, goal, bindings));
  for (const ClauseId sketch : sketches_for(program, call.atom)) {
    const auto is_its_instance = [&](const Instance& one) {
      return statement_of(program, one.clause) == statement_of(program, sketch);
    };
    if (found.size() < most && std::ranges::none_of(found, is_its_instance)) offer(sketch);
  }
  return found;
}

Query add_query(Program& scope, const Conjunction& goal) {
  std::set<Term> variables;
  for (const Literal& literal : goal.literals)
    scope.terms.for_variables(literal.atom,
                              [&](uint32_t number) { variables.insert(Term::variable(number)); });
  const PredicateId id = scope.add_hidden("query", variables.size(), Role::query);
  const Term head =
      scope.terms.make(scope.predicates[id].functor, std::vector(variables.begin(), variables.end()));
  return {id, scope.add_clause(head, goal.literals, goal.names, none<Location>)};
}

Literal none_of(Program& scope, const std::vector<Conjunction>& bodies) {
  const Term some = scope.most_general(scope.add_hidden("some", 0, Role::part));
  for (const Conjunction& body : bodies) scope.add_clause(some, body.literals, body.names, none<Location>);
  return scope.literal(LiteralKind::negative, some);
}

Literal nothing_else_abduced(Program& scope, const std::vector<Term>& complements) {
  std::map<PredicateId, std::vector<Term>> by_predicate;
  for (const Term atom : complements) by_predicate[scope.predicate_of(atom)].push_back(atom);
  std::vector<Conjunction> others;
  for (const PredicateId id : scope.predicates.ids()) {
    if (scope.predicates[id].abducible != Abducible::non_default || scope.predicates[id].role != Role::user)
      continue;
    const PredicateId complement = scope.predicates[id].complement;
    const uint32_t arity = scope.terms.arity(scope.predicates[id].functor);
    const PredicateId listed = scope.add_hidden("listed", arity, Role::part);
    for (const Term atom : by_predicate[complement])
      scope.add_clause(scope.terms.rename(atom, scope.predicates[listed].functor), {}, {}, none<Location>);
    Conjunction& other = others.emplace_back(Conjunction{{}, scope.fresh_names(arity)});
    // Where only some atoms are abducible, the complement of any other has no clause.
    if (!scope.predicates[id].is_hypothesis)
      other.literals.push_back(scope.literal(LiteralKind::positive, scope.most_general(id)));
    for (const PredicateId denied : {complement, listed})
      other.literals.push_back(scope.literal(LiteralKind::negative, scope.most_general(denied)));
  }
  return none_of(scope, others);
}

}  // namespace abduce
