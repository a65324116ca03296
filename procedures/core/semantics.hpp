// What each semantics means, in one table that both engines and the front ends read.
//
// A semantics picks its extensions from some kind of sets of hypotheses, and perhaps takes only those that
// are maximal. A new row does not compile until solver/extensions.cpp names it. The general core, in
// frameworks/extensions.cpp, works from the columns, and stops the build only for a kind of entry that it
// lacks.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

namespace abduce {

enum class Semantics {
  preferred,
  admissible,
  complete,
  stable,
  well_founded,
  naive,
  max_cover,
  semi_stable,
  ideal
};

struct Definition {
  enum class Sets {
    conflict_free,  ///< derives the contrary of none of its members
    admissible,     ///< and answers every attack on them
    complete,       ///< and holds every hypothesis that it defends
    stable,         ///< is free of conflict, and attacks every hypothesis that it does not hold
    all_of_bound,   ///< is the intersection that `within_all` names
  };
  enum class Measure {
    nothing,
    hypotheses,
    cover,  ///< the hypotheses that the set holds or attacks
  };
  /// The part of a program that decides a query.
  enum class Needs {
    relevant,   ///< what the query and the hard denials depend on
    odd_loops,  ///< the odd loops too, since any of them may leave no extension
    choices,    ///< everything that depends on a hypothesis
  };

  Semantics semantics;
  std::string_view name;
  std::string_view synonym;
  Sets sets;
  Measure maximal_in;
  /// If present, a set must lie within every extension of this other semantics. That leaves one extension.
  std::optional<Semantics> within_all;
  Needs needs;
  /// `abduce compare` sorts its rows by this for a normal program, from the most cautious to the boldest.
  int row;
};

/// In the order of the enumeration.
constexpr auto definitions = [] {
  using S = Definition::Sets;
  using M = Definition::Measure;
  using N = Definition::Needs;
  using enum Semantics;
  // clang-format off
  return std::to_array<Definition>({
      {preferred,    "preferred",    "",         S::admissible,    M::hypotheses, {},        N::relevant,  50},
      {admissible,   "admissible",   "",         S::admissible,    M::nothing,    {},        N::relevant,  30},
      {complete,     "complete",     "",         S::complete,      M::nothing,    {},        N::relevant,  40},
      {stable,       "stable",       "",         S::stable,        M::nothing,    {},        N::odd_loops, 70},
      {well_founded, "well-founded", "grounded", S::all_of_bound,  M::nothing,    complete,  N::relevant,  10},
      {naive,        "naive",        "",         S::conflict_free, M::hypotheses, {},        N::choices,   90},
      {max_cover,    "max-cover",    "stage",    S::conflict_free, M::cover,      {},        N::choices,   80},
      {semi_stable,  "semi-stable",  "",         S::admissible,    M::cover,      {},        N::choices,   60},
      {ideal,        "ideal",        "",         S::admissible,    M::hypotheses, preferred, N::relevant,  20},
  });
  // clang-format on
}();

constexpr const Definition& definition(Semantics semantics) {
  return definitions.at(static_cast<size_t>(semantics));
}
static_assert(std::ranges::all_of(definitions,
                                  [](const Definition& one) { return &definition(one.semantics) == &one; }),
              "the table must have the order of the enumeration");

constexpr std::string_view name(Semantics semantics) { return definition(semantics).name; }

// What follows from a definition.

/// Whether the extensions are admissible by definition, so that an answer owes a defence against every
/// attack.
constexpr bool rests_on_defence(Semantics semantics) {
  const Definition::Sets sets = definition(semantics).sets;
  return sets == Definition::Sets::admissible || sets == Definition::Sets::complete;
}

/// Whether a goal holds in some extension exactly if some admissible set derives it. Every admissible set
/// grows into a preferred one, but that need not have a maximal cover, nor lie within a bound.
constexpr bool follows_admissibility(Semantics semantics) {
  const Definition& its = definition(semantics);
  return rests_on_defence(semantics) && its.maximal_in != Definition::Measure::cover && !its.within_all;
}

/// Whether extensions need only be free of conflict, and not admissible.
constexpr bool ignores_defence(Semantics semantics) {
  return definition(semantics).sets == Definition::Sets::conflict_free;
}

/// Whether every extension of a normal program holds the well-founded one.
constexpr bool extends_well_founded(Semantics semantics) {
  const Definition& its = definition(semantics);
  return its.sets == Definition::Sets::admissible ? its.maximal_in != Definition::Measure::nothing
                                                  : !ignores_defence(semantics);
}

/// Whether no extension can be a proper subset of another.
constexpr bool is_antichain(Semantics semantics) {
  const Definition& its = definition(semantics);
  return its.maximal_in == Definition::Measure::hypotheses || its.sets == Definition::Sets::stable;
}

/// Whether a normal program without hard denials is sure to have an extension.
constexpr bool always_has_extension(Semantics semantics) {
  return definition(semantics).sets != Definition::Sets::stable;
}

}  // namespace abduce
