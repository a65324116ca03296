#include "procedures/query/schedule.hpp"

#include <algorithm>

#include "engine/base/log.hpp"

namespace abduce {
namespace {

constexpr uint64_t textbook_steps = 20'000;
constexpr uint64_t host_turn = 200'000;
constexpr uint64_t guest_turn = 100'000;
constexpr uint64_t latecomer_turn = 10'000;
constexpr uint64_t steps_at_a_time = 64;
/// A guest that goes straight on is left alone, but only once the others have had their chance.
constexpr uint64_t turns_before_going_straight = 2;
/// Work that is linear in the program costs no more than loading it did, and goes on undisturbed.
constexpr uint64_t head_start_per_clause = 40;

bool is_own_fault(const Stopped& stop) {
  return stop.reason == Reason::floundered || stop.reason == Reason::depth_limit;
}

/// Carries the guest's result, or what it threw, out through the host. It is no std::exception, so that the
/// host takes it for none of its own.
struct Preemption {
  bool has_answer;
  std::exception_ptr failure;
};

/// The interlude must not outlive the host's run, since it would then disturb the drawing of a trace.
struct InterludeGuard {
  Budget& budget;
  ~InterludeGuard() { budget.set_interlude(0, {}); }
};

}  // namespace

Schedule::Schedule(const Plan& plan, Inquiry& inquiry, Budget& budget, Outcome& outcome,
                   std::function<bool(Prover&)> accept)
    : plan_(plan),
      inquiry_(inquiry),
      budget_(budget),
      outcome_(outcome),
      accept_(std::move(accept)),
      head_start_(budget.turn(host_turn + head_start_per_clause * inquiry.program().clauses.size())),
      guest_gave_up_(plan.guest == nullptr) {
  if (plan.guest_opens) {
    opening_steps_ = budget.turn(textbook_steps);
    guest_ = plan.guest(inquiry, budget);
  } else {
    host_ = plan.host(inquiry, budget);
  }
  last_ = &opener();
}

bool Schedule::advance() {
  Result result = Result::undecided;
  while (result == Result::undecided) {
    if (!host_gave_up_) result = run_guest();
    if (result == Result::undecided) result = host_gave_up_ ? run_guest_alone() : run_host();
  }
  return result == Result::answer;
}

Schedule::Result Schedule::run(Prover& prover, uint64_t steps) {
  last_ = &prover;
  const Prover::Status status = prover.run(steps, outcome_);
  last_ = &prover;
  if (status == Prover::Status::finished) return Result::finished;
  return status == Prover::Status::answer && accept_(prover) ? Result::answer : Result::undecided;
}

/// For what is left of its turn.
Schedule::Result Schedule::run_guest() try {
  Result result = Result::undecided;
  while (result == Result::undecided && !guest_gave_up_ && (opening_steps_ > 0 || guest_effort_ > 0)) {
    if (!guest_) guest_ = plan_.guest(inquiry_, budget_);
    const uint64_t steps = budget_.steps();
    const uint64_t effort = budget_.effort();
    result = run(*guest_, opening_steps_ > 0 ? opening_steps_ : budget_.turn(steps_at_a_time));
    if (host_turns_ > turns_before_going_straight && guest_->goes_straight_on()) continue;
    opening_steps_ -= std::min(opening_steps_, budget_.steps() - steps);
    guest_effort_ -= std::min(guest_effort_, budget_.effort() - effort);
  }
  return result;
} catch (const Stopped& stop) {
  if (!is_own_fault(stop)) throw;
  log_detail("`{}` gives up: {}", name(guest_->procedure()), stop.what());
  guest_gave_up_ = true;
  return Result::undecided;
}

Schedule::Result Schedule::run_guest_alone() try {
  if (!guest_) guest_ = plan_.guest(inquiry_, budget_);
  const Result result = run(*guest_, latecomer_gave_up_ ? UINT64_MAX : budget_.turn(guest_turn));
  return result == Result::undecided ? run_latecomer() : result;
} catch (const Stopped& stop) {
  if (host_error_ && stop.reason != Reason::interrupted) std::rethrow_exception(host_error_);
  throw;
}

Schedule::Result Schedule::run_latecomer() {
  Prover* const before = last_;
  try {
    for (const uint64_t start = budget_.effort();
         !latecomer_gave_up_ && budget_.effort() - start < budget_.turn(latecomer_turn);) {
      if (!latecomer_) latecomer_ = plan_.latecomer(inquiry_, budget_);
      if (const Result result = run(*latecomer_, budget_.turn(steps_at_a_time)); result != Result::undecided)
        return result;
    }
  } catch (const Stopped& stop) {
    last_ = before;
    if (!is_own_fault(stop) && stop.reason != Reason::not_proved) throw;
    latecomer_gave_up_ = true;
  } catch (const InternalError&) {
    throw;
  } catch (const Error&) {  // it takes literals in another order, and so may reach what the others do not
    latecomer_gave_up_ = true;
  }
  last_ = before;
  return Result::undecided;
}

Schedule::Result Schedule::run_host() {
  if (!host_ || std::exchange(host_was_taken_off_, false)) host_ = plan_.host(inquiry_, budget_);
  const InterludeGuard guard{budget_};
  const uint64_t start = budget_.effort();
  let_guest_in(head_start_);
  try {
    return run(*host_, UINT64_MAX);
  } catch (const Preemption& preemption) {
    // Each new start is longer than the last, so that starting anew costs a constant factor at most.
    host_was_taken_off_ = true;
    head_start_ = 2 * (budget_.effort() - start);
    guest_effort_ = head_start_ / 4;
    if (preemption.failure) std::rethrow_exception(preemption.failure);
    return preemption.has_answer ? Result::answer : Result::finished;
  } catch (const Stopped& stop) {
    if (guest_gave_up_ || !is_own_fault(stop)) throw;
  } catch (const InternalError&) {
    throw;
  } catch (const Error&) {
    // Grounding grants every hypothesis, and so can reach a division by zero that no derivation would.
    if (guest_gave_up_) throw;
    host_error_ = std::current_exception();
  }
  log_detail("`{}` gives up", name(host_->procedure()));
  host_gave_up_ = true;
  return Result::undecided;
}

void Schedule::let_guest_in(uint64_t after) {
  if (guest_gave_up_ && latecomer_gave_up_) return;
  budget_.set_interlude(after, [this] {
    guest_effort_ = budget_.turn(guest_turn);
    ++host_turns_;
    Result result = Result::undecided;
    try {
      result = run_guest();
      if (result == Result::undecided) result = run_latecomer();
    } catch (...) {
      throw Preemption{false, std::current_exception()};
    }
    if (result != Result::undecided) throw Preemption{result == Result::answer};
    last_ = host_.get();
    let_guest_in(budget_.turn(host_turn));
  });
}

std::string Schedule::growing() const {
  return host_ && !host_gave_up_ ? host_->growing() : last_->growing();
}

}  // namespace abduce
