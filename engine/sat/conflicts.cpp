// What the solver learns from a conflict, and which learned clauses it forgets.
#include <algorithm>
#include <utility>

#include "engine/sat/cdcl.hpp"

namespace abduce {
namespace {

// The *glue* of a clause is the number of decision levels among its literals. A small one predicts much use.
constexpr uint32_t glue_always_kept = 2;
constexpr uint32_t glue_kept_longer = 4;
constexpr uint32_t glue_shared = 4;
constexpr size_t long_clause = 30;
constexpr size_t long_reason = 12;
constexpr uint32_t deepest_implication = 100;

}  // namespace

/// The false literals that have forced the variable's value. Its own literal may be among them.
std::span<const Cdcl::Code> Cdcl::reason_for(uint32_t implied) {
  const State& state = states_[implied];
  if (state.reason == binary) return {&state.detail, 1};
  if (state.reason == unfounded)
    return {outer_bodies_.data() + state.detail + 1, outer_bodies_[state.detail]};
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
  assert(level() > 0 && marked_.empty());
  std::vector<Code>& clause = scratch_;
  clause.assign(1, 0);
  uint32_t open = 0;  // marked literals of this level that are not yet resolved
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
    assert(open > 0 && "a conflict is found on the level that causes it");
    --at;
    while (marks_[variable(trail_[at])] == unseen) --at;
    --open;
    if (open == 0) break;
    // A learned clause that takes part in a conflict has shown its use, and its glue may have fallen.
    if (const uint32_t used = states_[variable(trail_[at])].reason;
        used < sum_tag && arena_[used + glue_word] > glue_always_kept) {
      arena_[used + glue_word] = std::min(arena_[used + glue_word], glue_of(literals(used)));
      arena_[used + used_word] = arena_[used + glue_word] <= glue_kept_longer ? 2 : 1;
    }
  }
  clause[0] = trail_[at] ^ 1U;
  const uint32_t glue = glue_of(clause);
  shorten(clause);
  if (is_steady_) bump_reasons(std::span(clause).subspan(1));
  for (; !marked_.empty(); marked_.pop_back()) marks_[marked_.back()] = unseen;

