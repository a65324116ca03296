// A logic program: predicates and their clauses, with everything that its text declared.
#pragma once

#include <span>
#include <vector>

#include "engine/base/diagnostics.hpp"
#include "engine/terms/operators.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

enum class PredicateId : uint32_t {};
enum class ClauseId : uint32_t {};
enum class LiteralId : uint32_t {};

/// A term as the user wrote it: a clause, a query or a formula.
struct Sentence {
  struct Place {
    Term term;
    Location location;
  };
  Term term;
  std::vector<Symbol> names;  ///< of the variables, by number
  Location location = none<Location>;
  std::vector<Place> places;           ///< of the subterms, in the order in which they end
  std::vector<Location> first_places;  ///< of the variables, by number
};

/// What a literal asks for: an atom, a hypothesis, or a built-in test.
enum class LiteralKind : uint8_t {
  positive,
  negative,
  succeed,
  fail,
  count_down,  ///< the library's hint that ends length/2 if the length is known
  unify,
  differ,
  identical,
  is,
  range,  ///< X = 1..5
  less,
  at_most,
  greater,
  at_least,
  equal,
  unequal,
  before,
  not_after,
  after,
  not_before,
};

struct Literal {
  Term atom;
  LiteralKind kind = LiteralKind::positive;
  bool retractible = false;
  PredicateId predicate = none<PredicateId>;  ///< none for a built-in
  Location location = none<Location>;
  ClauseId clause = none<ClauseId>;

  bool is_positive() const { return kind == LiteralKind::positive; }
  bool is_negative() const { return kind == LiteralKind::negative; }
  bool is_builtin() const { return kind > LiteralKind::negative; }
  bool assigns() const { return kind == LiteralKind::is || kind == LiteralKind::range; }
  bool is_arithmetic() const { return kind >= LiteralKind::is && kind <= LiteralKind::unequal; }
  /// The part that must be ground before a `not` or a built-in other than `=` can run.
  Term input(const Terms& terms) const { return assigns() ? terms.argument(atom, 1) : atom; }
};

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
  sentence,  ///< holds(S) for a sentence S of an argumentation framework
  choice,    ///< stands for a disjunction in a body
  negand,    ///< stands for what follows `not` when that is more than an atom
  query,
  denial,      ///< true when a hard denial is violated
  complement,  ///< a′ of an abducible or assumption a: `not a′` is the hypothesis that a holds
  assumed,     ///< the assumed part of an abducible that also has clauses
};

enum class Abducible : uint8_t { no, non_default, by_default };

struct Predicate {
  Functor functor;
  Role role = Role::user;
  Abducible abducible = Abducible::no;  ///< also set on an abducible's complement
  bool only_facts = true;               ///< every clause is a ground atom
  bool declared = false;                ///< by `dynamic` or the like, so that having no clause is no slip
  bool is_hypothesis = false;           ///< an abducible whose atoms hold only by being assumed
  bool is_optional = false;  ///< the complement of an abducible whose atoms are all free to be false
  bool of_query = false;     ///< made for some query, and no part of the program
  /// What the user sees for an atom of a hidden predicate: variable i stands for argument i.
  Term shown;
  PredicateId complement = none<PredicateId>;    ///< of an abducible
  PredicateId assumed_part = none<PredicateId>;  ///< of an abducible: itself, unless it is split
  std::vector<ClauseId> clauses;
};

/// A rule of Brewka and Konolige's general programs: a disjunction of literals, if the clause's body holds.
struct GeneralRule {
  std::vector<Literal> head;
  ClauseId clause;  ///< the only clause of a hidden predicate, whose arguments are the variables of `head`
};

/// What "abc" stands for: Prolog's flag `double_quotes`.
enum class DoubleQuotes : uint8_t { string, codes, chars, atom };

class Program {
 public:
  Program() { denial = add_hidden("violated", 0, Role::denial); }

  Sources sources;
  Terms terms;
  Operators operators = Operators::standard(terms);
  DoubleQuotes double_quotes = DoubleQuotes::string;

  IdVector<PredicateId, Predicate> predicates;
  IdVector<ClauseId, Clause> clauses;
  IdVector<LiteralId, Literal> literals;

  /// Denials as written, with `denial` as their head. The reduction turns them into clauses of predicates.
  std::vector<ClauseId> denials;
  PredicateId denial;
  /// In a reduced framework, the predicate holds/1 under which every sentence stands.
  PredicateId sentences = none<PredicateId>;
  /// Which atoms are abducible, and when: the declarations, as clauses that belong to no predicate.
  std::vector<ClauseId> abducible_instances;
  bool has_abducibles = false;  ///< that are no defaults
  std::vector<Sentence> stored_queries;
  std::vector<Term> declared_constants;
  std::vector<Functor> shown;  ///< by #show; if there is none, all

  std::vector<GeneralRule> general_rules;
  std::vector<Sentence> hypotheses;  ///< the arguments of #hypotheses directives
  std::vector<Sentence> priorities;  ///< each `A > B > …` of #priority directives

  PredicateId predicate(Functor functor);
  PredicateId find(Functor functor) const {
    return index(functor) < by_functor_.size() ? by_functor_[functor] : none<PredicateId>;
  }
  PredicateId predicate_of(Term atom) const { return find(terms.functor(atom)); }
  Role role_of(Term atom) const { return predicates[predicate_of(atom)].role; }
  /// A new predicate that no text can name. `hint` is for `abduce transform`.
  PredicateId add_hidden(std::string_view hint, uint32_t arity, Role role);
  Term most_general(PredicateId id) { return terms.most_general(predicates[id].functor); }

  Literal literal(LiteralKind kind, Term atom, Location location = none<Location>);
  /// Stores a clause without giving it to its predicate. `body` and `names` must not point into the program.
  ClauseId store_clause(Term head, std::span<const Literal> body, std::span<const Symbol> names,
                        Location location);
  ClauseId add_clause(Term head, std::span<const Literal> body, std::span<const Symbol> names,
                      Location location);

  std::span<const Literal> body(ClauseId id) const {
    return {literals.data() + clauses[id].first_literal, clauses[id].length};
  }
  std::span<const Symbol> variable_names(ClauseId id) const {
    return {names_.data() + clauses[id].first_name, clauses[id].variables};
  }
  /// Of all clauses together.
  uint32_t variable_count() const { return names_.size(); }
  /// Names for the variables of a clause that a reduction makes: X, Y, Z, X4 and so on.
  std::vector<Symbol> fresh_names(uint32_t count);

  /// Whether a reduced framework mentions this sentence.
  bool has_sentence(Term sentence) const;
  bool has_hard_denials() const { return !predicates[denial].clauses.empty(); }
  Term violation() { return most_general(denial); }

 private:
  IdVector<Functor, PredicateId> by_functor_;
  std::vector<Symbol> names_;
};

}  // namespace abduce
