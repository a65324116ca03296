// The extensions of a ground program under each semantics.
//
// The well-founded model comes first, since every complete extension contains it, and a SAT solver is made
// only if that leaves the question open. Admissible, complete and stable sets are models of the Encoding. The
// other semantics are maximal sets: the search finds a candidate, lets it grow, and if what it has grown into
// is of no use, excludes everything within it.
//
// This finds one extension. listing.hpp goes on to the next, refuting.hpp looks for one without an atom, and
// costs.hpp for the least cost. Stable extensions and those with a cost are checked before they are handed
// out.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/ground/well_founded.hpp"
#include "engine/sat/encoding.hpp"
#include "procedures/core/extension_check.hpp"
#include "procedures/core/options.hpp"
#include "procedures/solver/costs.hpp"

namespace abduce {

class GroundExtensions {
 public:
  struct Task {
    Semantics semantics;
    /// The atoms whose hypotheses count when sets are compared; hidden ones need not.
    AtomSet assumable;
    Atom violation = none<Atom>;
    /// Whole extensions will be asked for, and not only sets that lie within one.
    bool whole = false;
    /// Admissible sets that lack well-founded hypotheses are of no interest.
    bool from_well_founded = true;
    unsigned threads = 1;
    /// Extensions that differ only in these atoms count as one. It may be empty.
    AtomSet hidden;
    /// If there are any, only the cheapest extensions count, and the task must be `whole`.
    std::vector<Price> costs;
    bool may_have_odd_loops = true;
    bool needs_reasons = true;  ///< in model()
  };

  GroundExtensions(const GroundProgram& program, Task task, Budget& budget);

  /// Conditions on an extension, for find().
  Lit derives(Atom atom);
  Lit assumes(Atom atom);
  Sat& sat() { return encoding().sat(); }

  /// Looks for an extension that meets the conditions. Unless the task is `whole`, a part of one may do, so
  /// the conditions must then be ones that growing cannot break.
  bool find(std::vector<Lit> conditions);
  /// As find(), for a whole extension whatever the task says.
  bool find_whole(std::vector<Lit> conditions = {});
  /// Whether find() has given a set, and the last one derives the atom.
  bool has_found_with(Atom atom) const { return has_found_ && model_.truth[atom] == Truth::yes; }
  /// Has find() try to leave these hypotheses out.
  void avoid(std::span<const Atom> hypotheses);
  /// After find(): whether it is sure that no set with its conditions has only a part of those that it has
  /// kept.
  bool has_avoided_most() const { return has_avoided_most_; }
  /// Whether the program is decided without search, so that it has at most one extension.
  bool is_decided() const { return !has_open_; }
  /// Whether the atom is true in the well-founded model, and so in every extension.
  bool is_well_founded(Atom atom) const { return !is_open(atom) && model_.truth[atom] == Truth::yes; }

  /// For each priority, the highest first. It is known once an extension has been found.
  const std::vector<int64_t>& least_cost() const { return optimum_.cost; }

  // The set last found; before that, the well-founded model.
  const Model& model() const { return model_; }
  bool is_assumed(Atom atom) const { return assumed_[atom]; }

  // For searches that call the SAT solver themselves.

  const Task& task() const { return task_; }
  const GroundProgram& program() const { return program_; }
  Budget& budget() const { return budget_; }
  const Residual& residual();
  bool is_open(Atom atom) const { return open_[atom]; }
  /// An extension makes a maximal set of these true. If there are none, every model will do.
  const std::vector<Lit>& measure() {
    encoding();
    return measure_;
  }
  /// Whether the extensions are just the models, and leave no atom undefined.
  bool is_two_valued();
  std::vector<Lit> with_denials(std::vector<Lit> conditions);
  /// The conditions that just the cheapest extensions meet.
  const std::vector<Lit>& cheapest();
  bool find_at_any_cost(std::vector<Lit> conditions);
  /// Enlarges the solver's model until no model has more of the measure, and returns what it has.
  std::vector<Lit> grow(const std::vector<Lit>& conditions);
  std::vector<Lit> held_measure();
  /// Makes the solver's model the set last found.
  void adopt_model();
  /// Changes that set in one atom.
  void set(Atom atom, bool is_assumed, Truth truth, RuleId reason) {
    assumed_[atom] = is_assumed;
    model_.truth[atom] = truth;
    model_.reason[atom] = reason;
  }
  /// Has it checked, or some of them if there are many.
  void verify();

 private:
  Encoding& encoding();
  Lit as_variable(Lit literal) const;
  bool solve(const std::vector<Lit>& conditions) { return sat().solve(conditions); }
  bool find_maximal(std::vector<Lit> conditions);
  void choose_measure();
  void fix_ideal();

  const GroundProgram& program_;
  Task task_;
  Budget& budget_;
  Model model_;
  AtomSet assumed_;
  AtomSet open_;
  bool has_open_ = false;
  bool has_found_ = false;
  uint64_t given_ = 0;  ///< the number of sets that have been handed out
  bool has_avoided_most_ = false;

  std::unique_ptr<Residual> residual_;
  std::unique_ptr<Encoding> encoding_;
  Lit always_;
  std::vector<Lit> measure_;
  bool is_optimised_ = task_.costs.empty();
  Optimum optimum_;
};

}  // namespace abduce
