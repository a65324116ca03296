// Decides how much of a program a question needs, and has that grounded.
#pragma once

#include <memory>
#include <vector>

#include "engine/ground/grounder.hpp"
#include "procedures/core/inquiry.hpp"
#include "procedures/solver/polarity.hpp"

namespace abduce {

enum class Scope {
  relevant,    ///< what the query and the hard denials depend on
  odd_loops,   ///< the rest of a program has a stable model whatever this part decides
  analysis,    ///< every predicate that depends on a hypothesis, but for those that print
  choices,     ///< those too
  whole,       ///< every atom that an extension would list
  everything,  ///< those that #show hides too
};

/// The least scope that decides a query.
Scope scope_for(Semantics semantics);

/// What the question will ask of the grounding.
enum class Purpose {
  extensions,    ///< anything, so every variable gets its whole range
  credulous,     ///< for an extension with the goal
  skeptical,     ///< for an extension without it
  well_founded,  ///< for the goal's truth value
  given_set,     ///< for the standing of the atoms given to add_atom(), as hypotheses
};

Purpose purpose_for(const Inquiry& inquiry);

class Grounding {
 public:
  Grounding(Context& context, Budget& budget, Grounder::Mode mode, Scope scope,
            Purpose purpose = Purpose::extensions);

  /// Adds an atom, which may hold variables, as the goal.
  void add_goal(Term goal);
  /// Adds a ground atom whose rules are needed too.
  void add_atom(Term atom);
  /// Grounds, and insists that the result is exact. Throws Stopped and Error.
  void run();
  /// Grounds, and leaves it to the caller to heed what follows. False if that takes more than `steps` steps.
  bool run_leniently(uint64_t steps = UINT64_MAX);

  /// Throws if a range was cut short, or a fault matters.
  void require_exact() const;
  /// Whether the search is missing instances that could help it, since their range has no end.
  bool lacks_instances() const { return endless_.has_value(); }
  /// Whether a fault matters to more than the goal.
  bool is_faulty() const { return fault_.has_value(); }
  bool is_faulty(Term instance);
  /// Makes the abducibles false that no denial has been instantiated for. Nothing wants them true.
  void deny_unwanted();

  const GroundProgram& program() const { return grounder_->program(); }
  Grounder& grounder() { return *grounder_; }
  const Grounder& grounder() const { return *grounder_; }
  /// The instances of the goal that may hold. One that holds outright may have variables.
  const std::vector<Term>& instances() const { return instances_; }
  bool may_have_odd_loops() const { return !context_.shared.on_odd_loops.empty(); }
  /// The hidden atom of the hard denials, or none.
  Atom violation() const { return violation_; }
  /// The predicates that are left out because they lead to input or output, as test drivers do.
  const std::vector<PredicateId>& skipped() const { return skipped_; }

 private:
  void start();
  void add_instance(Term instance);
  void ground_instances();
  void find_faults();
  void add_root(Grounder::Call call, Effect effect) { roots_.push_back({call, effect}); }
  std::vector<PredicateId> root_predicates() const;
  bool is_root(PredicateId id, Scope scope) const;
  void demand_written_atoms(PredicateId id);

  // gaps.cpp
  bool cover_gaps();
  bool widen_ranges(Polarity& polarity);
  bool is_beyond_constants(Atom atom) const;
  bool is_out_of_range(Term atom) const;

  Context& context_;
  Budget& budget_;
  Grounder::Mode mode_;
  Scope scope_;
  Purpose purpose_;
  Grounder::Abducibles abducibles_;
  std::unique_ptr<Grounder> grounder_;
  Term goal_term_;
  std::vector<Term> extra_atoms_;
  Atom violation_ = none<Atom>;
  Grounder::TableId goal_ = none<Grounder::TableId>;
  std::vector<Grounder::TableId> open_tables_;  ///< whose answers still need their rules
  std::map<Grounder::TableId, size_t> answers_seen_;
  std::vector<Term> instances_;
  TermMap<bool> is_instance_;
  std::vector<PredicateId> skipped_;
  std::vector<Polarity::Root> roots_;  ///< but for the goal's
  std::vector<Polarity::Root> goal_roots_;
  std::optional<Polarity> polarity_;  ///< once there is a gap
  size_t roots_seen_ = 0;
  size_t goal_roots_seen_ = 0;
  uint32_t rounds_ = 0;
  std::optional<Stopped> endless_;
  std::optional<Fault> fault_;
  std::optional<Fault> fault_in_goal_;
};

/// The goal's ground rules with their facts left in, or folded where that grounding does not end.
std::unique_ptr<Grounding> ground_for_display(Inquiry& inquiry, Term goal, Budget& budget);

/// Whether extensions list the predicate's atoms.
bool is_shown(const Program& program, PredicateId id);

}  // namespace abduce
