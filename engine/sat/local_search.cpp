#include "engine/sat/local_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace abduce {

void LocalSearch::add_clause(std::span<const Code> clause) {
  start_sum(1);
  for (const Code literal : clause) add_input(literal, 1);
}

void LocalSearch::start_sum(int64_t bound) {
  close_constraint();
  starts_.push_back(inputs_.size());
  slack_.push_back(-bound);
}

/// A weight that is cut short only misleads the search.
void LocalSearch::add_input(Code literal, int64_t weight) {
  if (fixed_[literal] > 0) slack_.back() += weight;
  if (fixed_[literal] == 0)
    inputs_.push_back({literal, static_cast<uint32_t>(std::min<int64_t>(weight, UINT32_MAX))});
}

/// Drops the last one if the fixed values meet it.
void LocalSearch::close_constraint() {
  if (slack_.empty() || slack_.back() < 0) return;
  inputs_.resize(starts_.back());
  starts_.pop_back();
  slack_.pop_back();
}

std::span<const LocalSearch::Input> LocalSearch::inputs(uint32_t constraint) const {
  return {inputs_.data() + starts_[constraint], starts_[constraint + 1] - starts_[constraint]};
}

void LocalSearch::run(std::vector<int8_t>& values, uint64_t effort) {
  close_constraint();
  starts_.push_back(inputs_.size());
  uses_ = {fixed_.size(), [&](auto put) {
             for (uint32_t one = 0; one < slack_.size(); ++one) {
               for (const auto& [literal, weight] : inputs(one)) put(literal, {one, weight});
             }
           }};
  places_.resize(slack_.size());
  for (uint32_t one = 0; one < slack_.size(); ++one) {
    for (const auto& [literal, weight] : inputs(one))
      slack_[one] += values[variable(literal)] == sign(literal) ? weight : 0;
    if (slack_[one] >= 0) continue;
    places_[one] = violated_.size();
    violated_.push_back(one);
  }
  std::vector<int8_t> present = values;
  std::vector<Code> since_best;
  size_t fewest = violated_.size();
  while (!violated_.empty() && visits_ < effort) {
    const Code literal = choose(violated_[chance_() % violated_.size()], present);
    if (literal == 0) break;
    make_true(literal);
    present[variable(literal)] = sign(literal);
    if (since_best.size() < values.size()) since_best.push_back(literal);
    if (violated_.size() >= fewest) continue;
    fewest = violated_.size();
    if (since_best.size() == values.size()) {
      values = present;
    } else {
      for (const Code changed : since_best) values[variable(changed)] = sign(changed);
    }
    since_best.clear();
  }
}

/// 0 if every input is true already.
LocalSearch::Code LocalSearch::choose(uint32_t constraint, const std::vector<int8_t>& values) {
  constexpr size_t most_breaks = 15;
  static const auto odds_of = [] {
    std::array<double, most_breaks + 1> table{};
    for (size_t breaks = 0; breaks < table.size(); ++breaks)
      table[breaks] = std::pow(3, -static_cast<double>(breaks));
    return table;
  }();
  const std::span<const Input> own = inputs(constraint);
  odds_.clear();
  double total = 0;
  for (const Input& input : own) {
    if (values[variable(input.literal)] != sign(input.literal)) {
      size_t breaks = 0;
      for (const Use use : uses_[input.literal ^ 1U]) breaks += slack_[use.constraint] < use.weight ? 1 : 0;
      visits_ += uses_[input.literal ^ 1U].size();
      total += odds_of[std::min(breaks, most_breaks)];
    }
    odds_.push_back(total);
  }
  visits_ += 4 * own.size();
  if (total == 0) return 0;
  const double drawn = total * static_cast<double>(chance_()) / (std::minstd_rand::max() + 1.0);
  return own[std::ranges::lower_bound(odds_, drawn) - odds_.begin()].literal;
}

void LocalSearch::make_true(Code literal) {
  for (const auto& [constraint, weight] : uses_[literal]) {
    slack_[constraint] += weight;
    const bool is_newly_met = slack_[constraint] >= 0 && slack_[constraint] < weight;
    if (!is_newly_met) continue;
    places_[violated_.back()] = places_[constraint];
    violated_[places_[constraint]] = violated_.back();
    violated_.pop_back();
  }
  for (const auto& [constraint, weight] : uses_[literal ^ 1U]) {
    const bool was_met = slack_[constraint] >= 0;
    slack_[constraint] -= weight;
    if (!was_met || slack_[constraint] >= 0) continue;
    places_[constraint] = violated_.size();
    violated_.push_back(constraint);
  }
  visits_ += uses_[literal].size() + uses_[literal ^ 1U].size();
}

}  // namespace abduce
