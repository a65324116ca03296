// Hypotheses that cannot be assumed, alone or together.
#include <algorithm>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/explain/scenario_proof.hpp"
#include "procedures/explain/why_not.hpp"
#include "procedures/solver/grounding.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

constexpr size_t most_threats = 200;
constexpr size_t most_steps_of_a_threat = 20;
constexpr size_t most_needs = 6;
constexpr uint64_t steps_to_ground_a_conflict = 500'000;

/// The first rule of the target that fires, so that attacks come in the order in which a derivation meets
/// them. Forward chaining finds the shortest.
void prefer_first_rule(Atom target, const GroundProgram& ground, const AtomSet& granted,
                       IdVector<Atom, RuleId>& reason) {
  const auto holds = [&](GroundLiteral one) {
    return one.negative() ? granted[one.atom()] : reason[one.atom()] != none<RuleId>;
  };
  for (const RuleId rule : ground.rules(target)) {
    if (!std::ranges::all_of(ground.body(rule), holds)) continue;
    reason[target] = rule;
    return;
  }
}

}  // namespace

std::vector<Atom> WhyNot::Derivation::evidence(Atom atom) const {
  const Model model{IdVector<Atom, Truth>(ground.atom_count(), Truth::yes), reason};
  return Support(ground, model).hypotheses({{GroundLiteral(atom, false)}}, false);
}

void WhyNot::add_threats(const Task& task) {
  const Term atom = task.literal.atom;
  const bool is_open = prober_.means() == Prober::Means::derivation;
  if (add_violations(task.node, {{task.literal}, task.names}, Denials::hard) || !atom.is_ground() ||
      is_of_aggregate(program_.role_of(atom)))
    return;
  if (!is_open) return add_ground_threats(task.node, atom);
  // There may be no grounding to go through, so one case in which the atom does not fail must do.
  const Solution found = prober_.solve(only(LiteralKind::positive, atom)).value_or(Solution());
  const auto scenario =
      derived_scenario(inquiry_, {.hypotheses = found.hypotheses, .uses = found.uses}, budget_);
  if (!found.uses && (draft_.is_complement(atom) || scenario->truth(atom) == Truth::no)) return;
  const TraitTable& traits = inquiry_.context.traits;
  const bool is_only_way = inquiry_.semantics() == Semantics::well_founded ||
                           !traits[program_.predicate_of(atom)].reaches.has(Feature::hypothesis);
  ScenarioProof(draft_, *scenario, traits, budget_)
      .add(is_only_way ? task.node : draft_.dispute.add(task.node, {Kind::example}), {atom});
}

/// Collects attacks on `not atom` and their answers, until one attack has none or no attack is left.
void WhyNot::add_ground_threats(NodeId node, Term atom) {
  const auto grounding = ground_for_display(inquiry_, atom, budget_);
  const GroundProgram& ground = grounding->program();
  const Occurrences occurrences(ground);
  const Atom target = grounding->grounder().find(atom);
  AtomSet granted(ground.atom_count(), true);
  std::vector<Dispute::Node> answered;
  Conjunction answers;
  while (true) {
    Derivation attack{ground, derive(ground, occurrences, granted)};
    if (attack.reason[target] == none<RuleId>) break;
    if (occurrences.positive(target).empty() && !ground.is_sum(target))
      prefer_first_rule(target, ground, granted, attack.reason);
    const std::vector<Atom> evidence = attack.evidence(target);
    // An abducible answers the opposite choice by itself.
    const bool is_opposite = is_excluding_clause(program_, ground.clause(attack.reason[target]));
    const auto answer = std::ranges::find_if(evidence, [&](Atom one) {
      return is_opposite || (one != target && prober_.solve(only(LiteralKind::positive, ground.term(one))));
    });
    if (answer == evidence.end() && is_opposite) break;
    if (answer == evidence.end()) {
      const NodeId unanswered = threat(attack, target, true);
      return draft_[node].below.push_back(unanswered);
    }
    granted[*answer] = false;
    if (is_opposite) continue;
    if (answered.size() == most_threats) return draft_.cut(node);
    const Literal& reply = answers.literals.emplace_back(answer_by(ground.term(*answer)));
    Dispute::Node& made =
        answered.emplace_back(Dispute::Node{.kind = Kind::answerable,
                                            .literal = draft_.literal(reply.kind, reply.atom),
                                            .clauses = draft_.cite(ground.clause(attack.reason[target]))});
    for (const GroundLiteral one : ground.body(attack.reason[target]))
      made.body.push_back(draft_.literal(one.negative() ? LiteralKind::negative : LiteralKind::positive,
                                         ground.term(one.atom())));
  }
  for (Dispute::Node& one : answered) draft_.dispute.add(node, std::move(one));
  if (!answers.literals.empty()) add_answers(node, atom, answers);
}

/// In a framework, an answer is told by the contrary that gives it.
Literal WhyNot::answer_by(Term atom) {
  if (program_.is_framework()) {
    for (const Instance& way : matching_clauses(inquiry_.context, {atom}, most_threats, budget_)) {
      if (prober_.solve(way.body)) return way.body.literals.at(0);
    }
  }
  return program_.literal(LiteralKind::positive, atom);
}

/// The answers clash with one another, or else with the hypothesis that they are to defend.
void WhyNot::add_answers(NodeId node, Term atom, const Conjunction& answers) {
  if (const std::optional<Solution> together = prober_.solve(answers))
    return add_conflict(node, {only(LiteralKind::negative, atom), {atom}}, {answers, together->hypotheses});
  Instance all{none<ClauseId>, answers};
  bool is_example = false;
  const NodeId clash = obstacle_in(all, is_example);
  draft_[node].below.push_back(clash);
}

