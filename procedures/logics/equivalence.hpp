// What a formula means, whatever way it is written.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "engine/base/budget.hpp"
#include "procedures/frameworks/formulas.hpp"

namespace abduce::logics {

/// An atom makes a difference if two worlds that agree on all the others can disagree on the formula.
std::set<GateId> atoms_that_matter(const Formulas& formulas, Formula whole, Budget& budget);
bool are_equivalent(const Formulas& formulas, Formula first, Formula second, Budget& budget);

/// Sorts formulas by their meaning. To spare a proof for each pair, only those are compared that agree in 64
/// fixed worlds.
class EquivalenceClasses {
 public:
  EquivalenceClasses(const Formulas& formulas, Budget& budget) : formulas_(formulas), budget_(budget) {}

  /// The first equivalent formula that this was asked about, which may be the formula itself.
  Formula representative(Formula formula);

 private:
  /// The formula's value in each of the worlds.
  uint64_t sampled(Formula formula);

  const Formulas& formulas_;
  Budget& budget_;
  IdVector<GateId, uint64_t> samples_;
  std::map<std::pair<uint64_t, std::set<GateId>>, std::vector<Formula>> representatives_;
};

}  // namespace abduce::logics
