// What is worked out once about a frozen program, so that no query pays for it again.
#pragma once

#include <optional>
#include <vector>

#include "engine/resolution/clause_index.hpp"
#include "engine/resolution/constants.hpp"
#include "engine/resolution/traits.hpp"

namespace abduce {

class SharedAnalysis {
 public:
  explicit SharedAnalysis(const Program& frozen) : traits(analyze_predicates(frozen)), program_(frozen) {
    for (const PredicateId id : traits.ids()) {
      const Predicate& predicate = frozen.predicates[id];
      if (traits[id].recursion.on_odd_loop) on_odd_loops.push_back(id);
      may_lack_stable_extension =
          may_lack_stable_extension || (traits[id].recursion.on_odd_loop && !traits[id].recursion.terminates);
      forces_abducibles =
          forces_abducibles || (predicate.role == Role::complement &&
                                predicate.abducible == Abducible::non_default && !predicate.is_optional);
    }
  }

  /// Few programs need these, so they are collected on first use.
  const Constants& constants() { return constants_ ? *constants_ : constants_.emplace(program_); }

  TraitTable traits;
  std::vector<PredicateId> on_odd_loops;
  /// Whether an atom may lie on an odd loop. Recursion through `not` that terminates is none.
  bool may_lack_stable_extension = false;
  bool has_looked_closer = false;  ///< at those loops; see call_patterns.hpp
  /// Whether some `retractible not a` can put an abducible in every stable extension, whatever the query.
  bool forces_abducibles = false;
  ClauseIndex::Tables index_tables;

 private:
  const Program& program_;
  std::optional<Constants> constants_;
};

}  // namespace abduce
