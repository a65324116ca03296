// The order of tasks, and backtracking.
#include <algorithm>

#include "engine/program/names.hpp"
#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {
namespace {

/// A choice is made among so many of the oldest tasks.
constexpr size_t tasks_compared = 16;

}  // namespace

Machine::Machine(Context& context, Budget& budget, Horizon horizon, Defence defence)
    : context_(context), budget_(budget), horizon_(horizon), defence_(defence) {}

Machine::~Machine() = default;

void Machine::record(View view) {
  recorder_ = std::make_unique<Recorder>(program_, substitution_, literals_, view);
  literals_.recorder = recorder_.get();
}

void Machine::follow(std::vector<uint32_t> choices, bool stop_after) {
  script_ = std::move(choices);
  stop_after_script_ = stop_after;
}

void Machine::prove(Items goal) {
  agenda_.push_back({false, std::move(goal), nil_});
  if (recorder_)
    recorder_->started(agenda_.back(), "The query is the first goal, and nothing is assumed yet.");
}

void Machine::refute(Items attack, std::string_view why, ClauseId denial) {
  agenda_.push_back({.is_attack = true, .items = std::move(attack), .defended = nil_, .denial = denial});
  if (recorder_) recorder_->started(agenda_.back(), why);
}

Machine::Status Machine::run(uint64_t steps) {
  constexpr uint64_t effort_of_a_step = 200;
  for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps && !is_at_choice_;) {
    budget_.step();
    const uint64_t effort = budget_.effort();
    if (must_backtrack_) {
      if (!backtrack()) return Status::exhausted;
    } else if (!agenda_.empty()) {
      must_backtrack_ = !step();
    } else if (next_deferred_[0] != 0) {
      must_backtrack_ = !choose();
    } else {
      must_backtrack_ = true;
      if (has_solution()) {
        stop_waiving();
        return *doubt_ ? Status::doubtful : Status::answer;
      }
      if (recorder_) recorder_->has_no_solution();
    }
    // A step on a long goal, or with a large store, counts as several. So a limit on steps is one on time
    // too.
    for (uint64_t owed = (budget_.effort() - effort) / effort_of_a_step; owed > 0; --owed) budget_.step();
  }
  return is_at_choice_ ? Status::at_choice : Status::paused;
}

/// Makes the newest task's move if it has just one, and otherwise puts the task off.
bool Machine::step() {
  Task task = std::move(agenda_.back());
  agenda_.pop_back();
  const Selection selection = select(task);
  if (selection.is_forced()) return apply(std::move(task), selection, selection.moves[0]);
  defer(std::move(task));
  return true;
}

void Machine::defer(Task task) {
  const uint32_t place = deferred_.push(std::move(task)) + 1;
  next_deferred_.set(*last_deferred_, place);
  last_deferred_.set(place);
}

/// Takes the task after this place off the list.
void Machine::strike_deferred(uint32_t before) {
  const uint32_t place = next_deferred_[before];
  assert(place != 0);
  next_deferred_.set(before, next_deferred_[place]);
  if (place == *last_deferred_) last_deferred_.set(before);
}

/// Every task has been put off, so a choice must be made. Later steps may have decided some of them since, so
/// each is looked at again. Of the rest, the one with the fewest moves is the likeliest to fail early.
bool Machine::choose() {
  assert(agenda_.empty());
  if (store_.backlog() > 0 && (!store_.propagate() || is_store_refuted())) {
    if (recorder_) recorder_->has_no_solution();
    return false;
  }
  // A task that waits is taken only if all do. One that may go on abducing witnesses must not starve the
  // rest.
  const auto rank = [](const Selection& one, bool waits) -> size_t {
    if (one.moves.empty()) return SIZE_MAX;
    if (waits) return SIZE_MAX - 1;
    return one.moves.back().rule == Rule::witness ? SIZE_MAX - 2 : std::max<size_t>(one.moves.size(), 2);
  };
  Task best;
  Selection selection;
  size_t best_rank = 0;
  uint32_t before_best = UINT32_MAX;
  for (uint32_t before = 0, compared = 0; next_deferred_[before] != 0 && compared < tasks_compared;) {
    budget_.step();
    Task task = deferred_[next_deferred_[before] - 1];
    Selection next = select(task);
    if (next.is_forced()) {
      agenda_.push_back(std::move(task));
      strike_deferred(before);
      continue;
    }
    const bool waits = next.moves.empty();
    if (waits) next = select_few_values(task).value_or(Selection());
    if (before_best == UINT32_MAX || rank(next, waits) < best_rank) {
      best_rank = rank(next, waits);
      std::tie(best, selection, before_best) = std::tuple(std::move(task), std::move(next), before);
    }
    compared += waits ? 0 : 1;
    before = next_deferred_[before];
  }
  if (!agenda_.empty()) return true;
  strike_deferred(before_best);
  if (selection.moves.empty()) selection = select_stuck(best);
  if (selection.moves.size() == 1) return apply(std::move(best), selection, selection.moves[0]);

  const size_t number = forks_.size();
  const bool is_scripted = script_ && number < script_->size();
  const uint32_t first = is_scripted ? std::min<uint32_t>((*script_)[number], selection.moves.size() - 1) : 0;
  forks_.push_back({std::move(best), std::move(selection), trail_.mark(), substitution_.variable_count(),
                    has_open_choice(), first});
  is_at_choice_ = stop_after_script_ && !is_scripted;
  return is_at_choice_ || take_next();
}

bool Machine::take_next() {
  const Fork& fork = forks_.back();
  assert(agenda_.empty() && fork.taken < fork.selection.moves.size());
  return apply(fork.task, fork.selection, fork.selection.moves[fork.taken]);
}

/// False when no choice is left.
bool Machine::backtrack() {
  if (const Term value = std::exchange(store_.doubtful, {})) {
    const Term shown = terms_.substitute(value, [](uint32_t) { return Term::variable(0); });
    flounder({Reason::floundered, "a variable that arithmetic has constrained is later bound to `" +
                                      term_text(program_, shown, {.length = 60}) + "`"});
  }
  agenda_.clear();
  const size_t scripted = script_ ? script_->size() : 0;
  while (forks_.size() > scripted && !forks_.back().has_more()) forks_.pop_back();
  if (forks_.size() <= scripted) return false;
  Fork& fork = forks_.back();
  trail_.undo(fork.mark);
  substitution_.forget_variables_from(fork.variables);
  // If the store had no solution before the choice, the other moves would fail in the same way.
  if (refuting_effort_ > 0 && store_.is_refuted(2 * refuting_effort_)) {
    forks_.pop_back();
    return true;
  }
  refuting_effort_ = 0;
  ++fork.taken;
  ++backtracks_;
  if (recorder_) recorder_->backtracked();
  must_backtrack_ = !take_next();
  return true;
}

bool Machine::has_open_choice() const {
  return !forks_.empty() && (forks_.back().is_below_open_choice || forks_.back().has_more());
}

void Machine::stop_waiving() { most_waived_ = std::min(most_waived_, *waived_); }

void Machine::flounder(const Stopped& cause) {
  if (!shortfall_.floundering) shortfall_.floundering = cause;
  stop_waiving();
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
    recorder_->about_to(fork.task, fork.selection, move, assumed_, *h_);
    texts.push_back(recorder_->sentence());
  }
  recorder_->asks(fork.task);
  return texts;
}

}  // namespace abduce::constructive
