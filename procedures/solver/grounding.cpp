#include "procedures/solver/grounding.hpp"

#include <algorithm>

#include "engine/log.hpp"

namespace abduce {

Scope scope_for(Semantics semantics) {
  if (semantics == Semantics::stable) return Scope::odd_loops;
  return semantics == Semantics::semi_stable || ignores_defence(semantics) ? Scope::choices : Scope::relevant;
}

bool is_shown(const Program& program, PredicateId id) {
  const Predicate& predicate = program.predicates[id];
  if (predicate.role == Role::sentence) return true;
  return predicate.role == Role::user &&
         (program.shown.empty() || std::ranges::count(program.shown, predicate.functor) > 0);
}

Grounding::Grounding(Context& context, Budget& budget, Grounder::Mode mode, Scope scope)
    : context_(context), budget_(budget), mode_(mode), scope_(scope) {
  start();
}

void Grounding::start() {
  Program& program = context_.program;
  grounder_ = std::make_unique<Grounder>(context_, budget_, mode_);
  instances_.clear();
  skipped_.clear();
  if (goal_term_) add_goal(goal_term_);
  for (const Term atom : extra_atoms_) grounder_->demand(atom);
  for (const PredicateId id : context_.traits.ids()) {
    if (scope_ == Scope::relevant || !is_root(id, scope_)) continue;
    if (context_.traits[id].prints && !context_.traits[id].on_odd_loop && scope_ != Scope::choices) {
      skipped_.push_back(id);
      continue;
    }
    const Term call = program.most_general(id);
    if (call.is_ground()) {
      grounder_->demand(call);
    } else if (const auto table = grounder_->demand_all(call); context_.traits[id].open) {
      open_tables_.push_back(table);
    }
    if (scope_ == Scope::whole) demand_written_atoms(id);
  }
  if (!program.has_hard_denials()) return;
  violation_ = grounder_->demand(program.violation());
  if (scope_ == Scope::whole) demand_written_atoms(program.denial);
}

bool Grounding::is_root(PredicateId id, Scope scope) const {
  const Predicate& predicate = context_.program.predicates[id];
  const Traits traits = context_.traits[id];
  if (predicate.clauses.empty()) return false;
  if (predicate.role == Role::complement) return traits.on_odd_loop && scope == Scope::odd_loops;
  if (predicate.role == Role::assumed)
    return predicate.clauses.size() > 1 && scope >= Scope::analysis;  // a denial forces it
  if (predicate.role != Role::user && predicate.role != Role::sentence) return false;
  if (scope == Scope::odd_loops) return traits.on_odd_loop;
  return traits.hypothetical || (scope == Scope::whole && is_shown(context_.program, id));
}

/// An atom that the text mentions has its hypothesis in an extension, even if no rule that can fire uses it.
void Grounding::demand_written_atoms(PredicateId id) {
  const Program& program = context_.program;
  if (context_.traits[id].facts) return;
  for (const ClauseId clause : program.predicates[id].clauses) {
    if (program.clauses[clause].head.is_ground()) grounder_->demand(program.clauses[clause].head);
    for (const Literal& literal : program.body(clause)) {
      if (!literal.is_builtin() && literal.atom.is_ground()) grounder_->demand(literal.atom);
    }
  }
}

void Grounding::add_atom(Term atom) { grounder_->demand(extra_atoms_.emplace_back(atom)); }

void Grounding::add_goal(Term goal) {
  goal_term_ = goal;
  if (goal.is_ground()) {
    grounder_->demand(goal);
    instances_.push_back(goal);
  } else {
    Bindings bindings(context_.program.terms, budget_);
    goal_ = grounder_->demand_all(bindings.variant(bindings.instance(goal)));
  }
}

bool Grounding::run(uint64_t steps) {
  for (; finish(steps); start()) {
    bool grew = false;
    for (const Atom atom : program().atoms()) grew = context_.universe.absorb(program().term(atom)) || grew;
    if (!grew) return true;
    if (steps != UINT64_MAX) steps = 0;  // pause, since this might go on for ever
  }
  return false;
}

bool Grounding::finish(uint64_t steps) {
  if (!grounder_->run(steps)) return false;
  const auto demand = [&](Term atom) { grounder_->demand(atom); };
  for (const Grounder::TableId table : std::exchange(open_tables_, {})) {
    for (const Term answer : grounder_->answers(table))
      context_.universe.for_instances(answer, budget_, demand);
  }
  if (const auto table = std::exchange(goal_, none<Grounder::TableId>); table != none<Grounder::TableId>) {
    TermMap<bool> seen;
    for (const Term answer : grounder_->answers(table)) {
      if (!answer.is_ground() && !context_.traits[context_.program.predicate_of(answer)].hypothetical) {
        instances_.push_back(answer);
        continue;
      }
      context_.universe.for_instances(answer, budget_, [&](Term atom) {
        demand(atom);
        if (!std::exchange(seen[atom], true)) instances_.push_back(atom);
      });
    }
  }
  if (!grounder_->run(steps)) return false;
  log_line("grounded {} atoms and {} rules", program().atom_count(), program().rule_count());
  return true;
}

}  // namespace abduce
