// The order of tasks, and backtracking.

#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {

Machine::Machine(Context& context, Budget& budget, Horizon horizon, Defence defence)
    : context_(context), budget_(budget), horizon_(horizon), defence_(defence) {
  shared_.integers.divides_exactly = program_.conventions.divides_exactly;
}

Machine::~Machine() = default;

void Machine::record(View view) { recorder_ = std::make_unique<Recorder>(program_, substitution_, view); }

void Machine::follow(std::vector<uint32_t> choices, bool stop_after) {
  script_ = std::move(choices);
  stop_after_script_ = stop_after;
}

void Machine::prove(std::vector<Item> goal) {
  state_.agenda.push_back({false, std::move(goal), nil_});
  if (recorder_) recorder_->started(state_.agenda.back());
}

void Machine::refute(std::vector<Item> attack) {
  state_.agenda.push_back({true, std::move(attack), nil_});
  if (recorder_) recorder_->started(state_.agenda.back());
}

Machine::Status Machine::run(uint64_t steps) {
  constexpr uint64_t effort_of_a_step = 200;
  uint64_t effort = budget_.effort();
  for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps && !is_at_choice_;) {
    // A step on a long goal, or with a large store, counts as several. So a limit on steps is one on time
    // too.
    for (uint64_t owed = 1 + (budget_.effort() - effort) / effort_of_a_step; owed > 0; --owed) budget_.step();
    effort = budget_.effort();
    if (must_backtrack_) {
      if (!backtrack()) return Status::exhausted;
    } else if (!state_.agenda.empty()) {
      must_backtrack_ = !step();
    } else if (!state_.deferred.empty()) {
      must_backtrack_ = !choose();
    } else {
      must_backtrack_ = true;
      return state_.doubt ? Status::doubtful : Status::answer;
    }
  }
  return is_at_choice_ ? Status::at_choice : Status::paused;
}

/// Makes the newest task's move if it has just one, and otherwise puts the task off.
bool Machine::step() {
  Task task = std::move(state_.agenda.back());
  state_.agenda.pop_back();
  const Selection selection = select(task);
  if (selection.moves.size() == 1) return apply(std::move(task), selection, selection.moves[0]);
  state_.deferred.push_back(std::move(task));
  return true;
}

/// Every task has been put off, so a choice must be made. Later steps may have decided some of them since, so
/// each is looked at again. Of the rest, the one with the fewest moves is the likeliest to fail early.
bool Machine::choose() {
  std::vector<Task>& tasks = state_.deferred;
  size_t best = 0;
  Selection selection;
  size_t kept = 0;
  for (Task& task : tasks) {
    budget_.step();
    Selection next = select(task);
    if (next.moves.size() == 1) {
      state_.agenda.push_back(std::move(task));
      continue;
    }
    if (!next.moves.empty() && (selection.moves.empty() || next.moves.size() < selection.moves.size())) {
      best = kept;
      selection = std::move(next);
    }
    std::swap(tasks[kept++], task);
  }
  tasks.resize(kept);
  if (!state_.agenda.empty()) return true;
  if (selection.moves.empty()) selection = select_stuck(tasks[best]);
  Task task = std::move(tasks[best]);
  tasks.erase(tasks.begin() + static_cast<ptrdiff_t>(best));
  if (selection.moves.size() == 1) return apply(std::move(task), selection, selection.moves[0]);
  const size_t number = forks_.size();
  const uint32_t first =
      number < script_.size() ? std::min<uint32_t>(script_[number], selection.moves.size() - 1) : 0;
  forks_.push_back({state_, std::move(task), std::move(selection), substitution_.mark(), first});
  is_at_choice_ = stop_after_script_ && number >= script_.size();
  return is_at_choice_ || take_next();
}

bool Machine::take_next() {
  const Fork& fork = forks_.back();
  return apply(fork.task, fork.selection, fork.selection.moves[fork.taken]);
}

/// False when no choice is left.
bool Machine::backtrack() {
  if (const Term value = std::exchange(shared_.doubtful, {})) {
    flounder({Reason::floundered, "a variable that arithmetic has constrained is later bound to `" +
                                      term_text(program_, value, {.length = 60}) + "`"});
  }
  while (forks_.size() > script_.size() && forks_.back().taken + 1 == forks_.back().selection.moves.size())
    forks_.pop_back();
  if (forks_.size() <= script_.size()) return false;
  Fork& fork = forks_.back();
  ++fork.taken;
  substitution_.undo(fork.mark);
  state_ = fork.state;
  if (recorder_) recorder_->backtracked();
  must_backtrack_ = !take_next();
  return true;
}

void Machine::flounder(const Stopped& cause) {
  if (!shortfall_.floundering) shortfall_.floundering = cause;
}

std::vector<uint32_t> Machine::choices() const {
  std::vector<uint32_t> taken(forks_.size());
  std::ranges::transform(forks_, taken.begin(), &Fork::taken);
  return taken;
}

std::vector<std::string> Machine::options() {
  std::vector<std::string> texts;
  const Fork& fork = forks_.back();
  for (const Move& move : fork.selection.moves) {
    recorder_->about_to(fork.task, fork.selection.position, move, state_.abduced, state_.h);
    texts.push_back(recorder_->sentence());
  }
  recorder_->asks(fork.task);
  return texts;
}

}  // namespace abduce::constructive
