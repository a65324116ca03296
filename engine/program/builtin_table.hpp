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

constexpr bool is_arithmetic(LiteralKind kind) {
  using enum LiteralKind;
  return kind == is || kind == range || kind == compare || kind == constraint || kind == formula;
}
constexpr bool compares_terms(LiteralKind kind) {
  return kind == LiteralKind::differ || kind == LiteralKind::identical || kind == LiteralKind::order;
}

/// What a test finds.
struct Decision {
  bool holds = false;
  Term value;                     ///< if present, the second argument must be this
  std::string_view fault;         ///< if present, what is wrong with the second argument
  bool needs_whole_term = false;  ///< it asks to be run again, with all that is known of the second argument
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
  /// It is `X in Domain`, which is a constraint in a program that has CLP(FD).
  bool is_membership = false;
  /// In a goal that is evaluated, it holds of two terms that could still be unified, as `\==` does.
  bool holds_unless_identical = false;
  /// It never holds, and stands alone in an extra clause that is only there for Prolog's type error.
  bool reports_misuse = false;
  /// It always holds, and keeps its clause from giving answers where Prolog has a type error.
  bool guards_type = false;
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
