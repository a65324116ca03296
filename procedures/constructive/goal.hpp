// The goals of the constructive procedure, and the moves that can be made on them.
#pragma once

#include <algorithm>
#include <memory>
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
    negation,    ///< `not (l1, …, ln)`, for no value of its inner variables; see cases.cpp
    equation,
    difference,
    sort,  ///< such as `integer(X)`; its `atom` is just X
    arithmetic,
    label,
    other_test,  ///< a built-in that can only run when it is ground, such as `@<`
  };

  Form form = Form::atom;
  LiteralKind kind = LiteralKind::positive;
  BuiltinId row{};
  TermSorts sorts;
  bool waits = false;  ///< a built-in that could not be stored when it was last looked at
  uint8_t turns = 0;   ///< how often a proof by cases has gone round a recursion to get here
  Term atom;
  /// A list of the recursive calls that it descends from. Substitutions apply to it as they do to the atom.
  Term ancestors;
  uint32_t depth = 0;
  uint64_t distance = 0;  ///< its depth as the horizon measures it
  LiteralId source = none<LiteralId>;
  LiteralId place =
      none<LiteralId>;  ///< the source, or else the user's call of the library that it comes from

  // A negation has lists for its `atom` and its `ancestors`, with an element for each of these parts.
  std::shared_ptr<const std::vector<Item>> parts;
  Term examined;     ///< the `atom` as it was when it was last simplified or evaluated, which need not be
                     ///< repeated
  uint32_t met = 0;  ///< of an abducible part: the members of Δ before this place have been put in for it

  Literal literal() const { return {atom, kind, row}; }
  bool is_builtin() const { return form >= Form::equation; }
  /// Whether it is a goal to evaluate, which has not been tried with the variables that it has now.
  bool awaits_its_turn() const { return kind == LiteralKind::evaluate && examined != atom; }
  /// Whether the store can take it, or its opposite, as it stands.
  bool is_constraint() const { return is_builtin() && form <= Form::arithmetic && !waits; }
};

using Items = std::vector<Item>;

/// A conjunction, which an abductive derivation must prove or a consistency derivation must make fail.
struct Task {
  bool is_attack = false;
  /// In an attack, the equations come first, and in solved form: each has an existential variable on its
  /// left.
  Items items;
  Term defended;  ///< a list of the hypotheses that this task is part of the defence of
  Trace::NodeId node = none<Trace::NodeId>;  ///< if the search is recorded
  ClauseId denial = none<ClauseId>;          ///< that the attack comes from, if any
  Term earlier;   ///< a list of the recursive attacks that it descends from, if there are any
  Term unfolded;  ///< a list of some atoms on even loops that the attack has resolved, if there are any
  bool is_sampled = false;  ///< the attack has been tried on single values too
  uint32_t tail = 0;        ///< where the far end of a long goal is kept, counted from 1
};

/// Those from `deny` to `witness` take it that there are individuals which the program does not name.
enum class Rule : uint8_t {
  // On a goal to prove.
  ab1,
  ab2,
  ab3,
  reuse,      ///< unify an abducible with a member of Δ
  abduce,     ///< add it to Δ
  constrain,  ///< put an equation, a difference or a comparison into the store
  bound,      ///< store the range that the value of a product, or the like, must lie in
  cover,      ///< store that all_distinct/1 leaves no value unused, if it has none to spare
  aim,        ///< give the objective of labeling/2 a variable, which takes its values first

  // On an attack.
  co1,
  co2,
  co3,
  co3_else,
  wait,        ///< resolve an abducible with Δ, and wait in W for later members
  deny,        ///< store that some constraints do not all hold, which ends the attack
  grant,       ///< store them, and go on with the rest
  suppose,     ///< store something about an existential variable that the attack depends on, or its opposite
  define,      ///< `U is E` gives the universal U one value, so U becomes existential
  enumerate,   ///< a universal variable takes each value of its range
  project,     ///< only constraints are left: eliminate the universal variables
  pass_over,   ///< drop a literal that cannot be handled, and hope that the rest fails
  spot_check,  ///< and if it does not, see whether the attack stands for one value

  // On a hypothesis with a universal variable, and on the negations that come of it.
  by_cases,      ///< replace `not k` by the negation of each of k's bodies
  unfold_part,   ///< do the same for an atom within a negation
  split_part,    ///< the attack must fail where a part is false, and where it is true
  split_sort,    ///< the same for whether a variable is a number
  define_part,   ///< `V is E` gives the inner V one value, so V becomes universal
  project_part,  ///< only constraints are left in a negation: eliminate its inner variables
  meet_part,     ///< put in each member of Δ for an abducible within a negation
  witness,       ///< abduce one more such member

  // On either.
  label,  ///< give a variable a value, or rule that value out
  holds,  ///< drop a literal that is true
  ends,   ///< the goal has no successor
};

struct Move {
  Rule rule;
  /// A clause, a member of Δ, or a part of a negation. For `suppose` and `label`, 1 stands for the opposite.
  uint32_t choice = 0;
};

/// Why a goal has no successor.
enum class End : uint8_t {
  no_clause,
  false_test,
  no_values,    ///< for the universal variables
  no_solution,  ///< for the store
  loop,
  repeats,
  contradictory,
  defeated,
  covered,
  too_deep,
  too_many,
  empty,
  floundered
};

/// The selected literal of a task, and what can be done with it. Without a move, the task waits.
struct Selection {
  size_t position = 0;
  std::vector<Move> moves;
  End end = End::no_clause;      ///< for the rule `ends`
  std::vector<size_t> together;  ///< the positions of the constraints that are denied or granted
  /// What is supposed, or split on, or enumerated, if that is no literal of the task. For a projection, each
  /// of its cases.
  std::vector<Items> about;
  bool is_put_off = false;  ///< its only move waits its turn among the choices

  bool is_forced() const { return moves.size() == 1 && !is_put_off; }

  static Selection only(size_t position, Rule rule, uint32_t choice = 0) {
    return {position, {{rule, choice}}};
  }
  static Selection ending(size_t position, End why) { return {position, {{Rule::ends}}, why}; }

  Selection on(const Item& subject) && {
    about = {{subject}};
    return std::move(*this);
  }
  const Item& subject() const { return about[0][0]; }
};

/// The position of the first item that fits, or else their number.
template <class Fits>
size_t first_of(const Items& items, Fits fits) {
  return std::find_if(items.begin(), items.end(), fits) - items.begin();
}

inline Item take_out(Items& items, size_t position) {
  Item taken = std::move(items[position]);
  items.erase(items.begin() + static_cast<ptrdiff_t>(position));
  return taken;
}

inline void put_in(Items& items, size_t position, const Items& added) {
  items.insert(items.begin() + static_cast<ptrdiff_t>(position), added.begin(), added.end());
}

}  // namespace abduce::constructive
