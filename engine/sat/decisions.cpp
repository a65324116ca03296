// The solver's search: decisions, restarts, and the listing of models.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/sat/cdcl.hpp"

namespace abduce {
namespace {

constexpr uint64_t ticks_between_interrupts = 20'000;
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

}  // namespace

void Cdcl::diverge(unsigned seed) {
  backtrack(0);
  usual_value_ = seed % 2 == 1 ? -1 : 1;
  saved_.assign(saved_.size(), usual_value_);
  target_.assign(target_.size(), 0);
  target_size_ = 0;
  is_steady_ = !is_steady_;
  for (uint32_t one = seed; one < states_.size(); one += seed + 1) order_.bump(one);
}

Cdcl::Result Cdcl::solve(std::span<const Lit> assumptions, uint64_t conflicts, const Interrupt& interrupt) {
  if (std::exchange(is_listing_, false)) order_.admit_all();
  size_t same = 0;
  while (same < std::min(assumptions.size(), assumptions_.size()) &&
         code(assumptions[same]) == assumptions_[same])
    ++same;
  backtrack(same);
  assumptions_.resize(assumptions.size());
  std::ranges::transform(assumptions, assumptions_.begin(), code);
  target_size_ = 0;
  return search(conflicts > UINT64_MAX - conflicts_ ? UINT64_MAX : conflicts_ + conflicts, interrupt);
}

Cdcl::Result Cdcl::search(uint64_t conflict_limit, const Interrupt& interrupt) {
  core_.clear();
  while (!is_refuted_ && !(is_listing_ && is_listed_)) {
    if (!propagate()) {
      is_refuted_ = level() == 0;
      if (is_refuted_) break;
      ++conflicts_;
      if (is_steady_) note_target();
      learn();
      order_.decay(is_steady_ ? 0.95 : 0.9);
      continue;
    }
    if (conflicts_ >= conflict_limit || (ticks_ > ticks_between_interrupts && (ticks_ = 0, interrupt())))
      return Result::undecided;
    restart_if_due();
    if (level() < assumptions_.size()) {
      if (!assume_next()) break;
      continue;
    }
    const Code decision = pick();
    if (decision == 0) return Result::satisfiable;
    levels_.push_back({static_cast<uint32_t>(trail_.size()), static_cast<uint32_t>(losses_.size())});
    assign(decision, no_reason);
  }
  return Result::unsatisfiable;
}

/// Each assumption has a level of its own. False if the search is over.
bool Cdcl::assume_next() {
  const Code assumed = assumptions_[level()];
  if (values_[assumed] >= 0) {
    levels_.push_back({static_cast<uint32_t>(trail_.size()), static_cast<uint32_t>(losses_.size())});
    if (values_[assumed] == 0) assign(assumed, no_reason);
    return true;
  }
  if (!is_listing_ || level() < given_) return find_core(assumed), false;
  assumptions_.resize(level() + 1);
  return take_other_branch();
}

/// 0 if every variable has a value.
Cdcl::Code Cdcl::pick() {
  if (trail_.size() == states_.size()) return 0;
  uint32_t one = 0;
  while (values_[size_t{2} * one] != 0 && !order_.empty()) one = order_.pop();
  if (values_[size_t{2} * one] != 0)
    one = (std::ranges::find(values_, 0) - values_.begin()) / 2;  // one that a listing bars
  bool value = saved_[one] > 0;
  if (is_steady_ && target_[one] != 0) value = target_[one] > 0;
  if (!is_steady_ && switches_ > 0 && balance_[one] != 0) value = balance_[one] > 0;
  if (preferred_[one] != 0) value = preferred_[one] > 0;
  return 2 * one + (value ? 0 : 1);
}

void Cdcl::note_target() {
  const size_t size = levels_.back().trail;
  if (size <= target_size_) return;
  target_size_ = size;
  for (const Code literal : std::span(trail_).first(size)) target_[variable(literal)] = sign(literal);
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
    next_switch_ = conflicts_ + 1000 * (++switches_ / 2 + 1);
    target_.assign(target_.size(), 0);
    target_size_ = 0;
    if (is_steady_ && switches_ % 4 == 1)
      saved_.assign(saved_.size(), switches_ % 8 == 1 ? static_cast<int8_t>(-usual_value_) : usual_value_);
  }
  if (conflicts_ >= next_forgetting_) {
    next_forgetting_ = conflicts_ + static_cast<uint64_t>(1000 * std::sqrt(++forgettings_));
    forget();
  }
}

void Cdcl::start_listing(std::span<const Lit> distinct, std::span<const Lit> assumptions) {
  backtrack(0);
  std::vector<uint32_t> variables(distinct.size());
  std::ranges::transform(distinct, variables.begin(), [](Lit one) { return variable(code(one)); });
  order_.keep_only(variables);
  assumptions_.resize(given_ = assumptions.size());
  std::ranges::transform(assumptions, assumptions_.begin(), code);
  is_second_try_.assign(given_, false);
  is_listing_ = true;
  is_listed_ = false;
}

void Cdcl::pass_over_model() {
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
