#include "engine/sat/cdcl.hpp"

#include <algorithm>
#include <utility>

namespace abduce {

Cdcl::Cdcl() {
  declare(1);
  assign(0, no_reason);  // there is no variable 0
  assign(false_code ^ 1U, no_reason);
}

void Cdcl::declare(int variables) {
  const size_t count = variables + 1;
  if (count <= states_.size()) return;
  values_.resize(2 * count);
  watches_.resize(2 * count);
  states_.resize(count);
  marks_.resize(count);
  saved_.resize(count, usual_value_);
  target_.resize(count);
  balance_.resize(count);
  preferred_.resize(count);
  order_.declare(count);
}

void Cdcl::add(std::span<const Lit> clause) {
  backtrack(0);
  scratch_.clear();
  bool holds = false;
  // A literal counts as false for a moment, so that a second one of its variable is noticed.
  for (const Lit literal : clause) {
    const Code one = code(literal);
    holds = holds || values_[one] > 0;
    if (values_[one] != 0) continue;
    scratch_.push_back(one);
    values_[one] = -1;
    values_[one ^ 1U] = 1;
  }
  for (const Code one : scratch_) values_[one] = values_[one ^ 1U] = 0;
  if (holds) return;
  if (scratch_.size() > 1) {
    attach(scratch_, 0);
    return;
  }
  if (!scratch_.empty()) assign(scratch_[0], no_reason);
  is_refuted_ = is_refuted_ || scratch_.empty() || !propagate();
}

/// The glue is 0 for a clause that was not learned.
uint32_t Cdcl::attach(std::span<const Code> clause, uint32_t glue) {
  const uint32_t reference = clause.size() == 2 ? binary : arena_.size();
  if (reference != binary) {
    arena_.insert(arena_.end(), {static_cast<uint32_t>(clause.size()), glue, 1, 2});
    arena_.insert(arena_.end(), clause.begin(), clause.end());
  }
  for (const Code watched : clause.first(2)) {
    if (watches_[watched].capacity() == 0)
      watches_[watched].reserve(5);  // which fills the smallest block but one
  }
  watches_[clause[0]].push_back({clause[1], reference});
  watches_[clause[1]].push_back({clause[0], reference});
  return reference;
}

void Cdcl::add_sum(std::span<const Weighted> inputs, int64_t bound) {
  backtrack(0);
  is_refuted_ = is_refuted_ || !propagate();
  std::vector<Weighted> open;
  for (const Weighted& input : inputs) {
    if (is_true(input.literal)) bound -= input.weight;
    if (values_[code(input.literal)] == 0) open.push_back(input);
  }
  if (bound <= 0) return;
  int64_t slack = -bound;
  for (Weighted& input : open) slack += input.weight = std::min(input.weight, bound);
  if (slack < 0) return add({});
  std::ranges::stable_sort(open, std::greater(), &Weighted::weight);
  if (open.back().weight == bound) {
    std::vector<Lit> clause(open.size());
    std::ranges::transform(open, clause.begin(), &Weighted::literal);
    return add(clause);
  }
  const auto sum = static_cast<uint32_t>(sums_.size());
  sums_.push_back({static_cast<uint32_t>(inputs_.size()), static_cast<uint32_t>(inputs_.size() + open.size()),
                   slack, bound});
  for (const auto& [literal, weight] : open) {
    watches_[code(literal)].push_back({false_code, sum_tag | static_cast<uint32_t>(inputs_.size())});
    inputs_.push_back({code(literal), sum, weight});
  }
  tighten(sum);
  is_refuted_ = is_refuted_ || !propagate();
}

/// False at a conflict, whose literals are then in `conflict_`.
bool Cdcl::propagate() {
  while (propagated_ < trail_.size()) {
    if (!visit_watches(trail_[propagated_++] ^ 1U)) return false;
  }
  return true;
}

bool Cdcl::visit_watches(Code falsified) {
  std::vector<Watch>& list = watches_[falsified];
  const int8_t* const values = values_.data();
  Watch* kept = list.data();
  Watch* next = kept;
  Watch* const end = kept + list.size();
  ticks_ += 1 + list.size() / 8;
  bool is_fine = true;
  while (next != end && is_fine) {
    const Watch watch = *kept++ = *next++;
    if (values[watch.other] > 0) continue;
    if (watch.reference == binary) {
      is_fine = values[watch.other] == 0;
      is_fine ? assign(watch.other, binary, falsified) : conflict_.assign({watch.other, falsified});
      continue;
    }
    if (watch.reference >= sum_tag) {
      is_fine = lose(watch.reference - sum_tag);
      continue;
    }
    const std::span<Code> clause = literals(watch.reference);
    const Code other = clause[0] ^ clause[1] ^ falsified;
    kept[-1].other = other;
    if (values[other] > 0) continue;
    uint32_t& resume = arena_[watch.reference + resume_word];
    uint32_t at = resume;
    while (at < clause.size() && values[clause[at]] < 0) ++at;
    if (at == clause.size()) {
      for (at = 2; at < resume && values[clause[at]] < 0;) ++at;
    }
    if (values[clause[at]] >= 0) {
      resume = at;
      clause[0] = other;
      clause[1] = std::exchange(clause[at], falsified);
      watches_[clause[1]].push_back({other, watch.reference});
      --kept;
    } else if (values[other] == 0) {
      assign(other, watch.reference);
    } else {
      conflict_.assign(clause.begin(), clause.end());
      arena_[watch.reference + used_word] = 2;
      is_fine = false;
    }
  }
  if (kept != next) list.resize(std::copy(next, end, kept) - list.data());
  return is_fine;
}

bool Cdcl::lose(uint32_t input) {
  const auto [literal, number, weight] = inputs_[input];
  Sum& sum = sums_[number];
  if (is_met(sum) && states_[variable(inputs_[sum.first].literal)].level == 0) return true;
  sum.slack -= weight;
  sum.lost.push_back(literal);
  losses_.push_back(input);
  if (sum.slack < 0) conflict_ = sum.lost;
  if (sum.slack >= 0) tighten(number);
  return sum.slack >= 0;
}

/// Each input that the sum cannot do without is true.
void Cdcl::tighten(uint32_t sum) {
  const Sum& its = sums_[sum];
  for (uint32_t at = its.first; at < its.end && inputs_[at].weight > its.slack; ++at) {
    if (values_[inputs_[at].literal] == 0) assign(inputs_[at].literal, sum_tag | sum, its.lost.size());
  }
}

void Cdcl::backtrack(uint32_t target) {
  if (level() <= target) return;
  const Level kept = levels_[target];
  for (; trail_.size() > kept.trail; trail_.pop_back()) {
    const Code literal = trail_.back();
    values_[literal] = values_[literal ^ 1U] = 0;
    saved_[variable(literal)] = sign(literal);
    order_.insert(variable(literal));
  }
  for (; losses_.size() > kept.losses; losses_.pop_back()) {
    const Input& input = inputs_[losses_.back()];
    sums_[input.sum].slack += input.weight;
    sums_[input.sum].lost.pop_back();
  }
  propagated_ = kept.trail;
  levels_.resize(target);
}

void Cdcl::for_clauses(const std::function<void(std::span<const Lit>)>& visit) {
  constexpr uint32_t best_glue = 2;
  backtrack(0);
  if (is_refuted_) visit({});
  for (const Code unit : std::span(trail_).subspan(1)) visit({{literal_of(unit)}});
  for (Code one = 0; one < watches_.size(); ++one) {
    for (const Watch watch : watches_[one]) {
      if (watch.reference == binary && one < watch.other && values_[one] == 0 && values_[watch.other] == 0)
        visit({{literal_of(one), literal_of(watch.other)}});
    }
  }
  std::vector<Lit> clause;
  for (uint32_t at = 0; at < arena_.size(); at += header_size + arena_[at + length_word]) {
    clause.resize(arena_[at + length_word]);
    std::ranges::transform(literals(at), clause.begin(), literal_of);
    if (arena_[at + glue_word] <= best_glue) visit(clause);
  }
}

}  // namespace abduce
