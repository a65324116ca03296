// Limits on time, memory and steps, and cancellation. Every loop whose length the input sets polls a Budget.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include "engine/base/diagnostics.hpp"

namespace abduce {

/// Why a verdict is `unknown`.
enum class Reason { not_proved, floundered, time_limit, memory_limit, step_limit, depth_limit, interrupted };

/// The reason as replies spell it, such as "time-limit".
std::string_view name(Reason reason);

/// Thrown when work ends without a verdict. what() gives the cause as a phrase for the user.
class Stopped : public std::runtime_error {
 public:
  Stopped(Reason why, const std::string& detail) : std::runtime_error(detail), reason(why) {}
  /// The work could not be finished because of a mistake in the input. That is an error, unless other work
  /// settles the query.
  explicit Stopped(const Error& cause)
      : std::runtime_error(cause.diagnostics[0].message), reason(Reason::floundered), mistake(cause) {}

  Reason reason;
  std::optional<Error> mistake;
};

inline Stopped out_of_memory() { return {Reason::memory_limit, "the system has no more memory to give"}; }

/// Runs work that the reply can do without. False if it meets a limit, or a mistake in a part of the input
/// that nothing else has reached. Only Ctrl-C gets through.
template <class Work>
bool try_optional(Work work) {
  try {
    work();
    return true;
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
    return false;
  } catch (const Error&) {
    return false;
  }
}

/// Zero turns a limit off.
struct Limits {
  double seconds = 60;
  uint64_t megabytes = 4096;  ///< of the whole process's resident memory
  uint64_t steps = 0;
  uint32_t depth = 10'000'000;
  /// Work that takes turns with other work is paused at least this often. No result may depend on it, which
  /// the tests check by making it tiny.
  uint32_t longest_turn = 0;
};

class Budget {
 public:
  /// Receives a line such as "grounding: 1200000 steps, 2 s", several times a second after the first second.
  using Progress = std::function<void(const std::string&)>;

  /// `cancelled` may be set from another thread or a signal handler.
  explicit Budget(const Limits& limits = {}, const std::atomic<bool>* cancelled = nullptr,
                  Progress progress = {});

  /// Counts one step of a procedure, which must be in a state to be left for a while. Throws Stopped at a
  /// limit, and whatever the interlude throws.
  void step() {
    if (++steps_ > next_pause_) pause();
    poll();
  }
  /// As step(), for one that is worth `effort` polls.
  void long_step(uint64_t effort) {
    effort_ += effort;
    check();
    step();
  }
  /// For work that is no step of a procedure: cheap, and looks at the clock now and then.
  void poll() {
    if (--until_check_ == 0) check();
  }
  /// Looks at every limit now. Throws Stopped.
  void check();

  /// The number of polls so far. Steps differ in length, but this is a fair measure of time, and the same in
  /// every run.
  uint64_t effort() const { return effort_ + (polls_between_checks_ - until_check_); }
  /// Has the first step after `effort` more polls call `interlude`, once. An empty function cancels that.
  void set_interlude(uint64_t effort, std::function<void()> interlude);

  /// Starts the clock again, as when the user asks for one more answer.
  void restart_clock() {
    start_ = Clock::now();
    effort_ -= until_check_ - 1;
    until_check_ = 1;
  }
  /// Names the work under way, for progress lines. The text must outlive the budget.
  void set_phase(std::string_view phase) { phase_ = phase; }
  std::string_view phase() const { return phase_; }
  /// The same limits and clock, for optional work that may take at most `steps` steps.
  Budget allowance(uint64_t steps) const;

  /// Moves the step limit to `more` steps from now; 0 removes it.
  void allow_steps(uint64_t more);

  /// The length of a turn that is usually so long.
  uint64_t turn(uint64_t usual) const {
    return limits_.longest_turn == 0 ? usual : std::min<uint64_t>(usual, limits_.longest_turn);
  }

  uint64_t steps() const { return steps_; }
  const Limits& limits() const { return limits_; }

 private:
  using Clock = std::chrono::steady_clock;

  void pause();
  std::optional<Reason> exceeded();
  [[noreturn]] void stop(Reason reason) const;

  Limits limits_;
  const std::atomic<bool>* cancelled_;
  Progress progress_;
  std::string_view phase_ = "working";
  Clock::time_point start_ = Clock::now();
  Clock::time_point memory_read_ = start_;
  Clock::time_point reported_ = start_;
  uint64_t steps_ = 0;
  uint64_t last_step_;
  uint64_t next_pause_ = last_step_;
  uint64_t effort_ = 0;  ///< up to the last check
  uint64_t interlude_at_ = 0;
  std::function<void()> interlude_;
  uint32_t polls_between_checks_ = turn(1024);
  uint32_t until_check_ = 1;
};

}  // namespace abduce
