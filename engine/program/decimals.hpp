// Where a program's fractions can get to. Those that it writes decide whether it is about integers or about
// rationals.
#pragma once

#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

struct DecimalUse {
  LiteralId in_arithmetic = none<LiteralId>;  ///< the last literal whose arithmetic has one written in it
  bool reaches_arithmetic = false;            ///< a variable may carry one there, as from `price(2.5).`
};

DecimalUse use_of_decimals(const Program& program);

/// The variables that may be bound to a fraction, written or computed, although an unbound number is an
/// integer. A program about the rationals has none.
class Fractions {
 public:
  explicit Fractions(const Program& program);

  bool is_empty() const { return reached_.empty(); }
  bool may_reach(const Clause& clause, uint32_t variable) const {
    return clause.first_name + variable < reached_.size() && reached_[clause.first_name + variable];
  }

 private:
  std::vector<bool> reached_;
};

}  // namespace abduce
