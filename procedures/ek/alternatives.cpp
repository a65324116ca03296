// Goals with several successors: by clauses, by the values of a variable, or by the instances in a table.
#include "procedures/ek/machine.hpp"

namespace abduce::ek {
namespace {

constexpr uint64_t table_steps_at_a_time = 16;

}  // namespace

Machine::Next Machine::resolve(Rule rule) {
  const ClauseId only = context_.index.only_candidate(selected_.predicate, selected_.atom, bindings_);
  return only == none<ClauseId> ? resolve_among_many(rule) : resolve_once(rule, only);
}

Machine::Next Machine::resolve_among_many(Rule rule) {
  const Candidates clauses = context_.index.find(selected_.predicate, selected_.atom, bindings_);
  if (clauses.empty()) return dead_end(End::no_clause);
  Candidates others = clauses;
  const ClauseId first = context_.index.take(others, selected_.atom, bindings_);
  return others.empty() ? resolve_once(rule, first)
                        : branch({.selected = selected_, .rule = rule, .clauses = clauses});
}

/// With no other clause to try, there is no need for a fork.
Machine::Next Machine::resolve_once(Rule rule, ClauseId clause) {
  if (!resolve_with(clause)) return dead_end(End::no_clause);
  if (recorder_) recorder_->moved(rule, goal_, clause);
  return Next::select;
}

bool Machine::resolve_with(ClauseId id) {
  const Clause& clause = program_.clauses[id];
  const uint32_t frame = bindings_.new_frame(clause.variables);
  if (recorder_) recorder_->renamed(id, frame);
  if (!bindings_.unify_head({clause.head, frame}, selected_.atom)) return false;
  goal_ = push_body(clause, frame, selected_.rest);
  return true;
}

/// None if the predicate may reach a cut, which a fact must not overtake.
ClauseId Machine::matching_fact() {
  const PredicateId predicate = selected_.predicate;
  if (context_.traits[predicate].reaches.has(Feature::unsupported)) return none<ClauseId>;
  for (Candidates rest = context_.index.find(predicate, selected_.atom, bindings_); !rest.empty();) {
    const ClauseId id = context_.index.take(rest, selected_.atom, bindings_);
    const Clause& clause = program_.clauses[id];
    if (clause.length == 0 && bindings_.unifiable(bindings_.instance(clause.head), selected_.atom)) return id;
  }
  return none<ClauseId>;
}

Machine::Next Machine::consult_table(Term variant) {
  const bool unbounded = context_.traits[selected_.predicate].reaches.has(Feature::growth);
  auto& grounder = grounders_[unbounded ? variant.bits() : 0];
  if (!grounder) grounder = std::make_unique<Grounder>(context_, budget_, Grounder::Mode::answers);
  return branch({.selected = selected_,
                 .rule = Rule::table,
                 .grounder = grounder.get(),
                 .table = grounder->demand_all(variant)});
}

Machine::Next Machine::range(const RangingVariable& chosen) {
  Universe& universe = context_.universe;
  if (universe.has_function_symbols()) return cut(End::floundered, universe.floundering(chosen.variable));
  universe.note_ranging(chosen.variable);
  const Supply supply = universe.has_only_constants(universe.sorts().of(chosen.variable)) ? Supply::nowhere
                        : in_consistency() && chosen.abducible != nullptr ? Supply::assumed_atoms
                                                                          : Supply::arithmetic;
  return branch(
      {.selected = selected_,
       .rule = Rule::range,
       .values = Values::among(chosen.cell, universe.constants()),
       .supply = supply,
       .variable = chosen.variable,
       .complement = chosen.abducible == nullptr ? none<PredicateId> : chosen.abducible->predicate});
}

/// Goes on from the constants to the computed numbers, which many searches end without needing. Throws
/// Stopped (floundered) when it has given the first few of an endless range.
void Machine::resupply(Fork& fork) {
  while (fork.values.exhausted && fork.supply != Supply::nowhere) {
    const Supply supply = std::exchange(fork.supply, Supply::nowhere);
    if (supply == Supply::no_end) throw context_.universe.floundering(fork.variable);
    if (supply == Supply::assumed_atoms) {
      fork.values = Values::among(fork.values.subject.frame,
                                  assumed_.use(program_.predicates[fork.complement].functor));
    } else {
      const ComputedNumbers& computed =
          computed_numbers(context_, context_.universe.sorts().of(fork.variable), budget_);
      fork.values = Values::among(fork.values.subject.frame, computed.numbers);
      if (!computed.complete) fork.supply = Supply::no_end;
    }
  }
}

/// Goes on with the fork's next successor, and keeps the others for later.
Machine::Next Machine::branch(Fork fork) {
  selected_ = fork.selected;
  try {
    resupply(fork);
    if (is_waiting(fork)) {
      waiting_ = fork;
      return Next::wait;
    }
  } catch (const Stopped& stop) {
    if (stop.reason != Reason::floundered) throw;
    return cut(End::floundered, stop);
  }
  if (!has_more(fork)) return dead_end(End::no_instance);
  if (is_scripted() && !in_consistency()) return play(fork);
  fork.at = snapshot();
  ClauseId clause = none<ClauseId>;
  const bool taken = take(fork, clause);
  if (has_more(fork)) postpone(fork);
  if (!taken) {
    if (recorder_ && !has_more(fork)) recorder_->ended(End::no_clause, in_consistency());
    return in_consistency() ? Next::drop_goal : Next::backtrack;
  }
  if (recorder_) recorder_->moved(fork.rule, goal_, clause);
  return Next::select;
}

void Machine::postpone(Fork fork) {
  const ForkId id = forks_.add(fork);
  if (in_consistency()) {
    pending_ = id;
  } else {
    choices_.push_back({id, derivation_});
  }
}

/// Gives the fork's table a little time if its next answer is not there yet.
bool Machine::is_waiting(const Fork& fork) {
  if (fork.grounder == nullptr || fork.next_answer < fork.grounder->answers(fork.table).size()) return false;
  const bool complete = fork.grounder->run(table_steps_at_a_time);
  return !complete && fork.next_answer == fork.grounder->answers(fork.table).size();
}

bool Machine::has_more(const Fork& fork) {
  if (fork.grounder == nullptr)
    return !fork.clauses.empty() || !fork.values.exhausted || fork.supply != Supply::nowhere;
  return fork.next_answer < fork.grounder->answers(fork.table).size() || !fork.grounder->is_complete();
}

/// Makes the fork's next successor the goal. False if its clause does not unify after all.
bool Machine::take(Fork& fork, ClauseId& clause) {
  if (!fork.clauses.empty()) {
    clause = fork.clauses.front();
    context_.index.take(fork.clauses, selected_.atom, bindings_);
    return resolve_with(clause);
  }
  Goal again = selected_;
  if (fork.grounder != nullptr) {
    const FaultId fault = fork.grounder->fault_of(fork.table, fork.next_answer);
    const Value instance = bindings_.instance(fork.grounder->answers(fork.table)[fork.next_answer++]);
    if (recorder_) recorder_->renamed(none<ClauseId>, instance.frame);
    bindings_.unify(instance, selected_.atom);
    again.from_table = true;
    again.faulty =
        fault != none<FaultId> && !context_.traits[selected_.predicate].reaches.has(Feature::hypothesis);
    if (again.faulty) faults_[again.literal] = fork.grounder->faults()[fault];
  } else if (fork.values.has_overrun) {
    fork.values.exhausted = true;
    again.faulty = true;
    faults_[again.literal] = {literal(again), range_too_wide};
  } else {
    if (recorder_ && fork.values.solutions != nullptr)
      recorder_->renamed(none<ClauseId>, bindings_.new_frame(0));
    if (!fork.values.bind_next(program_.terms, bindings_)) return false;
  }
  // The table has proved an instance that needs no hypothesis. Proving it again would take exponential time.
  const bool is_proved =
      fork.rule == Rule::builtin ||
      (fork.rule == Rule::table && !context_.traits[selected_.predicate].reaches.has(Feature::hypothesis));
  const bool done = is_proved && !again.faulty;
  goal_ = done ? selected_.rest : goals_.add(again);
  return true;
}

}  // namespace abduce::ek
