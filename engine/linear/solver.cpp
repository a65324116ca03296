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
  if (constraint.size() == 1 && constraint[0].relation == Relation::equal && !is_derived)
    define_by(constraint[0]);
  if (simplify(constraint, [&](Unknown one) { return domains_[one].is_integer; })) return true;
  if (constraint.empty() || (is_difference(constraint) && !add_to_graph(constraint[0]))) return false;
  const uint32_t number = constraints_.push({std::move(constraint), is_derived});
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

/// Gauss's elimination, as far as it keeps equations short. An equation is rewritten by the earlier ones, and
/// then defines its newest rational unknown. So a system with one solution mostly ends in an equation with
/// one unknown, from which propagation finds the rest.
void Solver::define_by(Comparison& equation) {
  if (equation.sum.summands.size() < 2) return;
  const auto is_defined = [&](const Summand& one) { return definition_of_[index(one.unknown)] != 0; };
  Sum sum = equation.sum;
  for (size_t round = 0;; ++round) {
    if (sum.summands.size() > longest_definition || round > 4 * longest_definition) return;
    const auto defined = std::ranges::find_if(sum.summands, is_defined);
    if (defined == sum.summands.end()) break;
    sum.substitute(defined->unknown, definitions_[definition_of_[index(defined->unknown)] - 1]);
    put_in_values(sum);
  }
  const auto newest = std::find_if(sum.summands.rbegin(), sum.summands.rend(),
                                   [&](const Summand& one) { return !domains_[one.unknown].is_integer; });
  if (newest != sum.summands.rend())
    definition_of_.set(index(newest->unknown), definitions_.push(sum.solved_for(newest->unknown)) + 1);
  equation.sum = std::move(sum);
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
  return !is_settled(number) && is_convex(options) && !is_difference(options) &&
         std::ranges::any_of(options[0].sum.summands, [&](const Summand& one) {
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
  for (const auto& [options, is_derived] : constraints_) {
    budget.poll();
    if (std::optional<Disjunction> open = is_derived ? std::nullopt : with_values(options))
      all.constraints.push_back(std::move(*open));
  }
  return all;
}

}  // namespace abduce::linear
