// Arithmetic without a value; see engine/resolution/fault.hpp.
//
// The literal waits while the rest of its goal runs, since any of that may be a guard. If nothing else is
// left, it is given the truth value that suits the proponent, and the branch is marked. Should the branch
// still fail, the fault never mattered.
#include "procedures/ek/machine.hpp"

namespace abduce::ek {

Machine::Next Machine::postpone_fault() {
  Goal again = selected_;
  again.faulty = true;
  faults_[again.literal] = builtins_.take_fault();
  goal_ = goals_.add(again);
  if (recorder_) recorder_->postponed(goal_);
  return Next::select;
}

/// For a goal in which no literal is safe. None if it has no fault, or if ranging may yet find a guard.
std::optional<Machine::Next> Machine::settle_fault(const RangingVariable& chosen) {
  if (!chosen.is_output && !context_.universe.has_function_symbols()) return std::nullopt;
  GoalId at = goal_;
  while (at != empty_goal && !goals_[at].faulty) at = goals_[at].rest;
  if (at == empty_goal) return std::nullopt;
  rest_on(faults_.at(goals_[at].literal));
  if (recorder_) recorder_->ended(End::fault, true);
  return in_consistency() ? Next::drop_goal : Next::succeed;
}

void Machine::rest_on(const Fault& fault) {
  if (h_.contains(fault_mark_)) return;
  fault_ = fault;
  h_.add(fault_mark_);
  if (recorder_) recorder_->rested_on_fault();
}

void Machine::count_step_past(const Goal& faulty) {
  if (++steps_past_faults_ > steps_past_faults) throw faults_.at(faulty.literal).error(program_);
}

}  // namespace abduce::ek
