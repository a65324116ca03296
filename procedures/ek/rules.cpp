// The steps of Dung's section 2.1. `selected_` is the paper's l, and `selected_.rest` its l′.
#include "engine/program/unsupported.hpp"
#include "procedures/ek/machine.hpp"

namespace abduce::ek {

Machine::Next Machine::step() {
  if (goal_ == empty_goal) return in_consistency() ? attack_stands(End::empty) : Next::succeed;
  if (!select()) return instantiate();
  if (selected_.kind == LiteralKind::positive) return call();
  if (selected_.kind != LiteralKind::negative) return builtin();
  const Term k = bindings_.ground(selected_.atom);
  if (in_consistency()) return h_.contains(k) ? co2(k) : co3(k);
  return h_.contains(k) ? ab2() : ab3(k);
}

/// l is an atom: go on with the resolvent of some clause.
Machine::Next Machine::ab1() { return resolve(Rule::ab1); }

/// l is in H: drop it.
Machine::Next Machine::ab2() { return proceed(Rule::ab2, selected_.rest); }

/// l = not k is new: assume it, provided that there is a consistency derivation from ({← k}, H ∪ {l}).
Machine::Next Machine::ab3(Term k) {
  if (h_.is_known_failure(k, true, budget_.steps())) return dead_end(End::remembered);
  return open(k, true);
}

/// l is an atom: replace the goal by all its resolvents, none of which may be empty.
Machine::Next Machine::co1() {
  const ClauseId fact = selected_.rest == empty_goal ? matching_fact() : none<ClauseId>;
  if (fact == none<ClauseId>) return resolve(Rule::co1);
  if (recorder_) recorder_->met_fact(fact);
  return attack_stands(End::fact);
}

/// l is in H, so it cannot be the culprit: drop it, provided that l′ is not empty.
Machine::Next Machine::co2(Term k) {
  h_.note_use(k, budget_.steps());
  return selected_.rest == empty_goal ? attack_stands(End::assumed) : proceed(Rule::co2, selected_.rest);
}

/// l = not k is not in H: try to defeat the goal with an abductive derivation from (← k, H).
Machine::Next Machine::co3(Term k) {
  if (is_scripted() && selected_.rest != empty_goal && options_.co3 == Co3::dung) {
    const auto move = scripted_move("Is this the culprit?", recorder_->culprit_options(k));
    if (!move) return Next::wait;
    if (*move == 1) return co3_else(k);
    const Next next = open(k, false);
    derivations_[derivation_].opener.rest = empty_goal;  // which closes the `else` branch
    return next;
  }
  if (!h_.is_known_failure(k, false, budget_.steps())) return open(k, false);
  return selected_.rest == empty_goal ? attack_stands(End::remembered) : co3_else(k);
}

/// Go on with l′. Dung leaves H as it is; the earlier rules add l unchecked, which is their error.
Machine::Next Machine::co3_else(Term k) {
  if (options_.co3 == Co3::ek89 || options_.co3 == Co3::ek88) {
    assume(k);
    if (recorder_) recorder_->assumed(k);
  }
  return proceed(Rule::co3, selected_.rest);
}

/// The `then` of ab3 and of co3.
Machine::Next Machine::after_derivation(const Derivation& nested) {
  if (nested.consistency) return proceed(Rule::ab3, nested.opener.rest);
  if (recorder_) recorder_->refuted(nested.atom);
  return Next::drop_goal;
}

/// A nested derivation has no further way to succeed. Here the four versions of co3 differ.
Machine::Next Machine::without_derivation(const Derivation& nested) {
  const bool never_succeeded = nested.returned.empty();
  const bool finite = cuts_ == nested.cuts;
  const End why = finite ? End::no_derivation : End::unsettled;
  if (nested.consistency) return never_succeeded ? dead_end(why) : Next::backtrack;
  const bool take_else =
      options_.co3 == Co3::dung || (never_succeeded && (finite || options_.co3 != Co3::ek88));
  if (take_else && nested.opener.rest != empty_goal) return co3_else(nested.atom);
  return never_succeeded ? attack_stands(why) : Next::backtrack;
}

/// ab1 or co1, behind the loop check wherever a loop is possible.
Machine::Next Machine::call() {
  const Traits& traits = context_.traits[selected_.predicate];
  if (traits.unsupported) throw unsupported_error(program_, literal(selected_));
  if (options_.limits.depth != 0 && selected_.depth >= options_.limits.depth) return cut_at_depth();
  const bool descends = traits.descends != Traits::no_argument &&
                        !bindings_.argument(selected_.atom, traits.descends).term.is_variable();
  if (traits.recursive && options_.loop_check && !descends) return checked_call();
  return in_consistency() ? co1() : ab1();
}

/// A ground atom that is its own ancestor is in no shortest proof, so the branch can go. Cutting a call that
/// is only a variant of an ancestor would lose answers, and so prove hypotheses that are false; such a call
/// takes its instances from the grounder's table instead.
Machine::Next Machine::checked_call() {
  const Term key = bindings_.variant(selected_.atom);
  if (ancestors_.contains(key, selected_.caller, derivations_[derivation_].call_floor)) {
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
    if (!builtins_.has_fault())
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
