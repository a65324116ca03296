#include "engine/sat/cdcl.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace abduce {

Cdcl::Cdcl() {
  declare(1);
  assign(0, no_reason);  // there is no variable 0
  assign(false_code ^ 1U, no_reason);
}

void Cdcl::make_room(size_t count) {
  values_.resize(2 * count);
  watches_.resize(2 * count);
  states_.resize(count);
  marks_.resize(count);
  is_cause_.resize(count);
  saved_.resize(count, usual_value_);
  target_.resize(count);
  balance_.resize(count);
  preferred_.resize(count);
  order_.declare(count);
}

void Cdcl::add(std::span<const Lit> clause) {
  scratch_.clear();
  for (const Lit literal : clause) scratch_.push_back(code(literal));
  add_scratch(0);
}

void Cdcl::add_scratch(uint32_t glue) {
  bool holds = false;
  size_t kept = 0;
  for (const Code one : scratch_) {
    if (values_[one] != 0 && level_of(one) == 0) {
      holds = holds || values_[one] > 0;
      continue;
    }
    // The mark tells which literal of the variable has come up.
    const Mark own = sign(one) > 0 ? seen : needed;
    const Mark earlier = std::exchange(marks_[variable(one)], own);
    if (earlier == unseen) scratch_[kept++] = one;
    holds = holds || (earlier != unseen && earlier != own);
  }
  scratch_.resize(kept);
  for (const Code one : scratch_) marks_[variable(one)] = unseen;
  if (holds) return;
  if (scratch_.size() > 1) {
    if (level() > 0) return add_within_search(glue);
    attach(scratch_, glue);
    return;
  }
  backtrack(0);
  if (!scratch_.empty()) assign(scratch_[0], no_reason);
  is_refuted_ = is_refuted_ || scratch_.empty() || !propagate();
}

/// Undoes no more than the clause in `scratch_` needs, so that the next search goes on near the last model.
void Cdcl::add_within_search(uint32_t glue) {
  const auto falsified_at = [&](Code one) { return values_[one] < 0 ? level_of(one) : UINT32_MAX; };
  std::ranges::partial_sort(scratch_, scratch_.begin() + 2, std::greater(), falsified_at);
  const uint32_t first = falsified_at(scratch_[0]);
  const uint32_t second = falsified_at(scratch_[1]);
  if (second != UINT32_MAX) backtrack(first == second ? second - 1 : second);
  const uint32_t reference = attach(scratch_, glue);
  if (values_[scratch_[1]] < 0 && values_[scratch_[0]] == 0) assign(scratch_[0], reference, scratch_[1]);
}

/// The glue is 0 for a clause that was not learned.
uint32_t Cdcl::attach(std::span<const Code> clause, uint32_t glue) {
  assert(clause.size() >= 2 && arena_.size() < sum_tag);
  const uint32_t reference = clause.size() == 2 ? binary : arena_.size();
  if (reference != binary) {
    arena_.append(std::array<uint32_t, header_size>{static_cast<uint32_t>(clause.size()), glue, 1, 2});
    arena_.append(clause);
  }
  for (const Code watched : clause.first(2)) {
    if (watches_[watched].capacity() == 0)
      watches_[watched].reserve(5);  // which spares three small allocations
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
  for (Weighted& input : open) {
    assert(input.weight > 0);
    input.weight = std::min(input.weight, bound);  // more would not help it to reach the bound
    slack += input.weight;
  }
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
    const Code falsified = trail_[propagated_] ^ 1U;
    ++propagated_;
    if (!visit_watches(falsified)) return false;
  }
  return true;
}

