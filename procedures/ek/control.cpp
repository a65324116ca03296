// The machine's control: nested derivations and backtracking.
//
// The paper's two kinds of derivation call each other, to any depth. Here a call is a Derivation record, and
// `derivation_` names the innermost. A nested derivation may succeed in several ways, each with its own H,
// and a later failure can make the next way necessary. So its record stays, under the choices that it made,
// until backtracking reaches the marker that open() left on the stack of choices. Only then has it failed.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"
#include "procedures/ek/machine.hpp"

namespace abduce::ek {
namespace {

/// A failure that took fewer steps is cheaper to repeat, and small derivations stay as the paper has them.
constexpr uint64_t steps_worth_remembering = 40;

}  // namespace

Machine::Machine(Inquiry& inquiry, Budget& budget, AssumedNumbers assumed)
    : inquiry_(inquiry), budget_(budget), assumed_(std::move(assumed)) {
  const uint32_t frame = bindings_.new_frame(program_.clauses[inquiry.query.clause].variables);
  start_ = bindings_.mark();
  selected_.caller = none<CallId>;
  if (program_.has_hard_denials()) {
    goal_ = goals_.add({.atom = {program_.violation()},
                        .literal = inquiry.denials_hold,
                        .rest = empty_goal,
                        .caller = none<CallId>,
                        .depth = 1,
                        .predicate = program_.denial,
                        .kind = LiteralKind::negative});
  }
  goal_ = push_body(program_.clauses[inquiry.query.clause], frame, goal_);
  derivations_.emplace_back();
}

void Machine::record(View view, Script* script) {
  script_ = script;
  recorder_ = std::make_unique<Recorder>(inquiry_, bindings_, goals_, view);
  recorder_->started(goal_);
}

Machine::Status Machine::run_recorded(uint64_t until) {
  while (budget_.steps() < until && (script_ == nullptr || script_->options.empty())) {
    if (recorder_->is_full()) {
      recorder_->trace().truncated = true;
      break;
    }
    if (const Status status = run(1); status != Status::paused) return status;
  }
  return Status::paused;
}

Machine::Status Machine::run(uint64_t steps) {
  budget_.set_phase("deriving");
  for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps;) {
    budget_.step();
    switch (next_) {
      case Next::select:
        if (goals_.size() > next_collection_) collect();
        next_ = step();
        break;
      case Next::drop_goal: next_ = drop_goal(); break;
      case Next::backtrack: next_ = backtrack(); break;
      case Next::succeed: next_ = succeed(); break;
      case Next::answer: next_ = Next::backtrack; return Status::answer;
      case Next::exhausted: return Status::exhausted;
      case Next::wait:
        if (!waiting_) return Status::paused;
        next_ = branch(*std::exchange(waiting_, std::nullopt));
    }
  }
  return Status::paused;
}

GoalId Machine::push_body(const Clause& clause, uint32_t frame, GoalId rest) {
  for (uint32_t position = clause.length; position-- > 0;) {
    const LiteralId next = clause.literal(position);
    const GoalId id = goals_.next_id();
    Goal& goal = goals_.emplace_back();  // in place, since this is the innermost loop
    goal.kind = program_.literals[next].kind;
    goal.predicate = program_.literals[next].predicate;
    goal.atom = {program_.literals[next].atom, frame};
    goal.literal = next;
    goal.rest = std::exchange(rest, id);
    goal.caller = selected_.caller;
    goal.depth = selected_.depth + 1;
  }
  return rest;
}

Machine::Next Machine::proceed(Rule rule, GoalId goal) {
  goal_ = goal;
  if (recorder_) recorder_->moved(rule, goal);
  return Next::select;
}

/// The goal cannot be continued: bad for a proof, and good for a hypothesis that it attacks.
Machine::Next Machine::dead_end(End why) {
  if (recorder_) recorder_->ended(why, in_consistency());
  return in_consistency() ? Next::drop_goal : Next::backtrack;
}

Machine::Next Machine::attack_stands(End why) {
  if (recorder_) recorder_->ended(why, false);
  return Next::backtrack;
}

Machine::Next Machine::attack_stands(ClauseId fact) {
  if (recorder_) recorder_->met_fact(fact);
  return attack_stands(End::fact);
}

/// k is proved, so the goal that needed `not k` is done with.
Machine::Next Machine::defeat(Term k) {
  if (recorder_) recorder_->refuted(k);
  return Next::drop_goal;
}

/// A branch that is not followed shows nothing, in either kind of derivation.
Machine::Next Machine::cut(End why, const Stopped& cause) {
  ++cuts_;
  if (!first_cut_) first_cut_ = cause;
  return attack_stands(why);
}

Machine::Next Machine::cut_at_depth() {
  return cut(End::depth,
             Stopped(Reason::depth_limit,
                     fmt::format("reached the limit of depth {} (--max-depth), in {}", options_.limits.depth,
                                 predicate_text(program_, selected_.predicate))));
}

/// Starts a nested derivation from ← k.
void Machine::open(Kind kind, Term k) {
  assert(k.is_ground() && "the bindings of a nested derivation concern no other goal");
  const Snapshot at = snapshot();
  derivation_ =
      derivations_.add({kind, selected_, k, ancestors_.depth(selected_.caller), budget_.steps(), cuts_, at});
  choices_.push_back({none<ForkId>, derivation_});
  pending_ = none<ForkId>;
  goal_ = goals_.add({.atom = {k},
                      .literal = selected_.literal,
                      .rest = empty_goal,
                      .caller = selected_.caller,
                      .depth = selected_.depth,
                      .predicate = selected_.predicate,
                      .kind = LiteralKind::positive});
  if (recorder_) recorder_->opened(kind, k, goal_);
}

