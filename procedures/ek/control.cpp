// The machine's control: selection, nested derivations and backtracking.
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
  selected_.caller = none<CallId>;
  if (program_.has_hard_denials()) {
    const LiteralId holds =
        program_.literals.add(program_.literal(LiteralKind::negative, program_.violation()));
    goal_ = goals_.add(
        {{program_.violation()}, holds, empty_goal, none<CallId>, 1, program_.denial, LiteralKind::negative});
  }
  goal_ = push_body(program_.clauses[inquiry.query.clause], frame, goal_);
  derivations_.emplace_back();
}

void Machine::record(Script* script) {
  script_ = script;
  recorder_ = std::make_unique<Recorder>(inquiry_, bindings_, goals_);
  recorder_->started(goal_);
}

Machine::Status Machine::run(uint64_t steps) {
  budget_.set_phase("deriving");
  for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps;) {
    budget_.step();
    switch (next_) {
      case Next::select: next_ = step(); break;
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

/// The leftmost literal that is safe: an atom, a ground hypothesis, or a built-in that has its inputs.
bool Machine::select() {
  selected_ = goals_[goal_];
  return (selected_.kind == LiteralKind::positive && !selected_.faulty && !recorder_) || select_further();
}

bool Machine::select_further() {
  GoalId at = goal_;
  uint32_t skipped = 0;
  for (; at != empty_goal && !is_safe(goals_[at]); at = goals_[at].rest, ++skipped) budget_.poll();
  if (at == empty_goal) return false;
  selected_ = goals_[at];
  if (recorder_) recorder_->selected(skipped);
  if (skipped == 0) return true;
  const GoalId first_copy = goals_.next_id();
  for (GoalId from = goal_; from != at; from = goals_[from].rest) {
    const GoalId copy = goals_.add(goals_[from]);
    goals_[copy].rest = goals_[from].rest == at ? selected_.rest : GoalId{index(copy) + 1};
  }
  selected_.rest = first_copy;
  return true;
}

bool Machine::is_safe(const Goal& goal) {
  if (goal.faulty) {
    count_step_past(goal);
    return false;
  }
  if (goal.kind == LiteralKind::positive) return true;
  if (goal.kind == LiteralKind::negative) return bindings_.is_ground(goal.atom);
  return builtins_.is_ready(literal(goal), goal.atom.frame);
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

Machine::Next Machine::open(Term k, bool consistency) {
  const Snapshot at = snapshot();
  derivation_ = derivations_.add(
      {consistency, selected_, k, ancestors_.depth(selected_.caller), budget_.steps(), cuts_, at});
  choices_.push_back({none<ForkId>, derivation_});
  pending_ = none<ForkId>;
  goal_ = goals_.add({{k},
                      selected_.literal,
                      empty_goal,
                      selected_.caller,
                      selected_.depth,
                      selected_.predicate,
                      LiteralKind::positive});
  if (consistency) assume(k);
  if (recorder_) recorder_->opened(k, consistency, goal_);
  return Next::select;
}

void Machine::assume(Term k) {
  h_.add(k);
  if (!program_.predicates[selected_.predicate].is_optional) return;
  for (const Term argument : program_.terms.arguments(k)) {
    if (program_.terms.as_integer(argument) && !context_.universe.is_constant(argument))
      assumed_.add(program_.terms.functor(k), argument);
  }
}

Machine::Next Machine::succeed() {
  if (recorder_ && !in_consistency() && goal_ == empty_goal) recorder_->proved();
  if (index(derivation_) == 0) return Next::answer;
  Derivation& nested = derivations_[derivation_];
  const Snapshot at = nested.at;
  for (const Hypotheses::Version earlier : nested.returned) {
    budget_.poll();
    if (!h_.includes(earlier, at.hypotheses, options_.co3 != Co3::dung)) continue;
    if (recorder_) recorder_->repeated();
    return Next::backtrack;
  }
  derivation_ = at.derivation;
  pending_ = at.pending;
  if (recorder_) recorder_->returned(at.node);

  // A success that assumed nothing new is as good as any other, and as another culprit.
  const bool else_is_open =
      !nested.consistency && options_.co3 == Co3::dung && nested.opener.rest != empty_goal;
  if (h_.size() == at.hypotheses || (choices_.size() == at.choices + 1 && !else_is_open)) {
    const Derivation done = std::move(nested);
    release(at);
    return after_derivation(done);
  }
  nested.returned.push_back(h_.version());
  bindings_.disregard(at.bindings);
  return after_derivation(nested);
}

/// Takes the next goal of F′. The consistency derivation succeeds when there is none.
Machine::Next Machine::drop_goal() {
  if (pending_ == none<ForkId>) return Next::succeed;
  const Fork fork = forks_[pending_];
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
  const Derivation nested = std::move(derivations_[choice.derivation]);
  restore(nested.at);
  selected_ = nested.opener;
  const uint64_t effort = budget_.steps() - nested.started;
  if (options_.co3 == Co3::dung && nested.returned.empty() && cuts_ == nested.cuts && script_ == nullptr &&
      effort > steps_worth_remembering + h_.size()) {
    h_.remember_failure(nested.atom, nested.consistency, nested.started);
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