/// The steps by which the target follows. If the attack is unanswerable, each of its hypotheses says why.
WhyNot::NodeId WhyNot::threat(const Derivation& derivation, Atom target, bool is_unanswerable) {
  const GroundProgram& ground = derivation.ground;
  std::set<GroundLiteral> seen{{target, false}};
  const auto add_hypothesis = [&](NodeId step, Atom atom) {
    const Term term = ground.term(atom);
    if (!is_unanswerable || program_.role_of(term) == Role::part || !seen.emplace(atom, true).second) return;
    const NodeId below =
        atom == target
            ? draft_.dispute.nodes.add({Kind::self_defeat, draft_.literal(LiteralKind::negative, term)})
            : impossible(program_.literal(LiteralKind::positive, term), {});
    draft_[step].below.push_back(below);
  };
  const auto make_step = [&](Atom atom) {
    return Dispute::Node{.kind = Kind::threat,
                         .literal = draft_.literal(LiteralKind::positive, ground.term(atom)),
                         .clauses = draft_.cite(ground.clause(derivation.reason[atom]))};
  };
  const NodeId top = draft_.dispute.nodes.add(make_step(target));
  std::vector<std::pair<Atom, NodeId>> steps{{target, top}};
  for (size_t next = 0; next < steps.size(); ++next) {
    const auto [atom, step] = steps[next];
    for (const GroundLiteral one : ground.body(derivation.reason[atom])) {
      const Literal literal = program_.literal(one.negative() ? LiteralKind::negative : LiteralKind::positive,
                                               ground.term(one.atom()));
      const Dispute::Literal said = draft_.literal(literal.kind, literal.atom);
      draft_[step].body.push_back(said);
      if (one.negative()) add_hypothesis(step, one.atom());
      const bool has_steps = !one.negative() && !ground.body(derivation.reason[one.atom()]).empty() &&
                             !is_of_aggregate(program_.role_of(literal.atom)) &&
                             !draft_.is_test(literal, inquiry_.context.traits);
      if (has_steps && steps.size() < most_steps_of_a_threat && seen.insert(one).second)
        steps.emplace_back(one.atom(), draft_.dispute.add(step, make_step(one.atom())));
    }
  }
  for (const Atom atom : derivation.evidence(target)) add_hypothesis(top, atom);
  return top;
}

/// The hypotheses of two sides that cannot hold together attack one of themselves, unless an odd loop or a
/// constraint is to blame.
void WhyNot::add_conflict(NodeId parent, const Side& first, const Side& second) {
  Context context = inquiry_.context.afresh();
  std::vector<Term> all = first.hypotheses;
  all.insert(all.end(), second.hypotheses.begin(), second.hypotheses.end());
  std::erase_if(all, [&](Term atom) { return program_.role_of(atom) == Role::denial; });
  for (const Term atom : all) context.universe.mention(atom);
  Grounding grounding(context, budget_, Grounder::Mode::verbatim, Scope::relevant, Purpose::given_set);
  for (const Term atom : all) grounding.add_atom(atom);
  bool is_ground = false;
  try_optional([&] { is_ground = grounding.run_leniently(steps_to_ground_a_conflict); });
  if (!is_ground) return;
  const GroundProgram& ground = grounding.program();
  AtomSet assumed(ground.atom_count());
  for (const Term atom : all) assumed[grounding.grounder().find(atom)] = true;
  const Derivation both{ground, derive(ground, Occurrences(ground), assumed)};
  const auto attacked = std::ranges::find_if(all, [&](Term atom) {
    return both.reason[grounding.grounder().find(atom)] != none<RuleId> &&
           !is_of_aggregate(program_.role_of(atom));
  });
  if (attacked == all.end()) return;
  const Atom target = grounding.grounder().find(*attacked);
  const bool is_of_first = std::ranges::count(first.hypotheses, *attacked) > 0;
  add_need(parent, is_of_first ? first : second, *attacked);
  std::vector<Atom> evidence = both.evidence(target);
  evidence.resize(std::min(evidence.size(), most_needs));
  for (const Atom atom : evidence) {
    const Side& other = is_of_first ? second : first;
    if (std::ranges::count(other.hypotheses, ground.term(atom)) > 0)
      add_need(parent, other, ground.term(atom));
  }
  // That an abducible and its negation clash needs no saying.
  const ClauseId clause = ground.clause(both.reason[target]);
  if (is_excluding_clause(program_, clause) || is_assuming_clause(program_, clause)) return;
  const NodeId attack = threat(both, target, false);
  draft_[parent].below.push_back(attack);
}

void WhyNot::add_need(NodeId parent, const Side& side, Term hypothesis) {
  const Dispute::Literal needed = draft_.literal(LiteralKind::negative, hypothesis);
  std::vector<Dispute::Literal> body = draft_.literals(side.goal);
  if (std::ranges::count(body, needed) > 0 || program_.role_of(hypothesis) == Role::part) return;
  Conjunction without = side.goal;
  without.literals.push_back(program_.literal(LiteralKind::positive, hypothesis));
  // A derivation never proves a complement by leaving the abducible out, so it is asked for that choice.
  if (program_.predicates[program_.predicate_of(hypothesis)].is_optional) {
    for (const Instance& way : matching_clauses(inquiry_.context, {hypothesis}, SIZE_MAX, budget_)) {
      if (is_excluding_clause(program_, way.clause)) without.literals.back() = way.body.literals.at(0);
    }
  }
  const Truth is_necessary = prober_.solve(without) ? Truth::undefined : Truth::yes;
  draft_.dispute.add(parent,
                     {.kind = Kind::need, .literal = needed, .truth = is_necessary, .body = std::move(body)});
}

}  // namespace abduce
