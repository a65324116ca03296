#include "engine/base/budget.hpp"

#include <fmt/format.h>

#include <utility>

#include "engine/base/platform.hpp"

namespace abduce {
namespace {

constexpr std::chrono::milliseconds memory_interval{5};
constexpr std::chrono::milliseconds progress_interval{200};

}  // namespace

std::string_view name(Reason reason) {
  switch (reason) {
    case Reason::not_proved: return "not-proved";
    case Reason::floundered: return "floundered";
    case Reason::time_limit: return "time-limit";
    case Reason::memory_limit: return "memory-limit";
    case Reason::step_limit: return "step-limit";
    case Reason::depth_limit: return "depth-limit";
    case Reason::interrupted: break;
  }
  return "interrupted";
}

Budget::Budget(const Limits& limits, const std::atomic<bool>* cancelled, Progress progress)
    : limits_(limits),
      cancelled_(cancelled),
      progress_(std::move(progress)),
      last_step_(limits.steps == 0 ? UINT64_MAX : limits.steps) {}

Budget Budget::allowance(uint64_t steps) const {
  Budget part = *this;
  part.steps_ = 0;
  part.interlude_ = {};
  part.allow_steps(steps);
  return part;
}

void Budget::allow_steps(uint64_t more) {
  limits_.steps = more;
  next_pause_ = last_step_ = more == 0 ? UINT64_MAX : steps_ + more;
}

void Budget::set_interlude(uint64_t effort, std::function<void()> interlude) {
  interlude_at_ = this->effort() + effort;
  interlude_ = std::move(interlude);
  next_pause_ = last_step_;
}

void Budget::check() {
  effort_ = effort();
  until_check_ = polls_between_checks_;
  if (interlude_ && effort_ >= interlude_at_) next_pause_ = 0;
  if (const auto reason = exceeded()) stop(*reason);
}

void Budget::pause() {
  check();
  next_pause_ = last_step_;
  if (interlude_ && effort_ >= interlude_at_) std::exchange(interlude_, {})();
}

std::optional<Reason> Budget::exceeded() {
  if (steps_ > last_step_) return Reason::step_limit;
  if (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) return Reason::interrupted;
  const auto now = Clock::now();
  const double seconds = std::chrono::duration<double>(now - start_).count();
  if (limits_.seconds > 0 && seconds > limits_.seconds) return Reason::time_limit;
  if (limits_.megabytes > 0 && now - memory_read_ > memory_interval) {
    if (platform::resident_megabytes() > limits_.megabytes) return Reason::memory_limit;
    memory_read_ = now;
  }
  if (progress_ && seconds > 1 && now - reported_ > progress_interval) {
    reported_ = now;
    progress_(fmt::format("{}: {} steps, {:.0f} s", phase_, steps_, seconds));
  }
  return std::nullopt;
}

void Budget::stop(Reason reason) const {
  switch (reason) {
    case Reason::time_limit:
      throw Stopped(reason, fmt::format("reached the limit of {} s (--time-limit)", limits_.seconds));
    case Reason::memory_limit:
      throw Stopped(reason, fmt::format("reached the limit of {} MB (--memory-limit)", limits_.megabytes));
    case Reason::step_limit:
      throw Stopped(reason, fmt::format("reached the limit of {} steps (--max-steps)", limits_.steps));
    default: throw Stopped(reason, "stopped on request");
  }
}

}  // namespace abduce
