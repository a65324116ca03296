// `abduce check --abduced`: whether a set of abduced atoms explains a goal. That is a query for the goal, the
// atoms, and the hypothesis that nothing else is abduced.
#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "procedures/explain/scenario_proof.hpp"
#include "procedures/explain/why_not.hpp"
#include "procedures/proofs/render.hpp"
#include "procedures/query/program_reasoner.hpp"
#include "procedures/query/program_search.hpp"

namespace abduce {
namespace {

/// The complements of the atoms.
std::vector<Term> complements_in(Program& scope, const Sentence& set) {
  ClauseBuilder builder(scope, set);
  std::vector<Term> complements;
  for (const Term member : scope.terms.operands(set.term, ",")) {
    const Term atom = negated_term(scope.terms, member) ? Term() : builder.atom(member);
    const PredicateId id = atom ? scope.predicate_of(atom) : none<PredicateId>;
    if (id == none<PredicateId> || scope.predicates[id].abducible == Abducible::no || !atom.is_ground())
      throw scope.sources.error(builder.location(member),
                                "this is not a ground atom of an abducible predicate");
    complements.push_back(
        scope.terms.rename(atom, scope.predicates[scope.predicates[id].complement].functor));
  }
  return complements;
}

/// What goes wrong where just these atoms are abduced: they cannot be, a denial is violated, or the goal
/// fails.
std::vector<std::string> objections(Inquiry& goal, const Conjunction& atoms,
                                    const std::vector<Term>& complements, Budget& budget) {
  Program& scope = goal.program();
  DisputeDraft draft(scope, goal.semantics(), View::proof);
  Prober prober(goal, Prober::Means::derivation, budget);
  prober.heeds_denials = false;
  if (!prober.solve(atoms)) {
    WhyNot(draft, goal, Prober::Means::derivation, budget).explain(atoms);
    return proofs::sentences(draft.finish(), goal.options.is_full);
  }
  const auto scenario = derived_scenario(goal, {.hypotheses = complements}, budget);
  const bool is_violated = scope.has_hard_denials() && scenario->truth(scope.violation()) != Truth::no;
  const Pattern query{goal.head(), body_of(scope, goal.query.clause).names};
  if (!is_violated && query.atom.is_ground() && scenario->truth(query.atom) == Truth::yes) return {};
  ScenarioProof(draft, *scenario, goal.context.traits, budget)
      .add(Dispute::root, is_violated ? Pattern{scope.violation()} : query);
  return proofs::sentences(draft.finish(), goal.options.is_full);
}

}  // namespace

Finding ProgramReasoner::check_abduced(Program& scope, const std::optional<Sentence>& set,
                                       const std::optional<Sentence>& goal, const Options& options,
                                       Budget& budget) {
  if (!scope.has_abducibles)
    throw Error("--abduced needs a program with abducibles; --hypotheses takes any set");
  Finding finding;
  const std::vector<Term> complements = set ? complements_in(scope, *set) : std::vector<Term>();
  Options credulous = options;
  credulous.mode = Mode::credulous;
  credulous.procedure = Procedure::automatic;
  credulous.minimal = false;
  credulous.ignores_costs = true;
  const Conjunction atoms =
      body_of(scope, inquire(scope, set.value_or(Sentence()), credulous, finding.warnings)->query.clause);
  const auto asked = inquire(scope, goal.value_or(Sentence()), credulous, finding.warnings);
  Conjunction whole = body_of(scope, asked->query.clause);
  whole.literals.insert(whole.literals.begin(), atoms.literals.begin(), atoms.literals.end());
  whole.literals.insert(whole.literals.begin(), nothing_else_abduced(scope, complements));
  // The open domain needs no instance of each abducible, and the named one has the last word.
  if (credulous.domain == Domain::automatic) credulous.domain = Domain::open_first;
  const auto search = program_search(inquire(scope, add_query(scope, whole), credulous), {}, budget);
  finding.is_explanation = search->next().has_value();
  if (const Outcome& outcome = search->outcome(); outcome.verdict == Verdict::unknown)
    throw Stopped(outcome.reason.value_or(Reason::not_proved), outcome.detail);
  if (*finding.is_explanation) return finding;
  try_optional([&] { finding.reasons = objections(*asked, atoms, complements, budget); });
  if (finding.reasons.empty())
    finding.reasons = {
        fmt::format("No {} extension has the goal and just these abduced atoms.", name(asked->semantics()))};
  return finding;
}

}  // namespace abduce
