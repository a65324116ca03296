#include "procedures/query/schedule.hpp"

#include <algorithm>

#include "engine/base/log.hpp"

namespace abduce {
namespace {

constexpr uint64_t steps_at_a_time = 64;
/// A prover that goes straight on is left alone, but only once the others have had their chance.
constexpr uint64_t rounds_before_going_straight = 2;
/// Work that is linear in the program costs no more than loading it did, and goes on undisturbed.
constexpr uint64_t head_start_per_clause = 40;

/// Carries another's result, or what it threw, out through the prover that cannot pause. It is no
/// std::exception, so that this prover takes it for none of its own.
struct Preemption {
  Schedule::Result result;
  std::exception_ptr failure;
};

/// The interlude must not outlive the run, since it would then disturb the drawing of a trace.
struct InterludeGuard {
  Budget& budget;
  ~InterludeGuard() { budget.set_interlude(0, {}); }
};

}  // namespace

Schedule::Schedule(const Stage& stage, Inquiry& inquiry, Budget& budget, Outcome& outcome, Accept accept,
                   std::vector<Proof> given)
    : inquiry_(inquiry),
      budget_(budget),
      outcome_(outcome),
      accept_(std::move(accept)),
      given_(std::move(given)) {
  for (const Seat& seat : stage.seats) {
    if (seat.is_taken(inquiry)) runners_.push_back({&seat, nullptr, budget.turn(seat.opening_steps)});
  }
  assert(count_running(false) > 0);
  for (Runner& runner : runners_) {
    if (runner.seat->method->can_pause) continue;
    assert(unpausing_ == nullptr);
    unpausing_ = &runner;
    head_start_ = budget.turn(runner.seat->share + head_start_per_clause * inquiry.program().clauses.size());
  }
  last_ = runners_.data();
  start(*last_);
}

void Schedule::start(Runner& runner) {
  runner.prover = runner.seat->method->start(inquiry_, budget_);
  runner.must_restart = false;
  for (const Proof& proof : given_) runner.prover->take_as_given(proof);
}

size_t Schedule::count_running(bool with_optional) const {
  return std::ranges::count_if(runners_, [&](const Runner& one) {
    return !one.has_given_up && (with_optional || !one.seat->is_optional);
  });
}

uint64_t Schedule::steps_left() const {
  return until_ == UINT64_MAX ? UINT64_MAX : until_ - std::min(until_, budget_.steps());
}

Schedule::Result Schedule::advance(uint64_t steps) {
  until_ = steps == 0 ? UINT64_MAX : budget_.steps() + steps;
  Result result = Result::undecided;
  while (result == Result::undecided && steps_left() > 0) {
    if (count_running(true) == 1) {
      Runner& only = *std::ranges::find(runners_, false, &Runner::has_given_up);
      result = &only == unpausing_ ? run_without_pause(only)
                                   : attempt(only, [&] { return run(only, steps_left()); });
      continue;
    }
    result = take_turns();
    if (result != Result::undecided) break;
    result =
        unpausing_ != nullptr && !unpausing_->has_given_up ? run_without_pause(*unpausing_) : start_round();
  }
  return result;
}

Schedule::Result Schedule::run(Runner& runner, uint64_t steps) {
  if (!runner.prover || runner.must_restart) start(runner);
  Prover& prover = *runner.prover;
  const Seat& seat = *runner.seat;
  if (!seat.is_optional) last_ = &runner;
  // What an optional prover notes must not count unless its result does.
  std::optional<Outcome> draft = seat.is_optional ? std::optional(outcome_) : std::nullopt;
  const Prover::Status status = prover.run(steps, draft ? *draft : outcome_);
  if (seat.may_leave_domain != nullptr && prover.has_needed_open_domain()) {
    if (!seat.may_leave_domain(inquiry_))
      throw Stopped(Reason::floundered, "the result may depend on the domain");
    if (status != Prover::Status::paused) (draft ? *draft : outcome_).domain = Domain::open;
  }
  if (draft) outcome_ = std::move(*draft);
  const Result result = status == Prover::Status::finished                    ? Result::finished
                        : status == Prover::Status::answer && accept_(prover) ? Result::answer
                                                                              : Result::undecided;
  if (result != Result::undecided) last_ = &runner;
  return result;
}

/// A prover that fails in a way of its own gives up, as long as another is left that the stage can wait for.
template <class Work>
Schedule::Result Schedule::attempt(Runner& runner, Work work) {
  const auto is_last = [&] { return !runner.seat->is_optional && count_running(false) == 1; };
  try {
    return work();
  } catch (const Stopped& stop) {
    const bool is_own = stop.reason == Reason::floundered || stop.reason == Reason::depth_limit ||
                        stop.reason == Reason::not_proved;
    if (!is_own || is_last()) {
      if (error_ && stop.reason != Reason::interrupted) std::rethrow_exception(error_);
      throw;
    }
    log_detail("`{}` gives up: {}", name(runner.seat->method->procedure), stop.what());
  } catch (const Error&) {
    if (!runner.seat->is_optional && (!runner.seat->method->reaches_more || is_last())) throw;
    if (!runner.seat->is_optional) error_ = std::current_exception();
    log_detail("`{}` gives up at a mistake in the program", name(runner.seat->method->procedure));
  }
  runner.has_given_up = true;
  return Result::undecided;
}

/// For what is left of its opening, and of its share of this round.
Schedule::Result Schedule::take_turn(Runner& runner) {
  Result result = Result::undecided;
  while (result == Result::undecided && steps_left() > 0 && (runner.opening_steps > 0 || runner.effort > 0)) {
    const uint64_t steps = budget_.steps();
    const uint64_t effort = budget_.effort();
    result = run(runner, std::min(steps_left(), runner.opening_steps > 0 ? runner.opening_steps
                                                                         : budget_.turn(steps_at_a_time)));
    if (rounds_ > rounds_before_going_straight && runner.prover->goes_straight_on()) continue;
    runner.opening_steps -= std::min(runner.opening_steps, budget_.steps() - steps);
    runner.effort -= std::min(runner.effort, budget_.effort() - effort);
  }
  return result;
}

Schedule::Result Schedule::take_turns() {
  for (Runner& runner : runners_) {
    if (runner.has_given_up || &runner == unpausing_) continue;
    if (const Result result = attempt(runner, [&] { return take_turn(runner); }); result != Result::undecided)
      return result;
  }
  return Result::undecided;
}

Schedule::Result Schedule::start_round() {
  ++rounds_;
  for (Runner& runner : runners_) runner.effort = budget_.turn(runner.seat->share);
  return take_turns();
}

Schedule::Result Schedule::run_without_pause(Runner& runner) {
  const InterludeGuard guard{budget_};
  const uint64_t start = budget_.effort();
  interrupt_after(head_start_);
  try {
    return attempt(runner, [&] { return run(runner, UINT64_MAX); });
  } catch (const Preemption& preemption) {
    // Each new start is longer than the last, so that starting anew costs a constant factor at most.
    runner.must_restart = true;
    head_start_ = 2 * (budget_.effort() - start);
    for (Runner& other : runners_) other.effort = other.seat->is_optional ? 0 : head_start_ / 4;
    if (preemption.failure) std::rethrow_exception(preemption.failure);
    return preemption.result;
  }
}

void Schedule::interrupt_after(uint64_t effort) {
  if (count_running(true) == 1 && until_ == UINT64_MAX) return;
  // Every step is some effort, so this is soon enough to keep to the steps that are left.
  budget_.set_interlude(std::min(effort, steps_left()), [this] {
    Result result = Result::undecided;
    if (steps_left() == 0) throw Preemption{result};
    try {
      result = start_round();
    } catch (...) {
      throw Preemption{result, std::current_exception()};
    }
    if (result != Result::undecided) throw Preemption{result};
    last_ = unpausing_;
    interrupt_after(budget_.turn(unpausing_->seat->share));
  });
}

std::string Schedule::growing() const {
  const bool is_running = unpausing_ != nullptr && unpausing_->prover && !unpausing_->has_given_up;
  return (is_running ? unpausing_ : last_)->prover->growing();
}

}  // namespace abduce
