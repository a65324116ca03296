#include "parser/clingo/grounding/intervals.hpp"

#include <algorithm>

namespace abduce::clingo {
namespace {

/// A part of a sum that is larger than this may have been rounded, and is taken to say nothing.
double unless_inexact(double least) {
  return std::abs(least) < 0x1p48 ? least : -std::numeric_limits<double>::infinity();
}

}  // namespace

Intervals::Intervals(const Terms& terms, const Conjunction& literals, const std::vector<bool>& bound,
                     std::optional<uint32_t> narrowed)
    : terms_(terms), bound_(bound), narrowed_(narrowed) {
  for (const Simple& literal : literals) {
    if (literal.kind == Simple::comparison && literal.nots == 0)
      add(literal.left, literal.relation, literal.right);
    if (literal.kind != Simple::in_range) continue;
    add(literal.left, Relation::at_least, literal.right.parts[0]);
    add(literal.left, Relation::at_most, literal.right.parts[1]);
  }
}

void Intervals::add(const Expression& left, Relation relation, const Expression& right) {
  if (relation == Relation::unequal || may_be_negated_name(left) || may_be_negated_name(right)) return;
  if (relation > Relation::equal) return add(right, mirrored(relation), left);
  if (relation == Relation::equal) add(right, Relation::at_most, left);
  Inequality sum{.constant = relation == Relation::less ? 1.0 : 0.0};
  if (!add_term(left, 1, sum) || !add_term(right, -1, sum)) return;
  std::erase_if(sum.unknown, [](const auto& part) { return part.second == 0; });
  if (!sum.unknown.empty()) inequalities_.push_back(std::move(sum));
}

/// Of all the operations, only the sign takes a name, and it does not turn the order of names round.
bool Intervals::may_be_negated_name(const Expression& side) const {
  const Expression* inner = &side;
  while (inner->kind == Expression::operation && inner->is(Operation::negate)) inner = inner->parts.data();
  return narrowed_ && inner != &side && inner->kind == Expression::variable && !bound_[inner->slot] &&
         inner->slot != *narrowed_;
}

/// False if the term is not linear.
bool Intervals::add_term(const Expression& term, double factor, Inequality& sum) const {
  if (is_bound(term, bound_)) {
    sum.known.emplace_back(&term, factor);
    return true;
  }
  if (term.kind == Expression::variable) {
    sum.unknown[term.slot] += factor;
    return true;
  }
  if (term.kind != Expression::operation) return false;
  if (term.is(Operation::negate)) return add_term(term.parts[0], -factor, sum);
  if (term.is(Operation::add) || term.is(Operation::subtract)) {
    return add_term(term.parts[0], factor, sum) &&
           add_term(term.parts[1], term.is(Operation::add) ? factor : -factor, sum);
  }
  for (size_t side = 0; term.is(Operation::multiply) && side < 2; ++side) {
    const Term scale = term.parts[side].term;
    if (const auto number = scale ? terms_.as_integer(scale) : std::nullopt)
      return add_term(term.parts[1 - side], factor * static_cast<double>(*number), sum);
  }
  return false;
}

/// Each round passes a bound on by one more comparison, so there need be only one for each bound.
Intervals::Interval Intervals::propagate(uint32_t slot, const std::vector<double>& constants) const {
  std::vector<Interval> all(bound_.size());
  for (size_t round = 0; round < 2 * all.size(); ++round) {
    for (size_t i = 0; i < inequalities_.size(); ++i) {
      for (const auto& [own, own_factor] : inequalities_[i].unknown) {
        double others = constants[i];  // at their least
        for (const auto& [other, factor] : inequalities_[i].unknown) {
          if (other != own)
            others += unless_inexact(factor * (factor > 0 ? all[other].low : all[other].high));
        }
        if (own_factor > 0) all[own].high = std::min(all[own].high, std::floor(-others / own_factor));
        if (own_factor < 0) all[own].low = std::max(all[own].low, std::ceil(-others / own_factor));
      }
    }
  }
  return all[slot];
}

bool Intervals::is_bounded(uint32_t slot) const {
  return propagate(slot, std::vector<double>(inequalities_.size())).is_finite();
}

Intervals::Interval Intervals::of(uint32_t slot, Evaluator& evaluator) const {
  std::vector<double> constants;
  for (const Inequality& sum : inequalities_) {
    double& constant = constants.emplace_back(sum.constant);
    for (const auto& [term, factor] : sum.known) {
      const Term value = evaluator.value(*term);
      if (!value) return {1, 0};
      const auto number = terms_.as_integer(value);
      // NOLINTNEXTLINE(bugprone-narrowing-conversions): it takes minus infinity to be out of range
      constant += number ? unless_inexact(factor * static_cast<double>(*number)) : Interval().low;
    }
  }
  return propagate(slot, constants);
}

}  // namespace abduce::clingo
