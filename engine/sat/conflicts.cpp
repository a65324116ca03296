// What the solver learns from a conflict, and which learned clauses it forgets.
#include <algorithm>
#include <utility>

#include "engine/sat/cdcl.hpp"

namespace abduce {
namespace {

// The *glue* of a clause is the number of decision levels among its literals. A small one predicts much use.
constexpr uint32_t glue_always_kept = 2;
constexpr uint32_t glue_kept_longer = 6;
constexpr uint32_t deepest_implication = 100;

}  // namespace

/// The false literals that have forced the variable's value. Its own literal may be among them.
std::span<const Cdcl::Code> Cdcl::reason_for(uint32_t implied) {
  const State& state = states_[implied];
  if (state.reason == binary) return {&state.detail, 1};
  if (state.reason >= sum_tag) return {sums_[state.reason - sum_tag].lost.data(), state.detail};
  return literals(state.reason);
}

uint32_t Cdcl::glue_of(std::span<const Code> clause) {
  level_stamps_.resize(std::max<size_t>(level_stamps_.size(), level() + 1));
  ++stamp_;
  uint32_t glue = 0;
  for (const Code literal : clause)
    glue += std::exchange(level_stamps_[states_[variable(literal)].level], stamp_) != stamp_ ? 1 : 0;
  return glue;
}

/// Resolves the conflict back to the first literal that it has alone on its level, and jumps to where the
/// resulting clause forces that literal's opposite.
void Cdcl::learn() {
  std::vector<Code>& clause = scratch_;
  clause.assign(1, 0);
  uint32_t open = 0;
  size_t at = trail_.size();
  for (std::span<const Code> reason = conflict_;; reason = reason_for(variable(trail_[at]))) {
    for (const Code literal : reason) {
      const uint32_t one = variable(literal);
      if (marks_[one] != unseen || states_[one].level == 0) continue;
      marks_[one] = seen;
      marked_.push_back(one);
      order_.bump(one);
      if (states_[one].level < level()) clause.push_back(literal);
      if (states_[one].level == level()) ++open;
    }
    while (marks_[variable(trail_[--at])] == unseen) continue;
    if (--open == 0) break;
    if (const uint32_t used = states_[variable(trail_[at])].reason;
        used < sum_tag && arena_[used + glue_word] > glue_always_kept) {
      arena_[used + glue_word] = std::min(arena_[used + glue_word], glue_of(literals(used)));
      arena_[used + used_word] = arena_[used + glue_word] <= glue_kept_longer ? 2 : 1;
    }
  }
  clause[0] = trail_[at] ^ 1U;
  const uint32_t glue = glue_of(clause);
  clause.erase(std::remove_if(clause.begin() + 1, clause.end(),
                              [&](Code one) { return is_implied(variable(one), 0); }),
               clause.end());
  for (; !marked_.empty(); marked_.pop_back()) marks_[marked_.back()] = unseen;

  for (const Code one : clause)
    balance_[variable(one)] = std::clamp(balance_[variable(one)] + sign(one), -(1 << 30), 1 << 30);
  recent_glue_ += (glue - recent_glue_) / static_cast<double>(std::min<uint64_t>(conflicts_, 32));
  usual_glue_ += (glue - usual_glue_) / static_cast<double>(std::min<uint64_t>(conflicts_, 10'000));
  if (clause.size() == 1) return backtrack(0), assign(clause[0], no_reason);
  const auto level_of = [&](Code one) { return states_[variable(one)].level; };
  std::iter_swap(clause.begin() + 1, std::max_element(clause.begin() + 1, clause.end(), [&](Code a, Code b) {
                   return level_of(a) < level_of(b);
                 }));
  backtrack(level_of(clause[1]));
  assign(clause[0], attach(clause, glue), clause[1]);
}

/// Whether the variable's value follows from the other literals of the clause being learned, whose levels are
/// stamped.
bool Cdcl::is_implied(uint32_t implied, uint32_t depth) {
  const State& state = states_[implied];
  if (state.level == 0 || (depth > 0 && marks_[implied] != unseen))
    return state.level == 0 || marks_[implied] != needed;
  if (state.reason == no_reason || level_stamps_[state.level] != stamp_ || depth > deepest_implication)
    return false;
  const bool follows = std::ranges::all_of(reason_for(implied), [&](Code one) {
    return variable(one) == implied || is_implied(variable(one), depth + 1);
  });
  if (depth == 0) return follows;
  marks_[implied] = follows ? removable : needed;
  marked_.push_back(implied);
  return follows;
}

/// The assumptions that have made this one false, and itself.
void Cdcl::find_core(Code failed) {
  core_.assign(1, literal_of(failed));
  const auto mark = [&](uint32_t one) {
    if (states_[one].level > 0 && std::exchange(marks_[one], seen) == unseen) marked_.push_back(one);
  };
  mark(variable(failed));
  for (size_t next = 0; next < marked_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const uint32_t one = marked_[next];
    if (states_[one].reason == no_reason) {
      core_.push_back(literal_of(2 * one + (values_[size_t{2} * one] > 0 ? 0 : 1)));
      continue;
    }
    for (const Code literal : reason_for(one)) mark(variable(literal));
  }
  for (; !marked_.empty(); marked_.pop_back()) marks_[marked_.back()] = unseen;
}

/// Drops the clauses that are met for good, and the worse part of the learned ones that have lain idle.
void Cdcl::forget() {
  backtrack(0);
  std::vector<std::pair<uint64_t, uint32_t>> idle;
  for (uint32_t at = 0; at < arena_.size(); at += header_size + arena_[at + length_word]) {
    uint32_t& used = arena_[at + used_word];
    if (arena_[at + glue_word] > glue_always_kept && used == 0)
      idle.emplace_back(uint64_t{arena_[at + glue_word]} << 32U | arena_[at + length_word], at);
    used -= used > 0 ? 1 : 0;
  }
  std::sort(idle.begin(), idle.end());
  for (size_t i = idle.size() / 4; i < idle.size(); ++i) literals(idle[i].second)[0] = false_code ^ 1U;

  const auto is_idle = [&](Watch one) {
    if (one.reference == binary || one.reference < sum_tag)
      return one.reference < sum_tag || values_[one.other] > 0;
    return is_met(sums_[inputs_[one.reference - sum_tag].sum]);
  };
  for (std::vector<Watch>& list : watches_) std::erase_if(list, is_idle);
  std::vector<uint32_t> old = std::exchange(arena_, {});
  arena_.reserve(old.size());
  for (uint32_t at = 0; at < old.size(); at += header_size + old[at + length_word]) {
    scratch_.assign(&old[at + header_size], &old[at + header_size] + old[at + length_word]);
    if (std::ranges::any_of(scratch_, [&](Code one) { return values_[one] > 0; })) continue;
    std::erase_if(scratch_, [&](Code one) { return values_[one] < 0; });
    if (const uint32_t moved = attach(scratch_, old[at + glue_word]); moved != binary)
      arena_[moved + used_word] = old[at + used_word];
  }
}

}  // namespace abduce
