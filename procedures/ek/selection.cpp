// Which literal of a goal comes next, and which step applies to it.

#include "engine/program/unsupported.hpp"
#include "engine/resolution/readiness.hpp"
#include "procedures/ek/machine.hpp"

namespace abduce::ek {

Machine::Next Machine::step() {
  if (goal_ == empty_goal) return in_consistency() ? attack_stands(End::empty) : Next::succeed;
  if (!select()) return instantiate();
  if (selected_.kind == LiteralKind::positive) return call();
  if (selected_.kind != LiteralKind::negative) return builtin();
  const Term k = bindings_.ground(selected_.atom);
  if (!in_consistency()) return h_.contains(k) ? ab2() : ab3(k);
  if (h_.contains(k)) return co2(k);
  return is_scripted() ? play_co3(k) : co3(k);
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
  // Goals share their tails, so l′ is a copy of the literals that were passed over, and then the old rest.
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
  return is_ready(program_.terms, literal(goal), goal.atom.frame, bindings_);
}

/// ab1 or co1, behind the loop check wherever a loop is possible.
Machine::Next Machine::call() {
  const Traits& traits = context_.traits[selected_.predicate];
  if (traits.unsupported) throw unsupported_error(program_, literal(selected_));
  if (options_.limits.depth != 0 && selected_.depth >= options_.limits.depth) return cut_at_depth();
  const bool descends = traits.recursion.descends != Recursion::no_argument &&
                        !bindings_.argument(selected_.atom, traits.recursion.descends).term.is_variable();
  if (traits.recursion.is_positive && options_.loop_check && !descends && !may_skip_loop_check())
    return checked_call();
  return in_consistency() ? co1() : ab1();
}

/// A ground atom that is its own ancestor is in no shortest proof, so the branch can go. Cutting a call that
/// is only a variant of an ancestor would lose answers, and so prove hypotheses that are false; such a call
/// takes its instances from the grounder's table instead.
Machine::Next Machine::checked_call() {
  const Term key = bindings_.variant(selected_.atom);
  if (ancestors_.contains(key, selected_.caller, derivations_[derivation_].call_floor)) {
    calls_without_fork_ = 0;
    if (key.is_ground()) return dead_end(End::loop);
    if (!selected_.from_table) return consult_table(key);
    if (!context_.universe.has_function_symbols())
      return range(choose_variable(program_, bindings_, {{{&literal(selected_), selected_.atom.frame}}}));
  }
  selected_.caller = ancestors_.add(key, selected_.caller);
  return in_consistency() ? co1() : ab1();
}

Machine::Next Machine::builtin() {
  const Literal& test = literal(selected_);
  const uint32_t frame = selected_.atom.frame;
  if (builtins_.generates(test, frame)) {
    const Values values = builtins_.values(test, frame);
    if (!builtins_.has_fault() && (!values.exhausted || test.kind == LiteralKind::range))
      return branch({.selected = selected_, .rule = Rule::builtin, .values = values});
  } else if (builtins_.holds(test, frame)) {
    return proceed(Rule::builtin, selected_.rest);
  }
  return builtins_.has_fault() ? postpone_fault() : dead_end(End::false_builtin);
}

/// No literal is safe to select, so a variable ranges.
Machine::Next Machine::instantiate() {
  selected_ = goals_[goal_];
  if (recorder_) recorder_->selected(0);
  std::vector<PendingLiteral> pending;
  for (GoalId at = goal_; at != empty_goal; at = goals_[at].rest)
    pending.push_back({&literal(goals_[at]), goals_[at].atom.frame});
  const RangingVariable chosen = choose_variable(program_, bindings_, pending);
  if (const auto next = settle_fault(chosen)) return *next;
  return range(chosen);
}

}  // namespace abduce::ek
