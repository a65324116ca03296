// The check of a set of hypotheses, straight from the definition. It shares no code with any search, so that
// a fault in one cannot hide itself. It does share the reader, the reductions and the grounder with them.
//
// It looks at each `yes` that lists hypotheses, unless grounding what they depend on does not end. It finds
// whether they derive the goal and are admissible, or under `naive` and `max-cover` free of conflict. Of an
// answer with variables, it sees one ground case, whose derivation instance_check.hpp has gone through.
// extension_check.hpp adds the solver's stable extensions and its costs. Nothing checks a `no`, a proof by
// cases or by P-trees, that a set is minimal or maximal, that a cost is the least, or any result of the
// general core.
//
// Δ is admissible if, for no `not x` in Δ, x follows from Δ (a conflict) or from the hypotheses that Δ does
// not attack (an attack without an answer). That takes two least fixpoints, over just the rules that matter.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/ground/grounder.hpp"

namespace abduce {

struct Report {
  bool conflict_free = true;
  bool admissible = true;
  bool derives_goal = true;
  std::string objection;  ///< the conflict or the unanswered attack
};

class Checker {
 public:
  Checker(Context& context, const GroundProgram& program) : context_(context), program_(program) {}

  /// `hypotheses` are the atoms assumed false. One of the `goals`, if there are any, should follow.
  Report check(std::span<const Atom> hypotheses, std::span<const Atom> goals);

 private:
  struct State {
    uint32_t assumed = 0;  ///< each of these holds the number of the last check in which it was so
    uint32_t in_cone = 0;
    uint32_t derived = 0;
    uint32_t possible = 0;
    uint32_t defended = 0;
    RuleId reason = none<RuleId>;
    uint32_t waiting = 0;
  };

  Report check_once(std::span<const Atom> hypotheses, std::span<const Atom> goals);
  bool grant_defended();
  bool is_left_false(Atom complement);
  bool is_taken_for_granted(Atom atom) const;
  void extend_cone(Atom root);
  template <class Granted>
  void close(std::span<const Atom> atoms, uint32_t State::*member, Granted granted);
  std::string attack_text(Atom atom) const;
  std::string evidence(Atom atom) const;

  Context& context_;
  Program& source_ = context_.program;
  const GroundProgram& program_;
  IdVector<Atom, State> states_;
  std::vector<Atom> cone_;
  size_t attacks_ = 0;  ///< the atoms of the cone that an attack may use come first
  uint32_t round_ = 0;
  uint32_t first_round_ = 0;  ///< of this check
};

/// A Checker with a grounder and a range of its own. A variable that only an abducible holds takes its values
/// from the hypotheses in hand, since any other instance needs an abducible that the set leaves false.
class GroundingChecker {
 public:
  GroundingChecker(const Context& context, Budget& budget)
      : context_(context.afresh()), whole_budget_(budget) {}

  /// Throws Stopped if grounding flounders or takes more than `steps` steps; 0 is no limit.
  Report check(std::span<const Term> hypotheses, std::span<const Term> goals, uint64_t steps);

 private:
  Context context_;
  Budget& whole_budget_;
  Budget budget_;
  std::unique_ptr<Grounder> grounder_;
  std::unique_ptr<Checker> checker_;
};

/// A sound procedure has given an answer that the checker rejects. That is a fault of ours, and no answer.
InternalError failed_check(std::string_view procedure, const std::string& objection);

}  // namespace abduce
