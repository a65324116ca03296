#include "engine/sat/sat.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <utility>

#include "engine/base/diagnostics.hpp"
#include "engine/base/log.hpp"
#include "engine/base/platform.hpp"
#include "engine/sat/rival.hpp"

namespace abduce {
namespace {

/// Between two interrupts, a solver does about as much work as takes this many polls.
constexpr uint64_t effort_between_interrupts = 3000;

}  // namespace

Sat::Sat(Budget& budget, unsigned threads, HelpAfter help_after)
    : budget_(budget),
      threads_(std::max(threads, 1U)),
      help_after_(help_after),
      own_(std::make_unique<Cdcl>()) {}

Sat::~Sat() = default;

Cdcl& Sat::own() {
  own_->declare(variables_);
  return *own_;
}

void Sat::dismiss_rivals() {
  rivals_.clear();
  has_cadical_ = false;
}

void Sat::add(std::span<const Lit> clause) {
  budget_.poll();
  own().add(clause);
  for (const auto& rival : rivals_) {
    rival->declare(variables_);
    rival->add(clause);
  }
}

void Sat::add_sum(Lit condition, std::vector<Weighted> inputs, int64_t bound) {
  budget_.poll();
  if (own().is_fixed(~condition)) return;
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
  if (!own().is_fixed(condition)) {
    inputs.push_back({~condition, bound});
    merge();
  }
  own().add_sum(inputs, bound);
  dismiss_rivals();
}

void Sat::forbid(Loops loops) {
  own().forbid(std::move(loops));
  dismiss_rivals();
}

void Sat::prefer(Lit literal) { own().prefer(literal); }

void Sat::suggest(Lit literal) { own().suggest(literal); }

void Sat::try_false_first() { own().try_false_first(); }

void Sat::lead_with(std::span<const Lit> literals) { own().lead_with(literals); }

void Sat::set_quota(uint64_t conflicts) { quota_end_ = conflicts == 0 ? 0 : own_->conflicts() + conflicts; }

template <class Solver>
bool Sat::take(Solver& solver, bool is_satisfiable) {
  if (is_satisfiable) solver.update_model(model_);
  if (!is_satisfiable) core_ = solver.core();
  return is_satisfiable;
}

bool Sat::poll() {
  budget_.long_step(effort_between_interrupts);
  return false;
}

bool Sat::solve(std::span<const Lit> assumptions) {
  budget_.step();
  const uint64_t conflicts = quota_end_ != 0 ? quota_end_ - std::min(quota_end_, own_->conflicts())
                                             : budget_.turn(help_after_.before_race);
  const Cdcl::Result result = own().solve(assumptions, conflicts, [&] { return poll(); });
  has_most_leading_ = result == Cdcl::Result::satisfiable && own_->has_most_leading();
  if (result != Cdcl::Result::undecided) return take(*own_, result == Cdcl::Result::satisfiable);
  if (quota_end_ != 0) throw OutOfQuota();
  if (!has_cadical_) {
    const uint64_t allowed = own_->has_only_clauses() ? help_after_.before_cadical : UINT64_MAX;
    if (const std::optional<bool> verdict = race(assumptions, allowed)) return *verdict;
    rivals_.resize(std::max<size_t>(rivals_.size(), 1));
    rivals_[0] = cadical_rival(*own_, variables_);
    has_cadical_ = true;
  }
  if (const std::optional<bool> verdict = race(assumptions, UINT64_MAX)) return *verdict;
  throw InternalError("the SAT solvers have given up without a cause");
}

/// None if our own solver has had so many conflicts.
std::optional<bool> Sat::race(std::span<const Lit> assumptions, uint64_t conflicts) {
  log_detail("a hard call on {} variables and {} threads{}", variables_, threads_,
             has_cadical_ ? ", with CaDiCaL" : "");
  while (rivals_.size() + 1 < threads_) rivals_.push_back(twin_rival(*own_, rivals_.size() + 1));
  const size_t first_rival = threads_ - rivals_.size();
  std::vector<Cdcl::Result> results(threads_, Cdcl::Result::undecided);
  std::vector<std::exception_ptr> failures(threads_);
  Exchange exchange;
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
      results[number] =
          number < first_rival
              ? own_->solve(assumptions, conflicts, interrupt, threads_ > 1 ? &exchange : nullptr)
              : rivals_[number - first_rival]->solve(assumptions, interrupt, exchange);
    });
    over = true;
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
  const size_t winner =
      std::ranges::find_if(results, [](Cdcl::Result one) { return one != Cdcl::Result::undecided; }) -
      results.begin();
  if (winner == results.size()) return std::nullopt;
  log_detail("solver {} wins, and ours has had {} conflicts", winner + 1 - first_rival, own().conflicts());
  const bool is_satisfiable = results[winner] == Cdcl::Result::satisfiable;
  return winner < first_rival ? take(*own_, is_satisfiable)
                              : take(*rivals_[winner - first_rival], is_satisfiable);
}

void Sat::start_listing(std::span<const Lit> distinct, std::span<const Lit> assumptions) {
  dismiss_rivals();
  own().start_listing(distinct, assumptions);
}

bool Sat::find_listed() {
  budget_.step();
  return take(own(), own().resume([&] { return poll(); }) == Cdcl::Result::satisfiable);
}

void Sat::pass_over_model() { own_->pass_over_model(); }

}  // namespace abduce
