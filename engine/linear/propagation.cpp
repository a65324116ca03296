// How the solver's constraints narrow the domains.
#include <algorithm>

#include "engine/linear/solver.hpp"

namespace abduce::linear {
namespace {

/// Bounds can crawl towards each other for ever, or for too long. So a round of propagation ends after so
/// many revisions for each constraint, and a bound with more bits is not noted.
constexpr uint64_t revisions_per_constraint = 50;
constexpr uint64_t revisions_in_any_case = 500;
constexpr size_t longest_derived_bound = 100;

constexpr size_t most_options_for_hull = 4;

/// The bound of the unknown that makes this multiple of it least.
Side side_of_least(const Number& factor, int sign) { return factor.sign() == sign ? Side::low : Side::high; }

}  // namespace

void Solver::Agenda::add(uint32_t number) {
  if (number >= is_listed_.size()) is_listed_.resize(2 * size_t{number} + 1);
  if (is_listed_[number]) return;
  is_listed_[number] = true;
  if (direction_ * number < place_) {
    ahead_.push(direction_ * number);
  } else {
    behind_.push_back(number);
  }
}

std::optional<uint32_t> Solver::Agenda::take() {
  if (ahead_.empty()) {
    direction_ = -direction_;
    for (const uint32_t number : behind_) ahead_.push(direction_ * number);
    behind_.clear();
  }
  if (ahead_.empty()) return std::nullopt;
  place_ = ahead_.top();
  ahead_.pop();
  is_listed_[direction_ * place_] = false;
  return direction_ * place_;
}

void Solver::Agenda::clear() {
  while (take()) continue;
  direction_ = -1;
  place_ = INT64_MAX;
}

bool Solver::propagate() {
  if (backlog() == 0) return true;
  agenda_.clear();
  next_constraint_ = *revised_;
  next_change_ = *seen_changes_;
  uint64_t allowed = revisions_in_any_case + revisions_per_constraint * size();
  for (wake(); allowed > 0; --allowed, wake()) {
    budget.poll();
    const std::optional<uint32_t> number = agenda_.take();
    if (!number) break;
    if (!revise(*number)) return false;
  }
  for (uint32_t number = *revised_; number < size() && !*uses_simplex_; ++number)
    uses_simplex_.set(needs_simplex(number));
  revised_.set(next_constraint_);
  seen_changes_.set(next_change_);
  return !(*uses_simplex_ || allowed == 0) || has_relaxed_solution();
}

/// Puts the new constraints on the agenda, and those whose unknowns have changed.
void Solver::wake() {
  const auto add_open = [&](uint32_t number) {
    if (!is_settled(number)) agenda_.add(number);
  };
  while (next_constraint_ < size()) add_open(next_constraint_++);
  for (Unknown last = none<Unknown>; next_change_ < domains_.change_count(); ++next_change_) {
    const Unknown unknown = domains_.changed(next_change_);
    if (std::exchange(last, unknown) == unknown) continue;
    std::ranges::for_each(woken_by_change_[index(unknown)], add_open);
    if (domains_[unknown].is_fixed) std::ranges::for_each(woken_by_value_[index(unknown)], add_open);
  }
}

bool Solver::revise(uint32_t number) {
  if (constraint(number).size() > 1) return revise_disjunction(number);
  const Comparison& comparison = constraint(number)[0];
  if (const std::optional<Remainder> remainder = remainder_of(comparison.sum)) {
    const std::optional<bool> holds = impose(comparison, *remainder);
    if (holds == true) settle(number);
    return holds != false;
  }
  return comparison.relation == Relation::unequal ||
         (narrow_all(comparison, 1) &&
          (comparison.relation != Relation::equal || narrow_all(comparison, -1)));
}

std::optional<Solver::Remainder> Solver::remainder_of(const Sum& sum) const {
  Remainder remainder{nullptr, sum.constant};
  for (const Summand& one : sum.summands) {
    if (!domains_[one.unknown].is_fixed && std::exchange(remainder.open, &one) != nullptr)
      return std::nullopt;
  }
  for (const Summand& one : sum.summands) {
    if (&one != remainder.open) remainder.rest += one.factor * domains_[one.unknown].least();
  }
  return remainder;
}

/// Puts a comparison with one open unknown into its domain. None if a domain cannot hold it.
std::optional<bool> Solver::impose(const Comparison& comparison, const Remainder& remainder) {
  const Relation relation = comparison.relation;
  if (remainder.open == nullptr) return satisfies(remainder.rest <=> 0, relation);
  const auto& [unknown, factor] = *remainder.open;
  const Amount value = Amount{-remainder.rest, relation == Relation::less ? -1 : 0} / factor;
  if (value.real.is_too_long()) throw too_many_digits();
  if (is_ordering(relation)) return domains_.narrow(unknown, side_of_least(factor, -1), value);
  if (relation == Relation::equal)
    return domains_.narrow(unknown, Side::low, value) && domains_.narrow(unknown, Side::high, value);
  if (!domains_[unknown].contains(value)) return true;
  const std::optional<int64_t> hole = value.real.as_int64();
  for (const Side side : {Side::low, Side::high}) {
    if (!hole && domains_[unknown].is_integer && domains_[unknown].bound(side) == value)
      return domains_.narrow(unknown, side, {value.real + (side == Side::low ? 1 : -1)});
  }
  return hole && domains_[unknown].is_integer ? std::optional(domains_.remove(unknown, *hole)) : std::nullopt;
}

Solver::Extent Solver::extent_of(const Sum& sum, int sign) const {
  Extent least{{sum.constant}};
  for (const auto& [unknown, factor] : sum.summands) {
    const std::optional<Amount>& bound = domains_[unknown].bound(side_of_least(factor, sign));
    if (bound) least.total.add(*bound, factor);
    least.unbounded += bound ? 0 : 1;
  }
  if (sign < 0) least.total = -least.total;
  return least;
}

std::optional<Amount> Solver::least_of(const Sum& sum, int sign) const {
  const Extent least = extent_of(sum, sign);
  return least.unbounded == 0 ? std::optional(least.total) : std::nullopt;
}

/// The sum times the sign is at most 0, so each summand may use only the room that the others leave.
bool Solver::narrow_all(const Comparison& comparison, int sign) {
  const auto is_long = [](const Summand& one) { return one.factor.bits() > longest_derived_bound; };
  if (std::ranges::any_of(comparison.sum.summands, is_long)) return true;
  auto [least, unbounded] = extent_of(comparison.sum, sign);
  if (comparison.relation == Relation::less) least.epsilon += 1;
  if (unbounded > 1) return true;
  if (unbounded == 0 && least.sign() > 0) return false;
  for (const auto& [unknown, factor] : comparison.sum.summands) {
    const Domain& domain = domains_[unknown];
    const Side side = side_of_least(factor, sign);
    const std::optional<Amount>& own = domain.bound(side);
    if (domain.is_fixed || (own && unbounded == 1)) continue;
    Amount bound = least / (sign > 0 ? -factor : factor);
    if (own) bound.add(*own, 1);
    if (domain.is_beyond(other(side), bound) ||
        std::max(bound.real.bits(), bound.epsilon.bits()) > longest_derived_bound)
      continue;
    if (!domains_.narrow(unknown, other(side), std::move(bound))) return false;
  }
  return true;
}

std::optional<bool> Solver::truth_of(const Comparison& comparison) const {
  const Relation relation = comparison.relation;
  if (const auto remainder = is_ordering(relation) ? std::nullopt : remainder_of(comparison.sum)) {
    if (remainder->open == nullptr) return satisfies(remainder->rest <=> 0, relation);
    const auto& [unknown, factor] = *remainder->open;
    const bool may_be_zero = domains_[unknown].contains(Amount{-remainder->rest} / factor);
    return may_be_zero ? std::nullopt : std::optional(relation == Relation::unequal);
  }
  const std::optional<Amount> least = least_of(comparison.sum, 1);
  if (least && least->sign() > 0) return relation == Relation::unequal;
  if (least && least->sign() == 0 && relation == Relation::less) return false;
  const std::optional<Amount> negated = least_of(comparison.sum, -1);
  if (negated && negated->sign() > 0) return relation != Relation::equal;
  if (negated && negated->sign() == 0 && relation == Relation::at_most) return true;
  return std::nullopt;
}

bool Solver::revise_disjunction(uint32_t number) {
  std::array<const Comparison*, most_options_for_hull> open{};
  size_t count = 0;
  for (const Comparison& option : constraint(number)) {
    const std::optional<bool> truth = truth_of(option);
    if (truth == true) {
      settle(number);
      return true;
    }
    if (truth) continue;
    if (count == open.size()) return true;
    open[count++] = &option;
  }
  if (count != 1) return count > 0 && narrow_to_hull(std::span(open).first(count));
  settle(number);
  return add({*open[0]}, true);
}

/// If each option bounds an unknown on the same side, the weakest of these bounds holds. This is what gives
/// max(X,Y) an upper bound.
bool Solver::narrow_to_hull(std::span<const Comparison* const> options) {
  const auto is_on = [](const Comparison& option, Unknown unknown, Side side) {
    const int sign = option.sum.factor_of(unknown).sign();
    return sign != 0 && (option.relation == Relation::equal ||
                         (option.relation != Relation::unequal && (sign > 0) == (side == Side::high)));
  };
  for (const Summand& candidate : options[0]->sum.summands) {
    for (const Side side : {Side::low, Side::high}) {
      const Unknown unknown = candidate.unknown;
      if (!std::ranges::all_of(options, [&](const Comparison* one) { return is_on(*one, unknown, side); }))
        continue;
      // Of the unknown for a lower bound, and of its negative for an upper one.
      const int sign = side == Side::low ? 1 : -1;
      std::optional<Amount> weakest;
      for (const Comparison* option : options) {
        const std::optional<Amount> least = least_of(option->sum.solved_for(unknown), sign);
        weakest = least ? std::optional(std::min(*least, weakest.value_or(*least))) : std::nullopt;
        if (!weakest) break;
      }
      if (weakest && weakest->real.bits() <= longest_derived_bound &&
          !domains_.narrow(unknown, side, *weakest * sign))
        return false;
    }
  }
  return true;
}

}  // namespace abduce::linear