void Machine::assume(Term k) {
  h_.add(k);
  if (!program_.predicates[selected_.predicate].is_optional) return;
  for (const Term argument : program_.terms.arguments(k)) {
    if (program_.terms.as_integer(argument) && !context_.universe.is_constant(argument))
      assumed_.add(program_.terms.functor(k), argument);
  }
}

void Machine::assume_unchecked(Term k) {
  assume(k);
  if (recorder_) recorder_->assumed(k);
}

/// The innermost derivation has succeeded, so the one around it goes on.
Machine::Next Machine::succeed() {
  if (recorder_ && !in_consistency() && goal_ == empty_goal) recorder_->proved();
  if (index(derivation_) == 0) return Next::answer;
  Derivation& nested = derivations_[derivation_];
  const Snapshot at = nested.at;
  assert(h_.size() >= at.hypotheses && choices_.size() > at.choices);
  // What follows has been tried with each H that this derivation has returned before. With Dung's co3 a
  // superset of one cannot do better. The other versions are not complete, so there only the same set is
  // passed over.
  const bool exactly = options_.co3 != Co3::dung;
  for (const Hypotheses::Version earlier : nested.returned) {
    budget_.poll();
    if (!h_.includes(earlier, at.hypotheses, exactly)) continue;
    if (recorder_) recorder_->repeated();
    return Next::backtrack;
  }
  derivation_ = at.derivation;
  pending_ = at.pending;
  if (recorder_) recorder_->returned(at.node);

  // A success that assumed nothing new is as good as any other, and as another culprit. Then, or if no
  // alternative is left, there is no reason to come back, and the derivation can be freed.
  if (h_.size() == at.hypotheses || (choices_.size() == at.choices + 1 && !can_change_culprit(nested))) {
    const Derivation done = std::move(nested);
    release(at);
    return after_derivation(done);
  }
  // The derivation stays for backtracking. It started from a ground atom, so its bindings concern no other
  // goal.
  nested.returned.push_back(h_.version());
  bindings_.disregard(at.bindings);
  return after_derivation(nested);
}

/// Takes the next goal of F′. The consistency derivation succeeds when there is none.
Machine::Next Machine::drop_goal() {
  assert(in_consistency());
  if (pending_ == none<ForkId>) return Next::succeed;
  const Fork fork = forks_[pending_];
  // The next goal of F′ must not see the bindings of the one before. If that left choices, which may yet be
  // needed, its bindings are only hidden, and not freed.
  if (choices_.size() == fork.at.choices) {
    release(fork.at);
  } else {
    bindings_.retract(fork.at.bindings);
  }
  pending_ = fork.at.pending;
  if (recorder_) recorder_->returned(fork.at.node);
  return branch(fork);
}

Machine::Next Machine::backtrack() {
  if (choices_.empty()) return Next::exhausted;
  const Choice choice = choices_.back();
  if (choice.fork != none<ForkId>) {
    const Fork fork = forks_[choice.fork];
    restore(fork.at);
    return branch(fork);
  }
  // This is the marker of a nested derivation, so all its choices are used up.
  const Derivation nested = std::move(derivations_[choice.derivation]);
  assert(choices_.size() == nested.at.choices + 1);
  restore(nested.at);
  selected_ = nested.opener;
  const uint64_t effort = budget_.steps() - nested.started;
  if (options_.co3 == Co3::dung && nested.returned.empty() && cuts_ == nested.cuts && script_ == nullptr &&
      effort > steps_worth_remembering + h_.size()) {
    h_.remember_failure(nested.kind, nested.atom, nested.started);
  }
  return without_derivation(nested);
}

Machine::Snapshot Machine::snapshot() {
  const auto size = [](const auto& stack) { return static_cast<uint32_t>(stack.size()); };
  return {bindings_.mark(),   size(goals_),
          ancestors_.size(),  size(forks_),
          size(derivations_), size(choices_),
          h_.size(),          derivation_,
          pending_,           recorder_ ? recorder_->node() : none<Trace::NodeId>};
}

/// Frees all that was made since the snapshot, and keeps H.
void Machine::release(const Snapshot& at) {
  assert(at.goals <= goals_.size() && at.choices <= choices_.size() && at.derivations <= derivations_.size());
  bindings_.undo(at.bindings);
  goals_.resize(at.goals);
  ancestors_.truncate(at.calls);
  forks_.resize(at.forks);
  derivations_.resize(at.derivations);
  choices_.resize(at.choices);
}

void Machine::restore(const Snapshot& at) {
  release(at);
  h_.truncate(at.hypotheses);
  derivation_ = at.derivation;
  pending_ = at.pending;
  if (recorder_) recorder_->backtracked(at.node, at.hypotheses);
}

/// The predicate that the newest goals call most: the suspect when a search does not end.
std::string Machine::growing() const {
  if (waiting_) return waiting_->grounder->largest_predicate();
  IdVector<PredicateId, uint32_t> calls(program_.predicates.size());
  for (size_t at = goals_.size() - std::min<size_t>(goals_.size(), 10'000); at < goals_.size(); ++at) {
    const PredicateId called = goals_[static_cast<GoalId>(at)].predicate;
    if (called != none<PredicateId> && !context_.traits[called].facts) ++calls[called];
  }
  const auto most = std::max_element(calls.begin(), calls.end());
  return *most == 0 ? "" : predicate_text(program_, static_cast<PredicateId>(most - calls.begin()));
}

}  // namespace abduce::ek
