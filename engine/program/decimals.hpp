// Where a program's fractions can get to. Those that it writes decide whether it is about integers or about
// rationals.
#pragma once

#include <optional>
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
  explicit Fractions(const Program& program) : program_(program) {}

  bool is_empty() { return reached().empty(); }
  bool may_reach(const Clause& clause, uint32_t variable) {
    return clause.first_name + variable < reached().size() && reached()[clause.first_name + variable];
  }

 private:
  /// It takes a look at each clause, and most searches never ask. So it is worked out on first use.
  const std::vector<bool>& reached();

  const Program& program_;
  std::optional<std::vector<bool>> reached_;
};

}  // namespace abduce