  for (const Code one : clause)
    balance_[variable(one)] = std::clamp(balance_[variable(one)] + sign(one), -(1 << 30), 1 << 30);
  recent_glue_ += (glue - recent_glue_) / static_cast<double>(std::min<uint64_t>(conflicts_, 32));
  usual_glue_ += (glue - usual_glue_) / static_cast<double>(std::min<uint64_t>(conflicts_, 10'000));
  if (exchange_ != nullptr && glue <= glue_shared && clause.size() <= long_clause) {
    to_share_.insert(to_share_.end(), {static_cast<uint32_t>(clause.size()), glue});
    to_share_.insert(to_share_.end(), clause.begin(), clause.end());
  }
  const bool is_unit = clause.size() == 1;
  assert(is_unit || level_of(clause[1]) < level());
  backtrack(is_unit ? 0 : level_of(clause[1]));
  assign(clause[0], is_unit ? no_reason : attach(clause, glue), is_unit ? 0 : clause[1]);
}

/// Drops the literals that the others imply, and puts the highest levels first. If the clause is still long,
/// the literals of a level give way to their common cause. A short one is spared that, which would weaken it.
void Cdcl::shorten(std::vector<Code>& clause) {
  const auto is_spare = [&](Code one) { return is_implied(variable(one), 0); };
  clause.erase(std::remove_if(clause.begin() + 1, clause.end(), is_spare), clause.end());
  std::sort(clause.begin() + 1, clause.end(),
            [&](Code a, Code b) { return states_[variable(a)].place > states_[variable(b)].place; });
  if (clause.size() <= long_clause) return;
  size_t kept = 1;
  for (size_t first = 1, end = 1; first < clause.size(); first = end) {
    while (end < clause.size() && level_of(clause[end]) == level_of(clause[first])) ++end;
    const std::span block = std::span(clause).subspan(first, end - first);
    if (const Code cause = sole_cause(block); cause != 0) {
      clause[kept++] = cause;
    } else {
      for (const Code one : block) clause[kept++] = one;
    }
  }
  clause.resize(kept);
}

void Cdcl::bump_reasons(std::span<const Code> clause) {
  for (const Code one : clause) {
    if (states_[variable(one)].reason == no_reason || reason_for(variable(one)).size() > long_reason)
      continue;
    for (const Code other : reason_for(variable(one))) {
      if (level_of(other) == 0 || marks_[variable(other)] == seen) continue;
      marks_[variable(other)] = seen;
      marked_.push_back(variable(other));
      order_.bump(variable(other));
    }
  }
}

/// A false literal that has made all these false, with the help of only the clause's lower levels; or 0. The
/// latest comes first. This is Fleury and Biere's shrinking. It matters most where one true input of a sum
/// has made many others false.
Cdcl::Code Cdcl::sole_cause(std::span<const Code> of_one_level) {
  const uint32_t own_level = level_of(of_one_level[0]);
  const auto note = [&](Code one) {
    if (level_of(one) != own_level) return is_implied(variable(one), 1);
    if (is_cause_[variable(one)] == 0) causes_.push_back(variable(one));
    is_cause_[variable(one)] = 1;
    return true;
  };
  std::ranges::for_each(of_one_level, note);
  Code found = 0;
  for (uint32_t at = states_[variable(of_one_level[0])].place, resolved = 0;; --at) {
    if (is_cause_[variable(trail_[at])] == 0) continue;
    ++resolved;
    if (resolved == causes_.size()) found = trail_[at] ^ 1U;
    if (found != 0 || !std::ranges::all_of(reason_for(variable(trail_[at])), note)) break;
  }
  for (; !causes_.empty(); causes_.pop_back()) is_cause_[causes_.back()] = 0;
  if (found != 0 && marks_[variable(found)] != seen) order_.bump(variable(found));
  return found;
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
    if (states_[one].level == 0) return;
    if (marks_[one] == unseen) marked_.push_back(one);
    marks_[one] = seen;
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

void Cdcl::trade() {
  const std::vector<uint32_t> words = exchange_->trade(trading_as_, to_share_);
  to_share_.clear();
  for (size_t at = 0; at < words.size(); at += 2 + words[at]) {
    scratch_.assign(&words[at + 2], &words[at + 2] + words[at]);
    add_scratch(words[at + 1] + 1);
  }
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
  // A true literal in its first place has the clause dropped below.
  std::sort(idle.begin(), idle.end());
  for (size_t i = idle.size() / 4; i < idle.size(); ++i) literals(idle[i].second)[0] = false_code ^ 1U;

  const auto is_idle = [&](Watch one) {
    if (one.reference == binary || one.reference < sum_tag)
      return one.reference < sum_tag || values_[one.other] > 0;
    return is_met(sums_[inputs_[one.reference - sum_tag].sum]);
  };
  for (std::vector<Watch>& list : watches_) std::erase_if(list, is_idle);
  // The clauses that stay are written again from the start of the arena, which never overtakes the reading.
  const std::span old(arena_.data(), arena_.size());
  arena_.clear();
  for (uint32_t at = 0; at < old.size();) {
    const uint32_t glue = old[at + glue_word];
    const uint32_t used = old[at + used_word];
    const std::span clause = old.subspan(at + header_size, old[at + length_word]);
    at += header_size + clause.size();
    if (std::ranges::any_of(clause, [&](Code one) { return values_[one] > 0; })) continue;
    scratch_.clear();
    std::ranges::copy_if(clause, std::back_inserter(scratch_), [&](Code one) { return values_[one] == 0; });
    if (const uint32_t moved = attach(scratch_, glue); moved != binary) arena_[moved + used_word] = used;
  }
}

}  // namespace abduce
