#include "engine/linear/simplex.hpp"

#include <algorithm>

namespace abduce::linear {
namespace {

/// A pivot is chosen among so many of the newest rows that are out of their bounds.
constexpr size_t most_compared = 32;

}  // namespace

const Domain& Simplex::domain(Column column) const {
  const uint32_t number = index(column) / 2;
  return index(column) % 2 == 1 ? slacks_[number] : domains_[Unknown{number}];
}

Amount Simplex::value(Unknown unknown) const {
  const Column column = column_of(unknown);
  const bool is_in_use = index(column) < variables_.size() && variables_[column].is_in_use();
  return is_in_use ? variables_[column].value : domains_[unknown].clamped({});
}

void Simplex::add(const Comparison& constraint) {
  const Column slack = slack_column(slacks_.size());
  const Column last = std::max(slack, column_of(constraint.sum.summands.back().unknown));
  if (index(last) >= variables_.size()) variables_.resize(index(last) + 1);
  Sum row;
  Amount total;
  const Summand* unused = nullptr;
  for (const Summand& one : constraint.sum.summands) {
    Variable& variable = variables_[column_of(one.unknown)];
    if (!variable.is_in_use()) {
      variable.value = value(one.unknown);
      unused = &one;
    }
    total.add(variable.value, one.factor);
    row.add(variable.row.value_or(Sum::of(column_of(one.unknown))), one.factor);
  }
  for (size_t work = total.real.bits() / 16; work > 0; --work) budget_.poll();
  Domain& bounds = slacks_.emplace_back();
  bounds.bounds[index(Side::high)] = limit_of(constraint);
  if (constraint.relation == Relation::equal) bounds.bounds[index(Side::low)] = limit_of(constraint);
  variables_[slack].value = total;
  set_row(slack, std::move(row));
  note_change();
  // An unknown that no other row holds can meet this one without a pivot, which keeps a chain sparse.
  if (unused != nullptr) {
    const Amount wanted = value(unused->unknown) + (bounds.clamped(total) - total) / unused->factor;
    move(column_of(unused->unknown), domains_[unused->unknown].clamped(wanted));
  }
}

void Simplex::set_row(Column basic, std::optional<Sum> row) {
  const Sum old = std::exchange(variables_[basic].row, std::nullopt).value_or(Sum());
  for (const Summand& one : old.summands) {
    if (!row || row->factor_of(one.unknown) == 0) std::erase(variables_[one.unknown].users, basic);
  }
  if (!row) return;
  for (const Summand& one : row->summands) {
    if (old.factor_of(one.unknown) == 0) variables_[one.unknown].users.push_back(basic);
  }
  variables_[basic].row = std::move(row);
}

/// Gives a new value to a variable that is not basic. The basic ones follow.
void Simplex::move(Column column, const Amount& target) {
  const Amount distance = target - variables_[column].value;
  if (distance.sign() == 0) return;
  variables_[column].value.add(distance, 1);
  for (const Column user : variables_[column].users) {
    Variable& basic = variables_[user];
    if (basic.row) basic.value.add(distance, basic.row->factor_of(column));
    suspects_.insert(user);
  }
}

void Simplex::pivot(Column leaving, Column entering) {
  Sum equation = variables_[leaving].row.value_or(Sum());
  const Sum solved = equation.add(Sum::of(leaving), -1).solved_for(entering);
  std::vector<std::pair<Column, Sum>> rows{{entering, solved}};
  for (const Column user : variables_[entering].users) {
    if (user != leaving)
      rows.emplace_back(user, variables_[user].row.value_or(Sum())).second.substitute(entering, solved);
  }
  set_row(leaving, std::nullopt);
  for (auto& [basic, row] : rows) set_row(basic, std::move(row));
}

/// How far a basic variable must move to be within its bounds.
Amount Simplex::shortfall(Column column) const {
  const Variable& variable = variables_[column];
  return variable.row ? domain(column).clamped(variable.value) - variable.value : Amount();
}

/// A basic variable that is out of its bounds. Bland's rule takes the first. So does Gauss's elimination,
/// which keeps equations sparse. Among inequalities, whatever mends the worst often mends the others.
std::optional<Simplex::Column> Simplex::next_leaving(bool by_bland) {
  while (!suspects_.empty() && shortfall(*suspects_.begin()).sign() == 0) suspects_.erase(suspects_.begin());
  if (suspects_.empty()) return std::nullopt;
  Column worst = *suspects_.begin();
  if (by_bland || domain(worst).bound(Side::low) == domain(worst).bound(Side::high)) return worst;
  Amount greatest;
  size_t compared = 0;
  for (auto at = suspects_.end(); at != suspects_.begin() && compared < most_compared;) {
    const Amount distance = shortfall(*--at);
    if (distance.sign() == 0) {
      at = suspects_.erase(at);
      continue;
    }
    ++compared;
    if (distance * distance.sign() > greatest)
      std::tie(worst, greatest) = std::pair(*at, distance * distance.sign());
  }
  return worst;
}

/// A variable of the row that has room to move it the right way. The one in the fewest rows changes the
/// least, but only Bland's rule, which takes the first, is sure not to go in a circle.
std::optional<Simplex::Column> Simplex::entering_for(const Sum& row, bool must_rise, bool by_bland) const {
  std::optional<Column> best;
  std::pair<int64_t, Number> best_merit;
  for (const auto& [column, factor] : row.summands) {
    const Side side = (factor > 0) == must_rise ? Side::high : Side::low;
    if (domain(column).bound(side) == variables_[column].value) continue;
    if (by_bland) return column;
    const std::pair merit(-static_cast<int64_t>(variables_[column].users.size()), factor.absolute());
    if (!best || merit > best_merit) std::tie(best, best_merit) = std::pair(column, merit);
  }
  return best;
}

bool Simplex::check() {
  suspects_.clear();
  for (const Column column : variables_.ids()) {
    budget_.poll();
    const Variable& variable = variables_[column];
    if (!variable.is_in_use()) continue;
    const Amount target = domain(column).clamped(variable.value);
    if (!variable.row) move(column, target);
    if (target != variable.value) suspects_.insert(column);
  }
  for (size_t pivots = 0;; ++pivots) {
    const bool by_bland = pivots >= 4 * slacks_.size();
    const std::optional<Column> leaving = next_leaving(by_bland);
    if (!leaving) return true;
    const Amount distance = shortfall(*leaving);
    const Variable& variable = variables_[*leaving];
    const auto entering = entering_for(*variable.row, distance.sign() > 0, by_bland);
    if (!entering) return false;
    variable.row->require_short();
    for (size_t work = variables_[*entering].users.size() * variable.row->summands.size(); work > 0; --work)
      budget_.poll();
    move(*entering, variables_[*entering].value + distance / variable.row->factor_of(*entering));
    pivot(*leaving, *entering);
    suspects_.insert(*entering);
  }
}

/// Once its slack variable is basic, a constraint is in no row but its own.
void Simplex::take_back() {
  const Column slack = slack_column(slacks_.size() - 1);
  if (!variables_[slack].row) pivot(variables_[slack].users.front(), slack);
  set_row(slack, std::nullopt);
  slacks_.pop_back();
}

}  // namespace abduce::linear
