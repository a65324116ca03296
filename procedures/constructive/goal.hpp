// The goals of the constructive procedure, and the moves that can be made on them.
#pragma once

#include <vector>

#include "engine/constraints/store.hpp"
#include "traces/model/trace.hpp"

namespace abduce::constructive {

/// A literal in a goal.
struct Item {
  enum class Form : uint8_t {
    atom,
    hypothesis,  ///< `not atom`
    abducible,   ///< `not a′(t)`, for an abducible that is false unless it is assumed
    equation,
    difference,
    arithmetic,
    no_integer,  ///< `not integer(X)`, which only answers hold
    other_test,  ///< a built-in that can only run when it is ground, such as `@<`
  };

  Form form;
  LiteralKind kind;
  BuiltinId row;
  Term atom;
  uint32_t depth = 0;
  /// A list of the recursive calls that it descends from. Substitutions apply to it as they do to the atom.
  Term ancestors;
  LiteralId source = none<LiteralId>;
  bool waits = false;  ///< a built-in that cannot be stored as it stands

  Literal literal() const { return {atom, kind, row}; }
  bool has_range() const { return builtin_at(row).name == "in" || kind == LiteralKind::range; }
};

/// A conjunction, which an abductive derivation must prove or a consistency derivation must make fail.
struct Task {
  bool is_attack = false;
  /// In an attack, the equations come first, and in solved form: each has an existential variable on its
  /// left.
  std::vector<Item> items;
  Term defended;  ///< a list of the hypotheses that this task is part of the defence of
  Trace::NodeId node = none<Trace::NodeId>;  ///< if the search is recorded
  ClauseId denial = none<ClauseId>;          ///< that the attack comes from, if any
  Term earlier;  ///< a list of the recursive attacks that it descends from, if there are any
};

enum class Rule : uint8_t {
  // On a goal to prove.
  ab1,
  ab2,
  ab3,
  reuse,      ///< unify an abducible with a member of Δ
  abduce,     ///< add it to Δ
  constrain,  ///< put an equation, a difference or a comparison into the store
  label,      ///< give a variable one of its few values, for a literal that waits
  // On an attack.
  co1,
  co2,
  co3,
  co3_else,
  wait,   ///< resolve an abducible with Δ, and wait in W for later members
  deny,   ///< store the opposite of a constraint, which ends the attack
  grant,  ///< store the constraint, and go on with the rest
  assume_integer,
  assume_other,
  define,      ///< `U is E` gives the universal U one value, so U becomes existential
  enumerate,   ///< a universal variable takes each value of its range
  project,     ///< only constraints are left: store that no value of the universal variables meets them
  pass_over,   ///< drop a literal that cannot be handled, and hope that the rest fails
  spot_check,  ///< and if it does not, see whether the attack stands for one new individual
  // On either.
  holds,  ///< drop a built-in that is true
  ends,   ///< the goal has no successor
};

struct Move {
  Rule rule;
  uint32_t choice = 0;  ///< a clause, a member of Δ, or an offset from a lower bound
  Term variable;
};

/// Why a goal has no successor.
enum class End : uint8_t {
  no_clause,
  false_test,
  loop,
  repeats,
  defeated,
  refuted_outright,
  too_deep,
  too_many,
  empty,
  floundered
};

/// The selected literal of a task, and what can be done with it. Without a move, the task waits.
struct Selection {
  size_t position = 0;
  std::vector<Move> moves;
  End end = End::no_clause;  ///< for the rule `ends`
};

}  // namespace abduce::constructive
