// The explanations of a query's instances, those with the fewest abduced atoms first.
//
// No explanation is a superset of an earlier one for the same instance. So each of them is minimal.
// The search must ignore costs.
#pragma once

#include <optional>
#include <vector>

#include "procedures/solver/extensions.hpp"

namespace abduce {

class Ranking {
 public:
  /// `abducibles` are the complements. `holds` has the condition of each instance that is to be explained.
  Ranking(GroundExtensions& search, std::vector<Atom> abducibles,
          const std::vector<std::optional<Lit>>& holds);

  /// The instance that the set now found by the search explains, if there is a further explanation.
  std::optional<size_t> find_next();
  /// The later explanations of the instance must lack one of the abducibles among these hypotheses.
  void exclude(size_t instance, const std::vector<Atom>& hypotheses);

 private:
  GroundExtensions& search_;
  std::vector<Atom> abducibles_;
  std::vector<Lit> is_explained_;  ///< for each instance: it holds, in a way that is new
  Lit some_is_explained_;
};

}  // namespace abduce
