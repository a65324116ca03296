// What the text of a program says apart from its clauses.
#pragma once

#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "engine/program/clause.hpp"
#include "engine/terms/language.hpp"

namespace abduce {

/// A rule of Brewka and Konolige's general programs: a disjunction of literals, if the clause's body holds.
struct GeneralRule {
  std::vector<Literal> head;
  ClauseId clause;  ///< the only clause of a hidden predicate, whose arguments are the variables of `head`
};

/// A sentence of the user's for the atoms that match a pattern, from `#pred`.
struct Phrase {
  struct Part {
    std::string text;
    Term variable;     ///< whose value follows the text, if any
    std::string type;  ///< of that variable, as in `@(X:bird)`
  };

  Term pattern;
  bool negative;  ///< it is for `not` and the atom
  std::vector<Part> parts;
};

/// What an extension pays if it makes the atom true. A higher priority counts before all lower ones.
struct Cost {
  Term atom;
  int64_t weight;
  int64_t priority;
};

/// An atom that holds if the weights of its true inputs reach a bound.
struct WeightedSum {
  struct Input {
    Term atom;
    bool is_negative;
    int64_t weight;
  };
  uint32_t inputs;  ///< a place in Declarations::sum_inputs
  int64_t bound;
  ClauseId dependencies;  ///< see Predicate::sums
};

struct Declarations {
  /// Denials as written, with Program::denial as their head. The reduction turns them into clauses of
  /// predicates.
  std::vector<ClauseId> denials;
  /// Which atoms are abducible, and when: the declarations, as clauses that belong to no predicate.
  std::vector<ClauseId> abducible_instances;
  std::vector<Sentence> stored_queries;
  std::vector<Term> constants;  ///< by #constant
  std::vector<Functor> shown;   ///< by #show; if there is none, all
  /// The predicates with a head in which a range stands for each of its values.
  std::set<Functor> expanded;

  std::vector<Phrase> phrases;
  std::vector<GeneralRule> general_rules;
  std::vector<Sentence> hypotheses;  ///< the arguments of #hypotheses directives
  std::vector<Sentence> priorities;  ///< each `A > B > …` of #priority directives

  /// The text that the clauses at a place come from, where they are far from it.
  std::map<Location, std::string_view> statements;
  /// For a clause with Prolog's constructs, its body as written. No term for the further clauses that it
  /// became.
  std::map<ClauseId, Term> sources;

  // Of an instantiated program.
  std::vector<Cost> costs;
  /// The solver takes these in place of the atoms' clauses, which say the same at much greater length.
  std::map<Term, WeightedSum> sums;
  std::vector<std::vector<WeightedSum::Input>> sum_inputs;
  /// The sums have no clauses, which would be many. The library reads the program again if a procedure needs
  /// them.
  bool has_bare_sums = false;
  std::vector<ClauseId> sketches;  ///< see parser/clingo/grounding/sketches.hpp
  /// The first instances of rules with an aggregate that instantiation has settled, by their heads. Each is a
  /// stored clause, in which such an aggregate is a literal that succeeds or fails.
  std::multimap<Term, ClauseId> settled_rules;
  /// For the first aggregates, some atoms of their members that their clauses do not mention.
  std::map<Term, std::vector<Term>> settled_members;

  /// Whether this is one of Brewka and Konolige's general programs.
  bool is_general() const { return !general_rules.empty() || !hypotheses.empty() || !priorities.empty(); }
};

}  // namespace abduce
