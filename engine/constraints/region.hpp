// The solutions of one linear formula, on its own, whatever the store says about its variables.
#pragma once

#include <set>

#include "engine/constraints/store.hpp"
#include "engine/linear/point_search.hpp"

namespace abduce {

class Region {
 public:
  Region(Store& store, Terms& terms, Term formula, Budget& budget);

  bool is_empty();

  /// What propagation makes of a variable, in a region that is not empty. Null if the formula lacks it.
  const linear::Domain* domain(Term variable) const;

  /// Its value in some solution, which is the same for all variables. None if the formula lacks it.
  std::optional<Number> example(Term variable);
  /// That value, and the variable's bounds.
  std::set<Number> samples(Term variable);
  /// For which values of the other variables some values of the hidden ones meet the formula: a few
  /// conjunctions, of which one must hold. None if that is too hard to say.
  std::optional<std::vector<std::vector<Term>>> without(Quantifier hidden);

 private:
  linear::Unknown unknown_of(Term variable) const;

  Terms& terms_;
  std::shared_ptr<const Translation> translation_;
  linear::System system_;
  Trail trail_;
  linear::Solver solver_;
  bool is_refuted_ = false;
  std::optional<linear::Point> point_;
};

}  // namespace abduce
