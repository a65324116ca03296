// How other systems call Prolog, and how Prolog calls them.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/prolog/evaluation.hpp"
#include "engine/resolution/traits.hpp"
#include "parser/prolog/library.hpp"
#include "parser/systems/systems.hpp"

namespace abduce {
namespace {

/// What the call asks, if it is another system's way to ask.
Term asked_by(Program& scope, const Sentence& query, Term call) {
  Terms& terms = scope.terms;
  if (!terms.is_compound(call) || scope.defines(terms.functor(call))) return {};
  if (terms.is(call, "scasp", 1) || terms.is(call, "scasp", 2)) return terms.argument(call, 0);
  const auto goals = terms.as_list(terms.argument(call, 0));
  if (!goals) return {};
  if (terms.is(call, "eval", 2) || terms.is(call, "eval_all", 1))
    throw scope.sources.error(query.location,
                              "A-System's `eval` is not supported; ask the goals themselves, with --minimal");
  if (!terms.is(call, "query", 2) && !terms.is(call, "query_all", 1)) return {};
  return goals->empty() ? terms.constant("true") : conjunction(terms, *goals);
}

/// Whether the goal may hold in one extension and not in another.
bool is_open_to_choice(const Program& scope, const TraitTable& traits, Term goal) {
  for (std::vector rest{goal}; !rest.empty();) {
    const Term one = rest.back();
    rest.pop_back();
    if (!scope.terms.is_callable(one)) continue;
    const PredicateId id = scope.predicate_of(one);
    if (id != none<PredicateId> && traits[id].reaches.has(Feature::unstratified)) return true;
    // Explicit negation has a predicate of its own.
    if (scope.terms.is(one, "-", 1)) return true;
    rest.insert(rest.end(), scope.terms.arguments(one).begin(), scope.terms.arguments(one).end());
  }
  return false;
}

}  // namespace

void require_builtin(Program& program, const Sentence& declaration) {
  const Terms& terms = program.terms;
  const Term goal = terms.argument(declaration.term, 0);
  if (terms.is_callable(goal) &&
      (find_builtin(terms, goal, program.conventions.vocabulary) != nullptr ||
       prolog::is_native(terms, goal) || prolog::library_entry(terms, terms.functor(goal)) != nullptr ||
       program.defines(terms.functor(goal))))
    return;
  throw program.sources.error(
      declaration.location,
      fmt::format("{} is no built-in here; define it with clauses", written(program, declaration, goal, 60)));
}

void unwrap_query(Program& scope, Sentence& query) {
  Terms& terms = scope.terms;
  std::vector<Term> goals = terms.operands(query.term, ",");
  std::vector<Term> asked;
  std::vector<bool> is_result(query.names.size());
  for (Term& call : goals) {
    const Term goal = asked_by(scope, query, call);
    if (!goal) continue;
    if (terms.arity(call) == 2)
      terms.for_variables(terms.argument(call, 1), [&](uint32_t number) { is_result[number] = true; });
    asked.push_back(call = goal);
  }
  if (asked.empty()) return;
  query.term = conjunction(terms, goals);
  terms.for_variables(query.term, [&](uint32_t number) {
    if (is_result[number])
      throw scope.sources.error(query.location, fmt::format("{} gets no value here; the reply has the answer",
                                                            terms.text(query.names[number])));
  });
  if (asked.size() == 1) return;
  const TraitTable traits = analyze_predicates(scope);
  if (std::ranges::count_if(asked, [&](Term one) { return is_open_to_choice(scope, traits, one); }) > 1)
    throw scope.sources.error(
        query.location,
        "each of these calls could have a model of its own; ask them one at a time, or in one call");
}

}  // namespace abduce
