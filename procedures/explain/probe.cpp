#include "procedures/explain/probe.hpp"

#include <set>

#include "procedures/solver/prover.hpp"

namespace abduce {

Inquiry probe(const Inquiry& outer, const Conjunction& goal) {
  Program& program = outer.program();
  std::set<Term> variables;
  for (const Literal& literal : goal.literals)
    program.terms.for_variables(literal.atom,
                                [&](uint32_t number) { variables.insert(Term::variable(number)); });
  const PredicateId id = program.add_hidden("query", variables.size(), Role::query);
  const Term head =
      program.terms.make(program.predicates[id].functor, std::vector(variables.begin(), variables.end()));
  const ClauseId clause = program.add_clause(head, goal.literals, goal.names, none<Location>);
  Options options = outer.options;
  options.minimal = options.witness = false;
  options.mode = Mode::credulous;
  return {Context(program, outer.context.shared), {id, clause}, options};
}

std::optional<std::vector<Term>> solve(const Inquiry& outer, const Conjunction& goal, Budget& budget) {
  const Terms& terms = outer.program().terms;
  Inquiry inner = probe(outer, goal);
  const auto prover = solver_method.start(inner, budget);
  Outcome ignored;
  if (prover->run(UINT64_MAX, ignored) != Prover::Status::answer) return std::nullopt;
  std::vector<Term> values(goal.names.size());
  for (uint32_t i = 0; i < terms.arity(inner.head()); ++i)
    values[terms.argument(inner.head(), i).number()] = terms.argument(prover->proof().instance, i);
  return values;
}

}  // namespace abduce
