#include "procedures/query/justification.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "procedures/explain/scenario_proof.hpp"
#include "procedures/explain/why_not.hpp"
#include "procedures/proofs/render.hpp"
#include "procedures/query/wording.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

/// A proof may need a grounding, which need not end where a derivation does.
constexpr uint64_t steps_to_ground_a_proof = 5'000'000;

}  // namespace

Trace Justification::trace(View view, const std::function<const Dispute&()>& proof, Budget& budget) {
  Trace trace = picture(view, proof, budget);
  trace.title = "?- " + body_text(program_, inquiry_.query.clause, 160);
  trace.caption = caption(inquiry_, proof_, outcome_, trace.kind);
  return trace;
}

/// The solver has no search to show, so it always gives its reasons.
Trace Justification::picture(View view, const std::function<const Dispute&()>& proof, Budget& budget) {
  const bool has_search = author_.procedure() != Procedure::solver;
  const auto is_of_steps = [](const Dispute& one) { return one.nodes.back().kind == Dispute::Kind::step; };
  if (has_search && (view != View::proof || outcome_.verdict == Verdict::unknown || is_of_steps(proof()))) {
    Record record = author_.record(view, budget);
    if (Trace* own = std::get_if<Trace>(&record)) return std::move(*own);
  }
  if (view == View::reduction) return proofs::picture(dispute(view, budget), proofs::Detail::whole);
  return proofs::picture(proof(), view == View::proof ? proofs::Detail::brief : proofs::Detail::whole);
}

/// A search is its own proof if it is a P-tree, or if nothing better can be worked out.
Dispute Justification::dispute(View view, Budget& budget) {
  const Procedure procedure = author_.procedure();
  if (procedure != Procedure::ptree && outcome_.verdict == Verdict::unknown)
    return Dispute::saying("There is no verdict to explain: " + outcome_.detail + ".");
  DisputeDraft draft(program_, inquiry_.semantics(), view);
  bool has_argued = false;
  if (procedure == Procedure::solver) {
    has_argued = argues(draft, budget);
  } else if (procedure != Procedure::ptree) {
    Budget allowance = budget.allowance(inquiry_.may_be_endless() ? steps_to_ground_a_proof : 0);
    try_optional([&] { has_argued = argues(draft, allowance); });
  }
  if (has_argued) return draft.finish();
  const Record record = author_.record(View::proof, budget);
  if (const Trace* own = std::get_if<Trace>(&record)) return proofs::steps_of(*own);
  return Dispute::saying(outcome_.verdict == Verdict::yes ? "The query holds for all values of its variables."
                                                          : "No instance of the query can be derived.");
}

bool Justification::argues(DisputeDraft& draft, Budget& budget) {
  if (author_.procedure() == Procedure::constructive) return argues_open(draft, budget);
  const bool is_yes = outcome_.verdict == Verdict::yes;
  if ((!is_yes || outcome_.vacuous) && blames(draft, budget)) return true;
  if (outcome_.vacuous) {
    draft[Dispute::root] = {.kind = Dispute::Kind::remark,
                            .text = "There is no extension, so the query holds in all of them."};
    return true;
  }
  const bool is_well_founded = inquiry_.semantics() == Semantics::well_founded;
  if (!is_yes && !is_well_founded && !(inquiry_.is_skeptical() && outcome_.counterexample)) {
    WhyNot(draft, inquiry_, Prober::Means::solver, budget).explain(body_of(program_, inquiry_.query.clause));
    return true;
  }
  if (!is_yes && !is_well_founded) draft[Dispute::root].kind = Dispute::Kind::counterexample;
  const ModelView view = !is_yes && is_well_founded ? ModelView{inquiry_.head()}
                         : author_.procedure() == Procedure::solver
                             ? std::get<ModelView>(author_.record(View::proof, budget))
                         : is_yes ? ModelView{proof_.instance, proof_.hypotheses}
                                  : ModelView{inquiry_.head()};
  argue_ground(draft, view, budget);
  return true;
}

bool Justification::blames(DisputeDraft& draft, Budget& budget) {
  const std::vector<Culprits> sets =
      blame(inquiry_.context, inquiry_.semantics(), inquiry_.options.reasons, budget);
  for (const Culprits& clauses : sets) {
    const bool is_first = &clauses == sets.data();
    draft.add_culprits(Dispute::root,
                       {.kind = Dispute::Kind::blame,
                        .text = is_first ? blame_heading(inquiry_.semantics()) : "and so are these"},
                       clauses);
  }
  return !sets.empty();
}

