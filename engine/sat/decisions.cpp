// The solver's search: decisions, restarts, and the listing of models.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/sat/cdcl.hpp"
#include "engine/sat/local_search.hpp"

namespace abduce {
namespace {

constexpr uint64_t ticks_between_interrupts = 20'000;
constexpr uint64_t conflicts_while_leading = 100;
constexpr uint64_t longest_walk = 20'000'000;  ///< since a walk is not interrupted
constexpr uint64_t steady_conflicts = 256;

/// 1, 1, 2, 1, 1, 2, 4 and so on, from number 1.
uint64_t luby(uint64_t number) {
  for (uint64_t size = 1;;) {
    if (number == size) return (size + 1) / 2;
    if (number > 2 * size) {
      size = 2 * size + 1;
    } else {
      number -= size;
      size = 1;
    }
  }
}

/// In conflicts. The first turns are short, since one way may solve at once what the other never does.
uint64_t length_of_turn(uint64_t number) {
  const uint64_t round = number / 2;
  return round < 5 ? 200U << round : 1000 * (round + 1);
}

}  // namespace

void Cdcl::try_false_first() {
  backtrack(0);
  usual_value_ = -1;
  saved_.assign(saved_.size(), usual_value_);
}

void Cdcl::lead_with(std::span<const Lit> literals) {
  backtrack(0);
  leading_.resize(literals.size());
  std::ranges::transform(literals, leading_.begin(), code);
  std::ranges::sort(leading_);
  leading_.erase(std::unique(leading_.begin(), leading_.end()), leading_.end());
  next_leading_ = 0;
}

/// No model has more of them if those that are false were forced before any other kind of decision was made.
bool Cdcl::has_most_leading() const {
  uint32_t forced_at = 0;
  uint32_t decisions = 0;
  for (const Code one : leading_)
    forced_at = values_[one] < 0 ? std::max(forced_at, level_of(one)) : forced_at;
  for (const Code one : leading_) {
    const State& state = states_[variable(one)];
    if (state.reason == no_reason && state.level > assumptions_.size() && state.level <= forced_at &&
        values_[one] > 0)
      ++decisions;
  }
  return assumptions_.size() + decisions >= forced_at;
}

void Cdcl::diverge(unsigned seed) {
  backtrack(0);
  usual_value_ = seed % 2 == 1 ? -1 : 1;
  saved_.assign(saved_.size(), usual_value_);
  target_.assign(target_.size(), 0);
  target_size_ = 0;
  is_steady_ = !is_steady_;
  for (uint32_t one = seed; one < states_.size(); one += seed + 1) {
    order_.bump(one);
    order_.insert(one);
  }
}

Cdcl::Result Cdcl::solve(std::span<const Lit> assumptions, uint64_t conflicts, const Interrupt& interrupt,
                         Exchange* exchange) {
  exchange_ = exchange;
  to_share_.clear();
  if (exchange != nullptr) trading_as_ = exchange->join();
  if (std::exchange(is_listing_, false)) order_.admit_all();
  leading_until_ = conflicts_ + conflicts_while_leading;
  size_t same = 0;
  while (same < std::min(assumptions.size(), assumptions_.size()) &&
         code(assumptions[same]) == assumptions_[same])
    ++same;
  if (same < std::max(assumptions.size(), assumptions_.size())) backtrack(same);
  assumptions_.resize(assumptions.size());
  std::ranges::transform(assumptions, assumptions_.begin(), code);
  target_size_ = 0;
  return search(conflicts > UINT64_MAX - conflicts_ ? UINT64_MAX : conflicts_ + conflicts, interrupt);
}

Cdcl::Result Cdcl::search(uint64_t conflict_limit, const Interrupt& interrupt) {
  core_.clear();
  while (!is_refuted_ && !(is_listing_ && is_listed_)) {
    if (!propagate_with_loops()) {
      is_refuted_ = level() == 0;
      if (is_refuted_) break;
      ++conflicts_;
      if (is_steady_) note_target();
      learn();
      order_.decay(is_steady_ ? 0.95 : 0.9);
      continue;
    }
    if (conflicts_ >= conflict_limit) return Result::undecided;
    if (ticks_ > next_interrupt_) {
      next_interrupt_ = ticks_ + ticks_between_interrupts;
      if (interrupt()) return Result::undecided;
      if (exchange_ != nullptr) trade();
      continue;
    }
    restart_if_due();
    if (level() < assumptions_.size()) {
      if (!assume_next()) break;
      continue;
    }
    const Code decision = pick();
    assert(propagated_ == trail_.size());
    if (decision == 0) return Result::satisfiable;
    open_level();
    assign(decision, no_reason);
  }
  return Result::unsatisfiable;
}

/// Each assumption has a level of its own. False if the search is over.
bool Cdcl::assume_next() {
  const Code assumed = assumptions_[level()];
  if (values_[assumed] >= 0) {
    open_level();
    if (values_[assumed] == 0) assign(assumed, no_reason);
    return true;
  }
  if (!is_listing_ || level() < given_) {
    find_core(assumed);
    return false;
  }
  assumptions_.resize(level() + 1);
  return take_other_branch();
}

/// 0 if every variable has a value.
Cdcl::Code Cdcl::pick() {
  if (trail_.size() == states_.size()) return 0;
  for (; conflicts_ < leading_until_ && next_leading_ < leading_.size(); ++next_leading_) {
    if (values_[leading_[next_leading_]] == 0) return leading_[next_leading_];
  }
  uint32_t one =
      order_.take([&](size_t other) { return values_[2 * other] == 0; },
                  [&](size_t other) { return values_[2 * other] != 0 && states_[other].level == 0; });
  if (one == 0) one = (std::ranges::find(values_, 0) - values_.begin()) / 2;  // one that a listing bars
  bool value = saved_[one] > 0;
  if (is_steady_ && target_[one] != 0) value = target_[one] > 0;
  if (!is_steady_ && switches_ > 2 && balance_[one] != 0) value = balance_[one] > 0;
  if (preferred_[one] != 0) value = preferred_[one] > 0;
  return 2 * one + (value ? 0 : 1);
}

void Cdcl::note_target() {
  const size_t size = levels_.back().trail;
  if (size <= target_size_) return;
  target_size_ = size;
  for (const Code literal : std::span<const Code>(trail_).first(size))
    target_[variable(literal)] = sign(literal);
}

/// Lets a local search move the saved values towards a model, for a small share of the work since the last
/// time.
void Cdcl::walk() {
  const uint64_t worthwhile = 4 * (arena_.size() + inputs_.size() + states_.size());
  const uint64_t effort = std::min((ticks_ - walked_at_) / 2, worthwhile + longest_walk);
  if (effort < worthwhile) return;
  walked_at_ = ticks_;
  LocalSearch search(values_, conflicts_);
  for_clauses(0, [&](std::span<const Code> clause) { search.add_clause(clause); });
  for (const Sum& sum : sums_) {
    search.start_sum(sum.bound);
    for (uint32_t at = sum.first; at < sum.end; ++at)
      search.add_input(inputs_[at].literal, inputs_[at].weight);
  }
  search.run(saved_, effort);
}

/// The search takes turns between two ways. One restarts whenever its clauses get worse, and gives a variable
/// the value that most learned clauses want, which suits refutations. The steady one keeps to the best
/// assignment so far, which suits models.
void Cdcl::restart_if_due() {
  const uint64_t since = conflicts_ - last_restart_;
  const bool is_due = is_steady_ ? since >= steady_conflicts * luby(restarts_ + 1)
                                 : since >= 8 && recent_glue_ > 1.15 * usual_glue_;
  if (!is_due && conflicts_ < next_switch_ && conflicts_ < next_forgetting_) return;
  backtrack(assumptions_.size());
  last_restart_ = conflicts_;
  if (is_due && is_steady_) ++restarts_;
  if (conflicts_ >= next_switch_) {
    is_steady_ = !is_steady_;
    next_switch_ = conflicts_ + length_of_turn(switches_++);
    target_.assign(target_.size(), 0);
    target_size_ = 0;
    if (is_steady_ && switches_ % 4 == 1)
      saved_.assign(saved_.size(), switches_ % 8 == 1 ? static_cast<int8_t>(-usual_value_) : usual_value_);
    if (is_steady_ && !is_listing_) walk();
  }
  if (conflicts_ >= next_forgetting_) {
    next_forgetting_ = conflicts_ + static_cast<uint64_t>(400 * std::sqrt(++forgettings_));
    forget();
  }
}

void Cdcl::start_listing(std::span<const Lit> distinct, std::span<const Lit> assumptions) {
  backtrack(0);
  std::vector<uint32_t> variables(distinct.size());
  std::ranges::transform(distinct, variables.begin(), [](Lit one) { return variable(code(one)); });
  order_.keep_only(variables);
  given_ = assumptions.size();
  assumptions_.resize(given_);
  std::ranges::transform(assumptions, assumptions_.begin(), code);
  is_second_try_.assign(given_, false);
  leading_until_ = 0;
  exchange_ = nullptr;
  is_listing_ = true;
  is_listed_ = false;
}

void Cdcl::pass_over_model() {
  assert(is_listing_ && trail_.size() == states_.size());
  for (size_t at = assumptions_.size();
       at < level() && !order_.is_barred(variable(trail_[levels_[at].trail])); ++at)
    assumptions_.push_back(trail_[levels_[at].trail]);
  take_other_branch();
}

/// All the models under the assumptions are done. So this turns the last one round that has not been turned
/// before.
bool Cdcl::take_other_branch() {
  is_second_try_.resize(assumptions_.size());
  for (; assumptions_.size() > given_ && is_second_try_.back(); is_second_try_.pop_back())
    assumptions_.pop_back();
  is_listed_ = assumptions_.size() == given_;
  if (is_listed_) return false;
  assumptions_.back() ^= 1U;
  is_second_try_.back() = true;
  backtrack(assumptions_.size() - 1);
  return true;
}

}  // namespace abduce
