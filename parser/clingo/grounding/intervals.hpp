// The integers that comparisons leave to a variable without a value, as `1 < X, X < 5` leaves 2..4 to X.
//
// Each linear comparison bounds each of its variables by the bounds of the others. A few rounds of that give
// an interval. It may be too wide, which does no harm, since the comparisons are still tested for each value.
#pragma once

#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include "parser/clingo/grounding/values.hpp"

namespace abduce::clingo {

class Intervals {
 public:
  /// Doubles have infinities, and are exact for the integers that matter here.
  struct Interval {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();

    bool is_finite() const { return std::isfinite(low) && std::isfinite(high); }
  };

  /// `bound` says which variables will have values. The literals must outlive this. If it only narrows the
  /// range of one variable, it allows for another's being a name, as Y may be in `X < -Y`.
  Intervals(const Terms& terms, const Conjunction& literals, const std::vector<bool>& bound,
            std::optional<uint32_t> narrowed = {});

  /// Whether the variable has two bounds whenever those values are integers.
  bool is_bounded(uint32_t slot) const;
  /// Under the present values.
  Interval of(uint32_t slot, Evaluator& evaluator) const;

 private:
  /// The sum of all the parts is at most 0.
  struct Inequality {
    std::map<uint32_t, double> unknown;                       ///< the factor of each slot
    std::vector<std::pair<const Expression*, double>> known;  ///< terms that have values, and their factors
    double constant = 0;
  };

  void add(const Expression& left, Relation relation, const Expression& right);
  bool may_be_negated_name(const Expression& side) const;
  bool add_term(const Expression& term, double factor, Inequality& sum) const;
  Interval propagate(uint32_t slot, const std::vector<double>& constants) const;

  const Terms& terms_;
  std::vector<bool> bound_;
  std::optional<uint32_t> narrowed_;
  std::vector<Inequality> inequalities_;
};

}  // namespace abduce::clingo
