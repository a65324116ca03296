#include "procedures/solver/grounding.hpp"

#include <algorithm>

#include "engine/base/log.hpp"

namespace abduce {

Scope scope_for(Semantics semantics) {
  switch (definition(semantics).needs) {
    case Definition::Needs::relevant: return Scope::relevant;
    case Definition::Needs::odd_loops: return Scope::odd_loops;
    case Definition::Needs::choices: break;
  }
  return Scope::choices;
}

bool is_shown(const Program& program, PredicateId id) {
  const Predicate& predicate = program.predicates[id];
  if (predicate.role == Role::sentence || predicate.role == Role::display) return true;
  return predicate.role == Role::user &&
         (program.declared().shown.empty() ||
          std::ranges::count(program.declared().shown, predicate.functor) > 0);
}

Purpose purpose_for(const Inquiry& inquiry) {
  const Semantics semantics = inquiry.semantics();
  if (inquiry.options.witness || inquiry.has_costs()) return Purpose::extensions;
  if (semantics == Semantics::well_founded) return Purpose::well_founded;
  if (!follows_admissibility(semantics) && semantics != Semantics::stable) return Purpose::extensions;
  return inquiry.is_skeptical() ? Purpose::skeptical : Purpose::credulous;
}

Grounding::Grounding(Context& context, Budget& budget, Grounder::Mode mode, Scope scope, Purpose purpose)
    : context_(context), budget_(budget), mode_(mode), scope_(scope), purpose_(purpose) {
  if (purpose != Purpose::extensions) abducibles_.values = Grounder::Abducibles::constants_and_offered;
  if (purpose == Purpose::given_set) abducibles_.values = Grounder::Abducibles::offered;
  start();
}

void Grounding::start() {
  Program& program = context_.program;
  grounder_ = std::make_unique<Grounder>(context_, budget_, mode_, abducibles_);
  instances_.clear();
  skipped_.clear();
  roots_.clear();
  goal_roots_.clear();
  polarity_.reset();
  roots_seen_ = goal_roots_seen_ = 0;
  open_tables_.clear();
  answers_seen_.clear();
  is_instance_ = {};
  if (goal_term_) add_goal(goal_term_);
  for (const Term atom : extra_atoms_) add_root({.atom = grounder_->demand(atom)}, Effect::both);
  for (const PredicateId id : root_predicates()) {
    if (context_.traits[id].reaches.has(Feature::output) && !context_.traits[id].recursion.on_odd_loop &&
        scope_ != Scope::choices) {
      skipped_.push_back(id);
      continue;
    }
    const Term call = program.most_general(id);
    add_root(call.is_ground() ? Grounder::Call{.atom = grounder_->demand(call)}
                              : Grounder::Call{grounder_->demand_all(call)},
             Effect::both);
    if (!call.is_ground() && context_.traits[id].modes.open) open_tables_.push_back(roots_.back().call.table);
    if (scope_ == Scope::whole) demand_written_atoms(id);
  }
  if (purpose_ == Purpose::extensions) {
    for (const Cost& cost : program.declared().costs)
      add_root({.atom = grounder_->demand(cost.atom)}, Effect::both);
  }
  if (!program.has_hard_denials()) return;
  violation_ = grounder_->demand(program.violation());
  add_root({.atom = violation_}, Effect::harms);
  if (scope_ == Scope::whole) demand_written_atoms(program.denial);
}

/// The two narrow scopes, which most queries have, take no time for the rest of the program.
std::vector<PredicateId> Grounding::root_predicates() const {
  std::vector<PredicateId> roots;
  if (scope_ == Scope::odd_loops) roots = context_.shared.on_odd_loops;
  if (scope_ > Scope::odd_loops) {
    for (const PredicateId id : context_.traits.ids()) roots.push_back(id);
  }
  std::erase_if(roots, [&](PredicateId id) { return !is_root(id, scope_); });
  return roots;
}

bool Grounding::is_root(PredicateId id, Scope scope) const {
  const Predicate& predicate = context_.program.predicates[id];
  const Traits traits = context_.traits[id];
  if (predicate.clauses.empty()) return false;
  if (predicate.role == Role::complement) return traits.recursion.on_odd_loop && scope == Scope::odd_loops;
  if (predicate.role == Role::assumed)
    return predicate.clauses.size() > 1 && scope >= Scope::analysis;  // a denial forces it
  if (predicate.role != Role::user && !is_shown(context_.program, id)) return false;
  if (scope == Scope::odd_loops) return traits.recursion.on_odd_loop;
  return traits.reaches.has(Feature::hypothesis) || scope == Scope::everything ||
         (scope == Scope::whole && is_shown(context_.program, id));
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

void Grounding::add_atom(Term atom) {
  add_root({.atom = grounder_->demand(extra_atoms_.emplace_back(atom))}, Effect::both);
  if (purpose_ == Purpose::given_set) grounder_->offer(atom);
}

void Grounding::add_goal(Term goal) {
  goal_term_ = goal;
  if (goal.is_ground()) return add_instance(goal);
  Bindings bindings(context_.program.terms, budget_);
  goal_ = grounder_->demand_all(bindings.variant(bindings.instance(goal)));
  goal_roots_.push_back({{goal_}, purpose_ == Purpose::credulous ? Effect::helps : Effect::both});
}

void Grounding::add_instance(Term instance) {
  const Effect effect = purpose_ == Purpose::credulous   ? Effect::helps
                        : purpose_ == Purpose::skeptical ? Effect::harms
                                                         : Effect::both;
  instances_.push_back(instance);
  if (instance.is_ground()) goal_roots_.push_back({{.atom = grounder_->demand(instance)}, effect});
}

void Grounding::run() {
  run_leniently();
  require_exact();
}

bool Grounding::run_leniently(uint64_t steps) {
  const Phase phase(budget_, "grounding", [&] {
    return fmt::format("{} atoms, {} rules", program().atom_count(), program().rule_count());
  });
  if (scope_ == Scope::whole && !goal_term_) grounder_->finish_recursions_first();
  const uint64_t start = budget_.steps();
  const auto finishes = [&] { return grounder_->run(steps - std::min(steps, budget_.steps() - start)); };
  do {
    if (!finishes()) return false;
    ground_instances();
    if (!finishes()) return false;
  } while (!cover_gaps());
  find_faults();
  return true;
}

/// Answers with variables have no rules yet, so this asks for those of their instances.
void Grounding::ground_instances() {
  const auto new_answers = [&](Grounder::TableId table, const auto& visit) {
    for (size_t& next = answers_seen_[table]; next < grounder_->answers(table).size(); ++next) {
      if (grounder_->fault_of(table, next) == none<FaultId>) visit(grounder_->answers(table)[next]);
    }
  };
  for (const Grounder::TableId table : open_tables_) {
    new_answers(table, [&](Term answer) {
      for_instances(context_, answer, budget_,
                    [&](Term atom) { add_root({.atom = grounder_->demand(atom)}, Effect::both); });
    });
  }
  if (goal_ == none<Grounder::TableId>) return;
  new_answers(goal_, [&](Term answer) {
    if (!answer.is_ground() &&
        !context_.traits[context_.program.predicate_of(answer)].reaches.has(Feature::hypothesis))
      return add_instance(answer);
    for_instances(context_, answer, budget_, [&](Term atom) {
      if (!std::exchange(is_instance_[atom], true)) add_instance(atom);
    });
  });
}

void Grounding::require_exact() const {
  if (const auto& fault = fault_ ? fault_ : fault_in_goal_) throw fault->error(context_.program);
  if (endless_) throw Stopped(*endless_);
}

void Grounding::find_faults() {
  Faults& faults = grounder_->faults();
  if (faults.empty()) return;
  faults.trace_effects(program(), budget_);
  const auto first_fault = [&](const std::vector<Polarity::Root>& roots) -> std::optional<Fault> {
    for (const Polarity::Root& root : roots) {
      if (const FaultId fault = grounder_->fault_under(root.call); fault != none<FaultId>)
        return faults[fault];
    }
    return std::nullopt;
  };
  fault_ = first_fault(roots_);
  fault_in_goal_ = first_fault(goal_roots_);
}

bool Grounding::is_faulty(Term instance) {
  return fault_in_goal_ && instance.is_ground() &&
         grounder_->fault_under({.atom = grounder_->find(instance)}) != none<FaultId>;
}

std::unique_ptr<Grounding> ground_for_display(Inquiry& inquiry, Term goal, Budget& budget) {
  constexpr uint64_t verbatim_allowance = 2'000'000;
  const auto ground = [&](Grounder::Mode mode) {
    auto grounding =
        std::make_unique<Grounding>(inquiry.context, budget, mode, Scope::relevant, purpose_for(inquiry));
    grounding->add_goal(goal);
    return grounding->run_leniently(mode == Grounder::Mode::verbatim ? verbatim_allowance : UINT64_MAX)
               ? std::move(grounding)
               : nullptr;
  };
  try {
    if (auto grounding = ground(Grounder::Mode::verbatim)) return grounding;
  } catch (const Stopped& stop) {
    if (stop.reason != Reason::floundered) throw;
  } catch (const Error&) {  // in a clause that the folded grounding may not need
  }
  return ground(Grounder::Mode::folded);
}

}  // namespace abduce
