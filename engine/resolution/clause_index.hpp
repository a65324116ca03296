// Finds the clauses that may match a call, in the program's order. A predicate with many clauses gets a hash
// index for each pattern of ground arguments that it is called with, built at the first such call.
#pragma once

#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "engine/program/program.hpp"
#include "engine/terms/bindings.hpp"

namespace abduce {

/// Two ascending runs of clauses, read as one.
struct Candidates {
  const ClauseId* keyed = nullptr;
  const ClauseId* general = nullptr;  ///< those with a variable where the call is ground
  uint32_t keyed_left = 0;
  uint32_t general_left = 0;

  bool empty() const { return keyed_left == 0 && general_left == 0; }
  ClauseId front() const { return keyed_first() ? *keyed : *general; }
  void pop() {
    if (keyed_first()) {
      ++keyed, --keyed_left;
    } else {
      ++general, --general_left;
    }
  }

 private:
  bool keyed_first() const { return general_left == 0 || (keyed_left != 0 && *keyed < *general); }
};

/// One for each scope. The tables of the loaded program's predicates outlast it, and serve later queries.
class ClauseIndex {
 public:
  struct Table {
    std::vector<uint32_t> starts;  ///< of the buckets in `keyed`
    std::vector<ClauseId> keyed;
    std::vector<ClauseId> general;
  };
  using Tables = std::unordered_map<uint64_t, Table>;  ///< by predicate and pattern

  ClauseIndex(const Program& scope, Tables& shared) : program_(scope), shared_(shared) {}

  /// The first candidate, if there is one, agrees with the call in the principal functor of every argument.
  Candidates find(PredicateId predicate, Value call, Bindings& bindings) {
    const auto& clauses = program_.predicates[predicate].clauses;
    Candidates found{.keyed = clauses.data(), .keyed_left = static_cast<uint32_t>(clauses.size())};
    if (clauses.size() > few_clauses) narrow(found, predicate, call, bindings);
    skip_mismatches(found, call, bindings);
    return found;
  }

  /// A short cut for recursion over a structure: the one clause of a small predicate that agrees with the
  /// call's first argument, if there is exactly one.
  ClauseId only_candidate(PredicateId predicate, Value call, const Bindings& bindings) const {
    const auto& clauses = program_.predicates[predicate].clauses;
    if (clauses.size() > few_clauses || program_.terms.arity(call.term) == 0) return none<ClauseId>;
    const uint32_t given = program_.terms.key(bindings.argument(call, 0).term);
    ClauseId found = none<ClauseId>;
    for (const ClauseId clause : clauses) {
      const uint32_t key = program_.clauses[clause].key;
      if (key != given && key != 0 && given != 0) continue;
      if (found != none<ClauseId>) return none<ClauseId>;
      found = clause;
    }
    return found;
  }

  /// Takes the first candidate, and moves on to the next that agrees with the call.
  ClauseId take(Candidates& candidates, Value call, const Bindings& bindings) const {
    const ClauseId first = candidates.front();
    candidates.pop();
    skip_mismatches(candidates, call, bindings);
    return first;
  }

 private:
  static constexpr size_t few_clauses = 8;

  void narrow(Candidates& candidates, PredicateId predicate, Value call, Bindings& bindings);
  Table build(PredicateId predicate, uint32_t pattern) const;

  void skip_mismatches(Candidates& candidates, Value call, const Bindings& bindings) const {
    while (!candidates.empty() && !may_match(program_.clauses[candidates.front()].head, call, bindings)) {
      candidates.pop();
    }
  }

  bool may_match(Term head, Value call, const Bindings& bindings) const {
    if (head.is_ground() && call.term.is_ground()) return head == call.term;
    const Terms& terms = program_.terms;
    for (uint32_t i = 0, arity = terms.arity(head); i < arity; ++i) {
      const Term wanted = terms.argument(head, i);
      if (!wanted.is_variable() && !may_match(wanted, bindings.argument(call, i).term)) return false;
    }
    return true;
  }

  bool may_match(Term wanted, Term given) const {
    if (wanted.is_variable() || given.is_variable() || given == wanted) return true;
    if (given.is_ground() && wanted.is_ground()) return false;
    return given.is_structure() && wanted.is_structure() &&
           program_.terms.functor(given) == program_.terms.functor(wanted);
  }

  const Program& program_;
  Tables& shared_;
  Tables own_;
};

}  // namespace abduce
