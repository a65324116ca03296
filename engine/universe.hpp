// The values of a variable that no positive literal binds: the constants of the program and of the query.
#pragma once

#include <set>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include "engine/bindings.hpp"
#include "engine/program.hpp"

namespace abduce {

/// The values that are left to try for one unbound variable: integers, or positions among the constants.
struct Values {
  uint32_t cell = 0;
  bool constants = false;
  bool exhausted = true;
  int64_t next = 0;
  int64_t last = 0;
};

class Universe {
 public:
  /// The query's own predicates are those from `first_of_query` on; other queries do not count.
  Universe(Program& program, PredicateId first_of_query)
      : program_(program), first_of_query_(index(first_of_query)), end_of_query_(program.predicates.size()) {}

  /// False if function symbols make it infinite.
  bool is_finite();
  const std::vector<Term>& constants();

  /// The constants, for the first unbound variable of `part`, which is an atom of `clause` or a part of one.
  /// Throws Stopped (floundered) if the universe is infinite.
  Values range(Value part, ClauseId clause, Bindings& bindings);
  /// Binds the variable to its next value.
  void bind_next(Values& values, Bindings& bindings);

  /// Calls `visit` on each ground instance of an atom. Throws Stopped (floundered) if there is no end to
  /// them.
  void for_instances(Term atom, Budget& budget, const std::function<void(Term)>& visit);

  PredicateId first_of_query() const { return PredicateId{first_of_query_}; }

  /// A variable that ranges stands for every value that its place in an atom can have, and arithmetic can put
  /// a number there that the text does not hold. This adds such numbers, and tells whether there were any:
  /// then the work that ranged must be done again.
  bool absorb(Term atom);

  /// Whether any variable has ranged so far.
  bool was_used() const { return !ranged_.empty(); }
  /// A note for each variable that has ranged since the last call.
  std::vector<Diagnostic> take_notes() { return std::exchange(notes_, {}); }

 private:
  void collect();
  void add(Term constant);

  Program& program_;
  uint32_t first_of_query_;
  uint32_t end_of_query_;
  bool collected_ = false;
  Term compound_;  ///< one that makes the universe infinite
  std::vector<Term> constants_;
  std::unordered_set<uint32_t> seen_;
  std::set<std::pair<Functor, uint32_t>> places_;  ///< the arguments that ranging variables stood in
  std::set<std::pair<ClauseId, uint32_t>> ranged_;
  std::vector<Diagnostic> notes_;
};

}  // namespace abduce
