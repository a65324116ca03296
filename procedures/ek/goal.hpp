// Goals as linked lists that share their tails.
#pragma once

#include "engine/program/program.hpp"
#include "engine/terms/bindings.hpp"
#include "procedures/core/ancestors.hpp"

namespace abduce::ek {

enum class GoalId : uint32_t {};
constexpr GoalId empty_goal = none<GoalId>;

struct Goal {
  Value atom;
  LiteralId literal;  ///< that it comes from
  GoalId rest;
  CallId caller;
  uint32_t depth;
  PredicateId predicate;
  LiteralKind kind;  ///< positive for the atom under a `not`, as the root of a nested derivation
  bool from_table = false;
  bool faulty = false;  ///< its arithmetic has no value, so it waits until nothing else is left
};

using Goals = IdVector<GoalId, Goal>;

enum class Kind : uint8_t { abductive, consistency };

/// The steps of a derivation: the paper's six, and those for what the paper leaves open.
enum class Rule { ab1, ab2, ab3, co1, co2, co3, builtin, table, range };

/// Why a goal has no successor.
enum class End {
  no_clause,
  false_builtin,
  no_instance,
  loop,
  remembered,  ///< its nested derivation has failed before, for reasons that still hold
  no_derivation,
  unsettled,  ///< its nested derivation met a limit
  fact,       ///< co1 would give the empty goal
  assumed,    ///< co2 would give the empty goal
  empty,
  depth,
  floundered,
  fault,
};

}  // namespace abduce::ek