bool Justification::argues_open(DisputeDraft& draft, Budget& budget) {
  const bool is_yes = outcome_.verdict == Verdict::yes;
  if (is_yes || outcome_.counterexample) {
    const Proof& shown = is_yes ? proof_ : author_.proof();
    if (!shown.example) return false;
    const Term goal = is_yes ? shown.example->instance : shown.instance;
    if (!is_yes) draft[Dispute::root].kind = Dispute::Kind::counterexample;
    if (is_yes && has_variables(program_, shown)) draft[Dispute::root].kind = Dispute::Kind::example;
    argue_goal(draft, *derived_scenario(inquiry_, *shown.example, budget), {goal},
               is_yes && !inquiry_.is_skeptical(), budget);
    return true;
  }
  if (outcome_.truth == Truth::undefined) {
    argue_goal(draft, *derived_scenario(inquiry_, {}, budget), {inquiry_.head()}, false, budget);
    return true;
  }
  Prober prober(inquiry_, Prober::Means::derivation, budget);
  const std::vector<Culprits> sets =
      denials_against(prober, {}, Denials::hard, inquiry_.options.reasons, budget);
  for (const Culprits& denials : sets)
    draft.add_culprits(
        Dispute::root,
        {.kind = Dispute::Kind::blame, .text = "these denials cannot hold, whatever is assumed"}, denials);
  if (!sets.empty()) return true;
  if (prober.solve({}))
    WhyNot(draft, inquiry_, Prober::Means::derivation, budget)
        .explain(body_of(program_, inquiry_.query.clause));
  else if (!blames(draft, budget))
    draft[Dispute::root] = {.kind = Dispute::Kind::remark,
                            .text = "There is no extension, whatever is assumed."};
  return true;
}

void Justification::argue_ground(DisputeDraft& draft, const ModelView& view, Budget& budget) {
  const auto grounding = ground_for_display(inquiry_, view.goal, budget);
  if (view.cases) return argue_cases(draft, *grounding, view.goal, *view.cases, budget);
  const bool wants_others = inquiry_.options.reasons != 1 && outcome_.verdict == Verdict::yes &&
                            !ignores_defence(inquiry_.semantics());
  const auto scenario = ground_scenario(inquiry_, *grounding, view.hypotheses, wants_others, budget);
  const bool with_denials =
      grounding->violation() != none<Atom> && scenario->truth(program_.violation()) != Truth::undefined;
  argue_goal(draft, *scenario, grounding->instances(), with_denials, budget);
}

void Justification::argue_goal(DisputeDraft& draft, Scenario& scenario, const std::vector<Term>& instances,
                               bool with_denials, Budget& budget) {
  const TraitTable& traits = inquiry_.context.traits;
  const Pattern query{inquiry_.head(), body_of(program_, inquiry_.query.clause).names};
  const auto heading = [&](Dispute::Kind kind, Term goal) {
    return draft.dispute.add(Dispute::root, {kind, draft.literal(LiteralKind::positive, goal, query.names)});
  };
  ScenarioProof proof(draft, scenario, traits, budget);
  Proofs others;
  if (inquiry_.options.reasons != 1 && instances.size() == 1 && instances[0].is_ground() &&
      scenario.truth(instances[0]) == Truth::yes)
    others = proofs_of(instances[0], inquiry_.options.reasons, scenario, draft, traits, budget);
  if (others.list.size() > 1) {
    const Dispute::NodeId all = heading(Dispute::Kind::reasons, instances[0]);
    draft[all].truth = others.are_all ? Truth::yes : Truth::undefined;
    for (Choices& choices : others.list)
      ScenarioProof(draft, scenario, traits, budget, std::move(choices))
          .add(draft.dispute.add(all, {Dispute::Kind::reason}), {instances[0]});
  } else if (instances.empty() || (instances.size() == 1 && instances[0].is_ground())) {
    proof.add(Dispute::root, instances.empty() ? query : Pattern{instances[0]});
  } else {
    const Dispute::NodeId all = heading(Dispute::Kind::instances, query.atom);
    for (const Term instance : instances) {
      if (instance.is_ground()) proof.add(all, {instance});
    }
  }
  if (with_denials && program_.has_hard_denials()) proof.add(Dispute::root, {program_.violation()});
}

void Justification::argue_cases(DisputeDraft& draft, const Grounding& grounding, Term goal,
                                const Cases& cases, Budget& budget) {
  Conjunction query = body_of(program_, inquiry_.query.clause);
  std::vector<Term> values;
  program_.terms.matches(inquiry_.head(), goal, values);
  query.substitute(program_.terms, values);
  const Literal claim =
      query.literals.size() == 1 ? query.literals[0] : program_.literal(LiteralKind::positive, goal);
  const Dispute::NodeId all = draft.dispute.add(
      Dispute::root, {Dispute::Kind::cases, draft.literal(claim.kind, claim.atom, query.names),
                      cases.exhaustive ? Truth::yes : Truth::undefined});
  for (const Cases::Case& one : cases.list) {
    Dispute::Node node{Dispute::Kind::one_case};
    for (const Term atom : one.condition) node.body.push_back(draft.literal(LiteralKind::negative, atom));
    const auto scenario = ground_scenario(inquiry_, grounding, one.extension, false, budget);
    ScenarioProof(draft, *scenario, inquiry_.context.traits, budget)
        .add(draft.dispute.add(all, std::move(node)), {goal});
  }
}

}  // namespace abduce
