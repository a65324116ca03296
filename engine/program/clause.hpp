// Literals, clauses and predicates.
#pragma once

#include <vector>

#include "engine/base/diagnostics.hpp"
#include "engine/program/builtin_table.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

enum class PredicateId : uint32_t {};
enum class ClauseId : uint32_t {};
enum class LiteralId : uint32_t {};

struct Literal {
  Term atom;
  LiteralKind kind = LiteralKind::positive;
  BuiltinId row{};  ///< of a built-in; any other literal has that of `true`, which waits for nothing
  bool retractible = false;
  PredicateId predicate = none<PredicateId>;  ///< none for a built-in
  Location location = none<Location>;
  ClauseId clause = none<ClauseId>;

  bool is_positive() const { return kind == LiteralKind::positive; }
  bool is_negative() const { return kind == LiteralKind::negative; }
  bool is_builtin() const { return !is_positive() && !is_negative(); }
  const Builtin& builtin() const { return builtin_at(row); }
  Relation relation() const { return builtin().relation; }
  /// Whether it gives a number to its left side.
  bool assigns() const { return builtin().inputs == Inputs::right; }
  bool is_arithmetic() const { return abduce::is_arithmetic(kind); }
  /// Whether it is a range, or CLP(FD)'s `in`.
  bool has_domain() const { return kind == LiteralKind::range || builtin().is_membership; }
  /// Whether it is on integers, whatever numbers the program has.
  bool is_on_integers() const {
    return kind == LiteralKind::range || builtin().vocabulary == Vocabulary::finite_domains;
  }
  /// One of the library's tests that look at their arguments as they stand, and add nothing to the meaning.
  bool is_hint() const { return kind == LiteralKind::test && builtin().inputs == Inputs::none; }

  /// The part that must be ground before the literal can run, or no term.
  Term awaited(const Terms& terms) const {
    const Inputs inputs = is_negative() ? Inputs::all : builtin().inputs;
    return inputs == Inputs::none ? Term() : inputs == Inputs::right ? terms.argument(atom, 1) : atom;
  }
};

inline Literal builtin_literal(const Builtin& row, Term atom, Location location = none<Location>) {
  return {.atom = atom, .kind = row.kind, .row = id_of(row), .location = location};
}

struct Clause {
  Term head;
  Location location;
  uint32_t first_literal;
  uint32_t length;
  uint32_t first_name;
  uint32_t variables;
  uint32_t key;  ///< of the head's first argument

  LiteralId literal(uint32_t position) const { return LiteralId{first_literal + position}; }
};

/// Where a predicate comes from, which decides how its atoms are shown.
enum class Role : uint8_t {
  user,
  library,
  sentence,   ///< holds(S) for a sentence S of an argumentation framework
  choice,     ///< stands for a disjunction in a body
  negated,    ///< stands for what follows `not` when that is more than an atom
  aggregate,  ///< stands for an aggregate of clingo's, or the like, and prints as that
  part,       ///< a step in working out an aggregate, which explanations pass over
  display,    ///< holds for the terms that `#show` lists
  query,
  denial,      ///< true when a hard denial is violated
  complement,  ///< a′ of an abducible or assumption a: `not a′` is the hypothesis that a holds
  assumed,     ///< the assumed part of an abducible that also has clauses
};

/// Replies leave out the hypotheses about such atoms, which follow from those about the user's.
constexpr bool is_of_aggregate(Role role) { return role == Role::aggregate || role == Role::part; }

enum class Abducible : uint8_t { no, non_default, by_default };

struct Predicate {
  Functor functor;
  Role role = Role::user;
  Abducible abducible = Abducible::no;  ///< also set on an abducible's complement
  bool only_facts = true;               ///< every clause is a ground atom
  bool declared = false;                ///< by `dynamic` or the like, so that having no clause is no mistake
  bool is_hypothesis = false;           ///< an abducible whose atoms hold only by being assumed
  bool is_optional = false;  ///< the complement of an abducible whose atoms are all free to be false
  bool is_tabled = false;    ///< by `:- table`, which matters only within a goal that is evaluated
  bool counts = false;  ///< the library's, and its last argument is a number that it makes, as in length/2
  bool is_mapping = false;   ///< a copy of maplist/2 or its like, for one closure
  bool is_scaffold = false;  ///< only helps to ground a general program
  /// What the user sees for an atom of a hidden predicate: variable i stands for argument i.
  Term shown;
  PredicateId complement = none<PredicateId>;    ///< of an abducible
  PredicateId assumed_part = none<PredicateId>;  ///< of an abducible: itself, unless it is split
  std::vector<ClauseId> clauses;
  /// Some of its atoms may be defined as sums, and by no clause. For each such definition there is a stored
  /// clause, which is never run. Its body has one input of each predicate and sign, and so shows what the sum
  /// depends on.
  std::vector<ClauseId> sums;
};

}  // namespace abduce
