// The range of a variable that nothing binds.
//
// It holds the constants of the program and of the query. It also holds each number that arithmetic gives to
// a variable of the same sort, in any instance of any clause that could fire. That makes the range a function
// of the program and the query alone: it does not depend on what some search happens to have met so far.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "engine/program/program.hpp"
#include "engine/resolution/shared_analysis.hpp"
#include "engine/resolution/sorts.hpp"
#include "engine/resolution/values.hpp"

namespace abduce {

/// The numbers that a sort has beyond the constants.
struct ComputedNumbers {
  std::vector<Term> numbers;
  bool complete = true;  ///< otherwise there seems to be no end to them, and these are the first few
};

class Universe {
 public:
  /// The predicates that the scope has by now count, and no later ones.
  Universe(Program& scope, SharedAnalysis& shared)
      : program_(scope), shared_(shared), predicate_count_(scope.predicates.size()) {}
  /// The universe of the same query, with nothing worked out yet.
  Universe afresh() const {
    Universe other(program_, shared_);
    other.predicate_count_ = predicate_count_;
    other.symbol_count_ = symbol_count_;
    other.mentioned_ = mentioned_;
    return other;
  }

  /// Counts the constants of an atom as if the query held it. Only before anything below is called.
  void mention(Term atom) { mentioned_.push_back(atom); }

  bool has_function_symbols() { return static_cast<bool>(own_constants().compound()); }
  const std::vector<Term>& constants();
  bool is_constant(Term term) { return own_constants().contains(term); }
  /// Whether the symbol was there when the query had been read.
  bool is_used(Symbol symbol) const { return index(symbol) < symbol_count_; }
  const Sorts& sorts();
  /// Whether the constants are all that the sort has, as is plain without computing anything.
  bool has_only_constants(Sort sort) { return !has_function_symbols() && sorts().assigned(sort).empty(); }

  /// Records that the variable ranges, for the user's information.
  void note_ranging(ClauseVariable variable);
  bool has_ranged() const { return !ranged_.empty(); }
  bool has_ranged(ClauseVariable variable) {
    return has_ranged() && ranged_sorts_.contains(sorts().of(variable));
  }
  /// Whether a variable has ranged that has the sort of one of the predicate's arguments.
  bool has_ranged_in(PredicateId predicate);
  /// A note for each variable that has ranged since the last call.
  std::vector<Diagnostic> take_notes() { return std::exchange(notes_, {}); }

  /// What to throw when a verdict needs all the values of a variable, and there is no end to them.
  Stopped floundering(ClauseVariable variable);
  Stopped floundering(Term atom);

  /// Otherwise note_ranging() stops the search, as a limit would.
  bool may_range = true;
  /// Filled in on demand by computed_numbers().
  std::map<Sort, ComputedNumbers> computed;

 private:
  const Constants& own_constants();
  std::string cause_of_infinity();

  Program& program_;
  SharedAnalysis& shared_;
  uint32_t predicate_count_;
  size_t symbol_count_ = program_.terms.symbol_count();
  std::vector<Term> mentioned_;
  std::optional<Constants> own_constants_;  ///< those that the query adds
  std::vector<Term> all_constants_;         ///< if it adds any
  std::optional<Sorts> sorts_;
  std::set<ClauseVariable> ranged_;
  std::set<Sort> ranged_sorts_;
  std::vector<Diagnostic> notes_;
};

}  // namespace abduce
