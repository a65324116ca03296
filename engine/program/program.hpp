// A logic program: predicates and their clauses, in a Language.
//
// The parser and the reductions fill in one Program, which is then frozen: from there on it is only seen as
// const. A query works in a *scope*, which is a second Program layered over the first. It reads as the whole
// program, but the query's own predicates, clauses, terms and text go into its upper layer, and end with it.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "engine/base/layered.hpp"
#include "engine/program/clause.hpp"
#include "engine/program/declarations.hpp"
#include "engine/terms/language.hpp"

namespace abduce {

/// The clauses of the built-ins that are written in Prolog, each as `Head :- Body`.
using PrologLibrary = std::map<Functor, std::vector<Sentence>>;

class Program : public Language {
 public:
  Program() { denial = add_hidden("violated", 0, Role::denial); }
  /// A new scope over this program, which must outlive it and change no more.
  std::unique_ptr<Program> open_scope() const { return std::unique_ptr<Program>(new Program(this)); }
  /// Whether the predicate was made in this scope, and is no part of the loaded program.
  bool is_of_query(PredicateId id) const { return frozen_ != nullptr && predicates.is_own(id); }

  const Declarations& declared() const { return frozen_ == nullptr ? declarations_ : frozen_->declarations_; }
  /// Only while loading.
  Declarations& declare() {
    assert(frozen_ == nullptr);
    return declarations_;
  }

  Layered<PredicateId, Predicate> predicates;
  Layered<ClauseId, Clause> clauses;
  Layered<LiteralId, Literal> literals;

  PredicateId denial;  ///< true when a hard denial is violated
  /// In a reduced framework, the predicate holds/1 under which every sentence stands.
  PredicateId sentences = none<PredicateId>;
  /// Under DenialsAs::goal, it takes the place of `denial`, which then has no clauses.
  PredicateId conflict = none<PredicateId>;
  Conventions conventions;
  std::shared_ptr<const PrologLibrary> prolog_library;  ///< once it is needed
  bool has_abducibles = false;                          ///< that are no defaults
  bool has_aggregates = false;                          ///< some clause is for an atom of an aggregate

  /// The predicate with this functor, which is made if there is none.
  PredicateId predicate(Functor functor);
  /// Whether the predicate has a clause or a declaration.
  bool defines(Functor functor) const {
    const PredicateId id = find(functor);
    return id != none<PredicateId> && (!predicates[id].clauses.empty() || predicates[id].declared);
  }
  PredicateId find(Functor functor) const {
    const IdVector<Functor, PredicateId>& loaded = (frozen_ == nullptr ? this : frozen_)->by_functor_;
    return index(functor) < loaded.size() && loaded[functor] != none<PredicateId> ? loaded[functor]
                                                                                  : find_own(functor);
  }
  PredicateId predicate_of(Term atom) const { return find(terms.functor(atom)); }
  Role role_of(Term atom) const { return predicates[predicate_of(atom)].role; }
  /// A new predicate that no text can name. `hint` is for `abduce transform`.
  PredicateId add_hidden(std::string_view hint, uint32_t arity, Role role);
  /// A hidden predicate whose atoms print as the text, with their arguments in place of each `@`.
  Functor add_worded(std::string_view hint, Role role, std::string_view text);
  Term most_general(PredicateId id) { return terms.most_general(predicates[id].functor); }

  /// For a kind that needs no row of the built-ins.
  Literal literal(LiteralKind kind, Term atom, Location location = none<Location>);
  /// Stores a clause without giving it to its predicate. `body` and `names` must not point into the program.
  ClauseId store_clause(Term head, std::span<const Literal> body, std::span<const Symbol> names,
                        Location location);
  ClauseId add_clause(Term head, std::span<const Literal> body, std::span<const Symbol> names,
                      Location location);
  /// Gives a stored clause to its predicate.
  void adopt(ClauseId id);

  std::span<const Literal> body(ClauseId id) const {
    return {literals.address(clauses[id].first_literal), clauses[id].length};
  }
  std::span<const Symbol> variable_names(ClauseId id) const {
    return {names_.address(clauses[id].first_name), clauses[id].variables};
  }
  /// Of all clauses together.
  uint32_t variable_count() const { return names_.size(); }
  /// Names for the variables of a clause that a reduction makes: X, Y, Z, X4 and so on.
  std::vector<Symbol> fresh_names(uint32_t count);

  /// Whether a reduced framework mentions this sentence. It reads the whole program.
  bool has_sentence(Term sentence) const;
  bool is_framework() const { return sentences != none<PredicateId>; }
  bool has_bare_sums() const { return declared().has_bare_sums; }
  bool has_hard_denials() const { return !predicates[denial].clauses.empty(); }
  Term violation() { return most_general(denial); }

 private:
  enum class NameId : uint32_t {};

  explicit Program(const Program* frozen);
  PredicateId find_own(Functor functor) const;

  const Program* frozen_ = nullptr;
  Declarations declarations_;
  IdVector<Functor, PredicateId> by_functor_;
  std::map<Functor, PredicateId> own_by_functor_;  ///< in a scope
  Layered<NameId, Symbol> names_;
};

}  // namespace abduce
