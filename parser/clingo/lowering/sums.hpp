// The atoms for "the weights of these true literals add up to at least k", until it is known what becomes of
// them.
//
// Each gets normal rules from thresholds.hpp, which every procedure can run, and is also declared as a sum,
// which the solver prefers. A sum that may lie on a positive loop, or that has many inputs and many bounds,
// gets only the rules. If all the rules together would be many, the others get none.
#pragma once

#include <map>
#include <vector>

#include "parser/clingo/lowering/thresholds.hpp"

namespace abduce::clingo {

class Sums {
 public:
  explicit Sums(Output& output) : output_(output) {}

  /// Returns the number of a new set of inputs.
  uint32_t add(std::vector<Thresholds::Input> inputs, Location location, bool may_recurse);
  OutputLiteral at_least(uint32_t set, int64_t bound);
  /// Makes the rules and the declarations.
  void finish(Program& program, bool needs_clauses);

 private:
  struct Set {
    std::vector<Thresholds::Input> inputs;
    Location location;
    bool may_recurse;
    int64_t total = 0;
    int64_t lightest = INT64_MAX;
    std::map<int64_t, OutputLiteral> plain;  ///< by bound, where one input is enough or all are needed
    std::map<int64_t, Term> atoms;           ///< for the other bounds
  };

  void lower(const Set& set);
  void declare(Program& program, const Set& set, bool is_bare);

  Output& output_;
  std::vector<Set> sets_;
};

}  // namespace abduce::clingo
