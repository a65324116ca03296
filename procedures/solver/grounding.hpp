// Decides how much of a program a question needs, and has that grounded.
#pragma once

#include <memory>
#include <vector>

#include "engine/grounder.hpp"
#include "procedures/inquiry.hpp"

namespace abduce {

enum class Scope {
  relevant,   ///< what the query and the hard denials depend on
  odd_loops,  ///< the rest of a program has a stable model whatever this part decides
  analysis,   ///< every predicate that depends on a hypothesis, but for those that print
  choices,    ///< those too
  whole,      ///< every atom that an extension would list
};

/// The least scope that decides a query.
Scope scope_for(Semantics semantics);

class Grounding {
 public:
  Grounding(Context& context, Budget& budget, Grounder::Mode mode, Scope scope);

  /// Adds an atom, which may hold variables, as the goal.
  void add_goal(Term goal);
  /// Adds a ground atom whose rules are needed too.
  void add_atom(Term atom);
  /// As Grounder::run(). Only once it is done do the numbers of atoms stay as they are.
  bool run(uint64_t steps = UINT64_MAX);

  const GroundProgram& program() const { return grounder_->program(); }
  Grounder& grounder() { return *grounder_; }
  const Grounder& grounder() const { return *grounder_; }
  /// The instances of the goal that may hold. One that holds outright may have variables.
  const std::vector<Term>& instances() const { return instances_; }
  /// The hidden atom of the hard denials, or none.
  Atom violation() const { return violation_; }
  /// The predicates that are left out because they lead to input or output, as test drivers do.
  const std::vector<PredicateId>& skipped() const { return skipped_; }

 private:
  void start();
  bool finish(uint64_t steps);
  bool is_root(PredicateId id, Scope scope) const;
  void demand_written_atoms(PredicateId id);

  Context& context_;
  Budget& budget_;
  Grounder::Mode mode_;
  Scope scope_;
  std::unique_ptr<Grounder> grounder_;
  Term goal_term_;
  std::vector<Term> extra_atoms_;
  Atom violation_ = none<Atom>;
  Grounder::TableId goal_ = none<Grounder::TableId>;
  std::vector<Grounder::TableId> open_tables_;  ///< whose answers still need their rules
  std::vector<Term> instances_;
  std::vector<PredicateId> skipped_;
};

/// Whether extensions list the predicate's atoms.
bool is_shown(const Program& program, PredicateId id);

}  // namespace abduce
