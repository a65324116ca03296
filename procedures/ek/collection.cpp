// A long computation that leaves no choices behind runs in constant space.
#include "procedures/ek/machine.hpp"

namespace abduce::ek {
namespace {

constexpr size_t goals_between_collections = 1U << 15U;
constexpr uint64_t calls_always_checked = 10'000;
constexpr uint64_t calls_between_checks = 1009;

}  // namespace

/// Backtracking frees everything since the newest snapshot at once. Of that, only the present goal is needed
/// before.
void Machine::collect() {
  next_collection_ = goals_.size() + goals_between_collections;
  if (recorder_) return;
  Snapshot newest{.bindings = start_};
  if (derivations_.size() > 1) newest = derivations_.back().at;
  if (!forks_.empty() && forks_.back().at.derivations >= derivations_.size()) newest = forks_.back().at;
  std::vector<Goal> live;
  for (; goal_ != empty_goal && index(goal_) >= newest.goals; goal_ = goals_[goal_].rest)
    live.push_back(goals_[goal_]);
  std::vector<Value*> roots;
  roots.reserve(live.size());
  for (Goal& goal : live) roots.push_back(&goal.atom);
  const size_t cells = bindings_.collect(newest.bindings, roots);
  goals_.resize(newest.goals);
  for (size_t i = live.size(); i-- > 0;) {
    live[i].rest = goal_;
    goal_ = goals_.add(live[i]);
  }
  next_collection_ = goals_.size() + goals_between_collections + 2 * (live.size() + cells);
}

/// The loop check keeps a term for each call. After many calls without a choice it looks only at a sample of
/// them. A loop shows in the sample too, and without choices it costs little to go round it a few more times.
bool Machine::may_skip_loop_check() {
  if (std::exchange(forks_seen_, forks_.size() + derivations_.size()) != forks_.size() + derivations_.size())
    calls_without_fork_ = 0;
  return ++calls_without_fork_ > calls_always_checked && calls_without_fork_ % calls_between_checks != 0;
}

/// The limit of depth ends this in any case.
bool Machine::goes_straight_on() const {
  return options_.limits.depth != 0 && calls_without_fork_ > calls_between_checks &&
         uint64_t{2} * selected_.depth > calls_without_fork_ &&
         forks_seen_ == forks_.size() + derivations_.size() && !first_cut_;
}

}  // namespace abduce::ek