bool Cdcl::propagate_with_loops() {
  while (propagate()) {
    if (loops_.empty()) return true;
    const bool has_unfounded = loops_.find_unfounded(trail_, values_);
    ticks_ += loops_.take_visits() / 2;
    if (!has_unfounded) return true;
    const auto place = static_cast<uint32_t>(outer_bodies_.size());
    outer_bodies_.push_back(0);
    for (const Code body : loops_.outer_bodies()) {
      if (level_of(body) > 0) outer_bodies_.push_back(body);
    }
    outer_bodies_[place] = outer_bodies_.size() - place - 1;
    for (const Code atom : loops_.unfounded()) {
      if (values_[atom] == 0) assign(atom ^ 1U, unfounded, place);
      if (values_[atom] < 0) continue;
      conflict_.assign(outer_bodies_.begin() + place + 1, outer_bodies_.end());
      conflict_.push_back(atom ^ 1U);
      return false;
    }
  }
  return false;
}

bool Cdcl::visit_watches(Code falsified) {
  std::vector<Watch>& list = watches_[falsified];
  const int8_t* const values = values_.data();
  Watch* kept = list.data();
  Watch* next = kept;
  Watch* const end = kept + list.size();
  ticks_ += 1 + list.size() / 4;
  bool is_fine = true;
  while (next != end && is_fine) {
    const Watch watch = *next++;
    *kept++ = watch;
    if (values[watch.other] > 0) continue;
    if (watch.reference == binary) {
      is_fine = values[watch.other] == 0;
      if (is_fine) assign(watch.other, binary, falsified);
      if (!is_fine) conflict_.assign({watch.other, falsified});
      continue;
    }
    if (watch.reference >= sum_tag) {
      is_fine = lose(watch.reference - sum_tag);
      continue;
    }
    const std::span<Code> clause = literals(watch.reference);
    assert(clause[0] == falsified || clause[1] == falsified);
    const Code other = clause[0] ^ clause[1] ^ falsified;  // of the two that are watched
    kept[-1].other = other;
    if (values[other] > 0) continue;
    // The search for a new watch goes on where the last one ended, and wraps round. Always starting at the
    // front would be quadratic in a long clause.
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
  assert(values_[literal] < 0);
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
  for (const Code literal : std::span<const Code>(trail_).subspan(kept.trail)) {
    values_[literal] = 0;
    values_[literal ^ 1U] = 0;
    saved_[variable(literal)] = sign(literal);
    order_.insert(variable(literal));
  }
  for (; losses_.size() > kept.losses; losses_.pop_back()) {
    const Input& input = inputs_[losses_.back()];
    sums_[input.sum].slack += input.weight;
    sums_[input.sum].lost.pop_back();
  }
  trail_.resize(kept.trail);
  next_leading_ = 0;
  loops_.backtrack(kept.trail);
  outer_bodies_.resize(kept.outer_bodies);
  propagated_ = kept.trail;
  levels_.resize(target);
}

void Cdcl::update_model(std::vector<char>& model) {
  model.resize(states_.size());
  for (const Code one : std::span<const Code>(trail_).subspan(reported_))
    model[variable(one)] = sign(one) > 0 ? 1 : 0;
  reported_ = levels_.empty() ? trail_.size() : levels_[0].trail;
}

void Cdcl::for_clauses(uint32_t worst_glue, const std::function<void(std::span<const Code>)>& visit) {
  for (Code one = 0; one < watches_.size(); ++one) {
    for (const Watch watch : watches_[one]) {
      if (watch.reference == binary && one < watch.other && values_[one] == 0 && values_[watch.other] == 0)
        visit({{one, watch.other}});
    }
  }
  for (uint32_t at = 0; at < arena_.size(); at += header_size + arena_[at + length_word]) {
    if (arena_[at + glue_word] <= worst_glue) visit(literals(at));
  }
}

void Cdcl::export_clauses(const std::function<void(std::span<const Lit>)>& visit) {
  constexpr uint32_t best_glue = 2;
  backtrack(0);
  if (is_refuted_) visit({});
  for (const Code unit : std::span<const Code>(trail_).subspan(1)) visit({{literal_of(unit)}});
  std::vector<Lit> clause;
  for_clauses(best_glue, [&](std::span<const Code> codes) {
    clause.resize(codes.size());
    std::ranges::transform(codes, clause.begin(), literal_of);
    visit(clause);
  });
}

}  // namespace abduce
