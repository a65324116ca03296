#include "parser/clingo/lowering/thresholds.hpp"

#include <algorithm>
#include <set>

namespace abduce::clingo {
namespace {

constexpr size_t most_nodes_for_an_input = 16;
constexpr size_t nodes_always_allowed = 2000;

}  // namespace

Thresholds::Thresholds(Output& output, std::vector<Input> inputs, Location location)
    : output_(output), inputs_(std::move(inputs)), rest_(inputs_.size() + 1), location_(location) {
  std::ranges::stable_sort(inputs_, std::greater(), &Input::weight);
  for (size_t i = inputs_.size(); i-- > 0;) rest_[i] = rest_[i + 1] + inputs_[i].weight;
}

OutputLiteral Thresholds::at_least(int64_t bound) {
  const auto [at, is_new] = results_.try_emplace(bound);
  if (!is_new) return at->second;
  const std::optional<OutputLiteral> small = diagram(bound);
  return at->second = small ? *small : watchdog(bound);
}

std::optional<OutputLiteral> Thresholds::known(State state) const {
  const auto [position, needed] = state;
  if (needed <= 0 || needed > rest_[position]) return OutputLiteral::constant(needed <= 0);
  if (position + 1 == inputs_.size()) return inputs_[position].literal;
  const auto found = nodes_.find(state);
  return found == nodes_.end() ? std::nullopt : std::optional(found->second);
}

/// Nothing if the diagram would be large. Its root has a rule for each input that could be the first true
/// one.
std::optional<OutputLiteral> Thresholds::diagram(int64_t bound) {
  if (const auto result = known({0, bound})) return result;
  std::set<State> states;
  const auto need = [&](uint32_t position, int64_t needed) {
    if (!known({position, needed})) states.emplace(position, needed);
  };
  for (uint32_t i = 0; i < inputs_.size(); ++i) need(i + 1, bound - inputs_[i].weight);
  for (const auto& [position, needed] : states) {  // what this adds comes later in the set
    if (states.size() > nodes_always_allowed + most_nodes_for_an_input * inputs_.size()) return std::nullopt;
    need(position + 1, needed);
    need(position + 1, needed - inputs_[position].weight);
  }
  for (const State& state : states) nodes_[state] = {output_.new_part()};
  const auto node = [&](uint32_t position, int64_t needed) {
    return known({position, needed}).value_or(never);
  };
  const auto add_taking = [&](Term atom, uint32_t position, int64_t needed) {
    output_.add_rule(atom, {inputs_[position].literal, node(position + 1, needed - inputs_[position].weight)},
                     location_);
  };
  for (const auto& [position, needed] : states) {
    add_taking(node(position, needed).atom, position, needed);
    output_.add_rule(node(position, needed).atom, {node(position + 1, needed)}, location_);
  }
  const Term root = output_.new_part();
  for (uint32_t i = 0; i < inputs_.size(); ++i) add_taking(root, i, bound);
  return OutputLiteral{root};
}

/// Adds the digits up from the lowest, carrying every second gate. A constant is added that makes the bound
/// a multiple of the highest digit, so that only the last sum needs a test.
OutputLiteral Thresholds::watchdog(int64_t bound) {
  for (uint32_t digit = digits_.size(); inputs_[0].weight >> digit != 0; ++digit) {
    std::vector<uint32_t> gates;
    for (const Input& one : inputs_) {
      if ((one.weight >> digit) % 2 == 1) gates.push_back(input_gate(one.literal));
    }
    digits_.push_back(sorted(gates));
  }
  const int64_t highest = int64_t{1} << (digits_.size() - 1);
  const int64_t padding = (highest - bound % highest) % highest;
  Sorted sum;
  for (size_t digit = 0; digit < digits_.size(); ++digit) {
    Sorted carries;
    for (size_t i = 1; i < sum.size(); i += 2) carries.push_back(sum[i]);
    sum = merged(digits_[digit], carries);
    if ((padding >> digit) % 2 == 1) sum.insert(sum.begin(), input_gate(always));
  }
  const auto needed = static_cast<size_t>((bound + padding) / highest);
  return needed <= sum.size() ? literal_of(sum[needed - 1]) : never;
}

uint32_t Thresholds::input_gate(OutputLiteral literal) {
  gates_.push_back({.literal = literal});
  return gates_.size() - 1;
}

/// This and the two functions below recurse only to a depth of about the square of a logarithm.
Thresholds::Sorted Thresholds::sorted(std::span<const uint32_t> gates) {
  if (gates.size() < 2) return {gates.begin(), gates.end()};
  const Sorted first = sorted(gates.first(gates.size() / 2));
  return merged(first, sorted(gates.subspan(gates.size() / 2)));
}

Thresholds::Sorted Thresholds::merged(const Sorted& a, const Sorted& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  Sorted result;
  const auto compare = [&](uint32_t left, uint32_t right) {
    for (const bool is_conjunction : {false, true}) {
      result.push_back(gates_.size());
      gates_.push_back({left, right, is_conjunction});
    }
  };
  if (a.size() == 1 && b.size() == 1) {
    compare(a[0], b[0]);
    return result;
  }
  const auto every_second = [](const Sorted& all, size_t first) {
    Sorted some;
    for (size_t i = first; i < all.size(); i += 2) some.push_back(all[i]);
    return some;
  };
  const Sorted evens = merged(every_second(a, 0), every_second(b, 0));
  const Sorted odds = merged(every_second(a, 1), every_second(b, 1));
  result.push_back(evens[0]);
  for (size_t i = 0; i < odds.size() || i + 1 < evens.size(); ++i) {
    if (i < odds.size() && i + 1 < evens.size()) {
      compare(odds[i], evens[i + 1]);
    } else {
      result.push_back(i < odds.size() ? odds[i] : evens[i + 1]);
    }
  }
  return result;
}

OutputLiteral Thresholds::literal_of(uint32_t gate) {
  if (const std::optional<OutputLiteral> made = gates_[gate].literal) return *made;
  const std::array both{literal_of(gates_[gate].left), literal_of(gates_[gate].right)};
  return gates_[gate].literal.emplace(gates_[gate].is_conjunction ? output_.all_of(both, location_)
                                                                  : output_.any_of(both, location_));
}

}  // namespace abduce::clingo
