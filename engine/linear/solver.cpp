// How constraints come into the solver. propagation.cpp draws their consequences.
#include "engine/linear/solver.hpp"

#include <algorithm>

namespace abduce::linear {
namespace {

/// Longer definitions would make each equation of a chain longer than the last.
constexpr size_t longest_definition = 8;

bool is_difference(const Disjunction& constraint) {
  const std::vector<Summand>& summands = constraint[0].sum.summands;
  return is_convex(constraint) && summands.size() == 2 && summands[0].factor == -summands[1].factor;
}

}  // namespace

Unknown Solver::add_unknown(bool is_integer) {
  const Unknown unknown = domains_.add(is_integer);
  differences_.start(unknown);
  return unknown;
}

bool Solver::post(const System& system) {
  for (const uint8_t is_integer : system.is_integer) add_unknown(is_integer != 0);
  return std::ranges::all_of(system.constraints, [&](const Disjunction& one) { return post(one); });
}

bool Solver::add(Disjunction constraint, bool is_derived) {
  budget.poll();
  for (Comparison& option : constraint) put_in_values(option.sum);
  const bool defines = constraint.size() == 1 && !is_derived && eliminate_in(constraint[0]);
  if (simplify(constraint, [&](Unknown one) { return domains_[one].is_integer; })) return true;
  if (constraint.empty() || (is_difference(constraint) && !add_to_graph(constraint[0]))) return false;
  const uint32_t number = constraints_.push({std::move(constraint), is_derived, defines});
  const Disjunction& added = constraints_[number].options;
  if (added.size() == 1 && added[0].sum.summands.size() == 1 && !revise(number)) return false;
  if (!is_settled(number)) watch(number);
  return true;
}

void Solver::put_in_values(Sum& sum) const {
  std::erase_if(sum.summands, [&](const Summand& one) {
    const Domain& domain = domains_[one.unknown];
    if (domain.is_fixed) sum.add(Sum::of(domain.least()), one.factor);
    return domain.is_fixed;
  });
}

/// The sum with each defined unknown replaced by its definition. None if that makes it long.
std::optional<Sum> Solver::expanded(Sum sum) const {
  const auto is_defined = [&](const Summand& one) { return definition_of_[index(one.unknown)] != 0; };
  for (size_t round = 0; sum.summands.size() <= longest_definition && round <= 4 * longest_definition;
       ++round) {
    const auto defined = std::ranges::find_if(sum.summands, is_defined);
    if (defined == sum.summands.end()) return sum;
    sum.substitute(defined->unknown, definitions_[definition_of_[index(defined->unknown)] - 1]);
    put_in_values(sum);
  }
  return std::nullopt;
}

/// Gauss's elimination, as far as it keeps equations short. An equation is rewritten by the earlier ones, and
/// then defines its newest rational unknown. So a system with one solution mostly ends in an equation with
/// one unknown, from which propagation finds the rest. An inequality is rewritten if it becomes a bound.
/// True if there is a new definition.
bool Solver::eliminate_in(Comparison& comparison) {
  const bool is_equation = comparison.relation == Relation::equal;
  if (is_equation ? comparison.sum.summands.size() < 2 : definitions_.size() == 0) return false;
  std::optional<Sum> sum = expanded(comparison.sum);
  if (!sum || (!is_equation && sum->summands.size() > 1)) return false;
  comparison.sum = std::move(*sum);
  if (!is_equation) return false;
  const std::vector<Summand>& summands = comparison.sum.summands;
  const auto newest = std::find_if(summands.rbegin(), summands.rend(),
                                   [&](const Summand& one) { return !domains_[one.unknown].is_integer; });
  if (newest == summands.rend()) return false;
  definition_of_.set(index(newest->unknown),
                     definitions_.push(comparison.sum.solved_for(newest->unknown)) + 1);
  return true;
}

bool Solver::add_to_graph(const Comparison& difference) {
  Unknown added = difference.sum.summands[0].unknown;
  Unknown subtracted = difference.sum.summands[1].unknown;
  if (difference.sum.summands[0].factor < 0) std::swap(added, subtracted);
  const Amount limit = limit_of(difference);
  return differences_.add(added, subtracted, limit) &&
         (difference.relation != Relation::equal || differences_.add(subtracted, added, -limit));
}

void Solver::watch(uint32_t number) {
  const Disjunction& options = constraint(number);
  const bool waits_for_values = only_differs(options);
  const bool entangles = waits_for_values || (options.size() == 1 && !is_difference(options));
  for_unknowns(options, [&](Unknown unknown) {
    (waits_for_values ? woken_by_value_ : woken_by_change_).add(index(unknown), number);
    if (entangles && !is_entangled(unknown)) is_entangled_.set(index(unknown), 1);
  });
}

bool Solver::needs_simplex(uint32_t number) const {
  const Disjunction& options = constraint(number);
  return !is_settled(number) && !constraints_[number].defines && is_convex(options) &&
         !is_difference(options) && std::ranges::any_of(options[0].sum.summands, [&](const Summand& one) {
           return domains_[one.unknown].size() == Domain::endless;
         });
}

bool Solver::has_relaxed_solution() {
  for (uint32_t number = *in_simplex_; number < size(); ++number) {
    budget.poll();
    if (!is_settled(number) && is_convex(constraint(number))) simplex_.add(constraint(number)[0]);
  }
  in_simplex_.set(size());
  return simplex_.check();
}

std::optional<Disjunction> Solver::with_values(Disjunction constraint) const {
  for (Comparison& option : constraint) put_in_values(option.sum);
  if (simplify(constraint, [&](Unknown one) { return domains_[one].is_integer; })) return std::nullopt;
  return constraint;
}

System Solver::system() const {
  System all;
  for (const Unknown unknown : domains_.ids()) {
    const Domain& domain = domains_[unknown];
    all.is_integer.add(domain.is_integer ? 1 : 0);
    if (domain.is_fixed)
      all.constraints.push_back({Comparison::of(unknown, Relation::equal, domain.least())});
  }
  for (const Constraint& one : constraints_) {
    budget.poll();
    if (std::optional<Disjunction> open = one.is_derived ? std::nullopt : with_values(one.options))
      all.constraints.push_back(std::move(*open));
  }
  return all;
}

}  // namespace abduce::linear
