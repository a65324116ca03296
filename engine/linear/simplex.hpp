// Whether linear inequalities and equations have a rational solution, by Dutertre and de Moura's simplex.
//
// Each constraint gets a slack variable that equals its summands, so that all that is left of it is a bound.
// The tableau gives each basic variable in terms of the others. A check starts from the values that the last
// one left, which is why it is cheap after a small change, and after backtracking.
#pragma once

#include <set>

#include "engine/base/budget.hpp"
#include "engine/linear/domains.hpp"

namespace abduce::linear {

class Simplex final : Trail::Owner {
 public:
  Simplex(Trail& trail, const Domains& domains, Budget& budget)
      : Owner(trail), domains_(domains), budget_(budget) {}

  /// Adds a convex constraint.
  void add(const Comparison& constraint);

  /// Whether the constraints have a solution within the bounds of the domains.
  bool check();

  /// Its value in that solution.
  Amount value(Unknown unknown) const;

 private:
  // The unknowns and the slack variables are both columns, and take turns in their numbering. A Sum holds
  // columns here.
  using Column = Unknown;
  static Column column_of(Unknown unknown) { return Column{2 * index(unknown)}; }
  static Column slack_column(size_t number) { return Column{static_cast<uint32_t>(2 * number + 1)}; }

  struct Variable {
    Amount value;
    std::optional<Sum> row;     ///< if it is basic
    std::vector<Column> users;  ///< the basic variables whose rows hold it

    bool is_in_use() const { return row || !users.empty(); }
  };

  const Domain& domain(Column column) const;
  void set_row(Column basic, std::optional<Sum> row);
  void move(Column column, const Amount& target);
  void pivot(Column leaving, Column entering);
  Amount shortfall(Column column) const;
  std::optional<Column> next_leaving(bool by_bland);
  std::optional<Column> entering_for(const Sum& row, bool must_rise, bool by_bland) const;
  void take_back() override;

  const Domains& domains_;
  Budget& budget_;
  IdVector<Column, Variable> variables_;
  std::vector<Domain> slacks_;
  std::set<Column> suspects_;  ///< during a check, the basic variables that may be out of their bounds
};

}  // namespace abduce::linear
