// The built-in literals: how each is spelled, what it waits for, and what it means. The table is in
// builtin_table.cpp.
#pragma once

#include <string_view>

#include "engine/program/conventions.hpp"
#include "engine/terms/relation.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// What a literal asks for: an atom, a hypothesis, or some kind of built-in.
enum class LiteralKind : uint8_t {
  positive,
  negative,
  succeed,
  fail,
  unify,
  differ,
  identical,
  order,       ///< compares terms in the standard order
  is,          ///< gives the value of its right side to its left
  range,       ///< X = 1..5
  compare,     ///< compares the values of two expressions
  constraint,  ///< does so too, but asks for all the numbers, and not only those that the program names
  formula,     ///< joins such constraints; see formulas.hpp
  label,       ///< has the constructive procedure try the values of variables; see labeling.hpp
  test,        ///< its row decides it
  evaluate,    ///< a goal that engine/prolog/ solves, as Terms::evaluation() makes it
};

/// The mode of a built-in: the part that must be ground before it can run.
enum class Inputs : uint8_t { none, right, all };

/// What a test finds.
struct Decision {
  bool holds = false;
  Term value;              ///< if present, the second argument must be this
  std::string_view fault;  ///< if present, what is wrong with the second argument
};

struct Builtin {
  std::string_view name;  ///< see Terms::is_listed_as()
  uint32_t arity;
  LiteralKind kind;
  Inputs inputs;
  Vocabulary vocabulary = Vocabulary::core;
  Relation relation = Relation::equal;
  std::string_view opposite;  ///< the built-in that `not` before this one is read as
  /// If present, the row is only for the atoms that pass.
  bool (*has_shape)(const Terms& terms, Term atom) = nullptr;
  /// For a test. It is given the first and the last argument. Unless they are inputs, it may look only at
  /// their outermost symbols, and must give the same result however late it runs, or else hold.
  Decision (*decide)(Terms& terms, Term first, Term last) = nullptr;
};

enum class BuiltinId : uint8_t {};

extern const Builtin* const builtin_table;
inline const Builtin& builtin_at(BuiltinId id) { return builtin_table[index(id)]; }
inline BuiltinId id_of(const Builtin& row) { return static_cast<BuiltinId>(&row - builtin_table); }

/// The first row that fits the goal, or null.
const Builtin* find_builtin(const Terms& terms, Term goal, Vocabulary vocabulary = Vocabulary::core);
/// The first row of this kind that has the relation.
const Builtin& builtin_for(LiteralKind kind, Relation relation = Relation::equal);

}  // namespace abduce
