#include "engine/sat/sat.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <utility>

#include "engine/base/log.hpp"
#include "engine/base/platform.hpp"
#include "engine/sat/rival.hpp"

namespace abduce {
namespace {

constexpr uint64_t conflicts_before_race = 3000;
constexpr uint64_t conflicts_before_handing_over = 20'000;
/// Between two interrupts, a solver does about as much work as takes this many polls.
constexpr uint64_t effort_between_interrupts = 3000;

}  // namespace

Sat::Sat(Budget& budget, unsigned threads) : budget_(budget), threads_(std::max(threads, 1U)) {}

Sat::~Sat() = default;

void Sat::add(std::span<const Lit> clause) {
  budget_.poll();
  own_.declare(variables_);
  own_.add(clause);
  for (const auto& rival : rivals_) {
    rival->declare(variables_);
    rival->add(clause);
  }
}

void Sat::add_sum(Lit condition, std::vector<Weighted> inputs, int64_t bound) {
  budget_.poll();
  own_.declare(variables_);
  if (own_.is_fixed(~condition)) return;
  // Each variable gets one weight, which is then moved to whichever of its literals makes it positive.
  const auto turn = [&](Weighted& input) {
    bound -= input.weight;
    input = {~input.literal, -input.weight};
  };
  const auto merge = [&] {
    for (Weighted& input : inputs) {
      if (input.literal.code() < 0) turn(input);
    }
    std::ranges::stable_sort(inputs, {}, &Weighted::literal);
    for (size_t i = 1; i < inputs.size(); ++i) {
      if (inputs[i].literal == inputs[i - 1].literal)
        inputs[i].weight += std::exchange(inputs[i - 1].weight, 0);
    }
    std::erase_if(inputs, [](const Weighted& input) { return input.weight == 0; });
    for (Weighted& input : inputs) {
      if (input.weight < 0) turn(input);
    }
  };
  merge();
  if (bound <= 0) return;
  if (!own_.is_fixed(condition)) {
    inputs.push_back({~condition, bound});
    merge();
  }
  own_.add_sum(inputs, bound);
  rivals_.clear();
}

void Sat::prefer(Lit literal) {
  own_.declare(variables_);
  own_.prefer(literal);
}

void Sat::suggest(Lit literal) {
  own_.declare(variables_);
  own_.suggest(literal);
}

bool Sat::poll() {
  budget_.long_step(effort_between_interrupts);
  return false;
}

bool Sat::solve(std::span<const Lit> assumptions) {
  budget_.step();
  own_.declare(variables_);
  const uint64_t conflicts = quota_end_ != 0 ? quota_end_ - std::min(quota_end_, own_.conflicts())
                             : threads_ > 1 || !rivals_.empty() ? conflicts_before_race
                             : own_.has_sums()                  ? UINT64_MAX
                                                                : conflicts_before_handing_over;
  const Cdcl::Result result = own_.solve(assumptions, conflicts, [&] { return poll(); });
  if (result == Cdcl::Result::undecided && quota_end_ != 0) throw OutOfQuota();
  return result == Cdcl::Result::undecided ? race(assumptions) : take(result);
}

bool Sat::take(Cdcl::Result result) {
  if (result != Cdcl::Result::satisfiable) return core_ = own_.core(), false;
  model_.resize(variables_ + 1);
  for (int variable = 1; variable <= variables_; ++variable)
    model_[variable] = own_.is_true(Lit(variable)) ? 1 : 0;
  return true;
}

bool Sat::race(std::span<const Lit> assumptions) {
  log_detail("a hard call: {} solvers race on {} variables", threads_, variables_);
  if (rivals_.empty() && !own_.has_sums()) rivals_.push_back(cadical_rival(own_, variables_));
  while (rivals_.size() + 1 < threads_) rivals_.push_back(twin_rival(own_, rivals_.size() + 1));
  const size_t first_rival = threads_ == 1 ? 0 : 1;
  std::vector<Cdcl::Result> results(threads_, Cdcl::Result::undecided);
  std::vector<std::exception_ptr> failures(threads_);
  std::atomic<bool> over = false;
  // Only the caller's thread has the budget. No exception may pass through CaDiCaL, so it is kept until the
  // end.
  const auto guarded = [&](size_t number, const auto& work) {
    try {
      work();
    } catch (...) {
      failures[number] = std::current_exception();
      over = true;
    }
  };
  platform::run_together(threads_, [&](size_t number) {
    const Cdcl::Interrupt interrupt = [&] {
      if (number == 0 && !over) guarded(0, [&] { poll(); });
      return over.load(std::memory_order_relaxed);
    };
    guarded(number, [&] {
      if (number >= first_rival) rivals_[number - first_rival]->declare(variables_);
      results[number] = number < first_rival ? own_.solve(assumptions, UINT64_MAX, interrupt)
                                             : rivals_[number - first_rival]->solve(assumptions, interrupt);
    });
    over = true;
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
  const size_t winner =
      std::ranges::find_if(results, [](Cdcl::Result one) { return one != Cdcl::Result::undecided; }) -
      results.begin();
  log_detail("solver {} wins, and ours has had {} conflicts", winner + 1 - first_rival, own_.conflicts());
  if (winner < first_rival) return take(results[winner]);
  Rival& rival = *rivals_[winner - first_rival];
  if (results[winner] == Cdcl::Result::unsatisfiable) return core_ = rival.core(assumptions), false;
  model_.resize(variables_ + 1);
  for (int variable = 1; variable <= variables_; ++variable)
    model_[variable] = rival.is_true(Lit(variable)) ? 1 : 0;
  return true;
}

void Sat::start_listing(std::span<const Lit> distinct, std::span<const Lit> assumptions) {
  rivals_.clear();
  own_.declare(variables_);
  own_.start_listing(distinct, assumptions);
}

bool Sat::find_listed() {
  budget_.step();
  own_.declare(variables_);
  return take(own_.resume([&] { return poll(); }));
}

}  // namespace abduce
