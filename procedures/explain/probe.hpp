// Small queries, under the semantics of a larger one. Explanations have no search of their own, and ask
// these.
#pragma once

#include <optional>
#include <vector>

#include "procedures/core/inquiry.hpp"
#include "procedures/explain/instance.hpp"

namespace abduce {

struct Solution {
  std::vector<Term> values;   ///< of the goal's variables; one that may be several things has no ground value
  std::vector<Term> example;  ///< the same for one ground case
  std::vector<Term> hypotheses;
  std::shared_ptr<const std::vector<ClauseUse>> uses;  ///< from a derivation

  bool is_ground() const { return values == example; }
};

class Prober {
 public:
  enum class Means {
    grounder,    ///< whether the goal could be derived, were every hypothesis granted
    solver,      ///< whether some extension has it
    derivation,  ///< the same in the open domain
  };

  Prober(const Inquiry& outer, Means means, Budget& budget) : outer_(outer), means_(means), budget_(budget) {}

  /// The first few that differ in their values. These throw Stopped if they cannot tell.
  std::vector<Solution> solutions(const Conjunction& goal, size_t most);
  std::optional<Solution> solve(const Conjunction& goal);
  /// For a body without a solution: makes the first literal that cannot be added to those before it the
  /// obstacle, and returns a solution of those.
  Solution find_obstacle(Instance& instance);
  /// A credulous query for the goal, in the scope of the larger one.
  Inquiry inquiry_for(const Conjunction& goal) const;

  Means means() const { return means_; }
  uint64_t count() const { return count_; }
  /// Whether the last search for further solutions has ended for want of steps.
  bool has_given_up() const { return has_given_up_; }

  // For derivations.
  bool heeds_denials = true;
  std::vector<Literal> given;  ///< ground literals that go before each goal that depends on a hypothesis

 private:
  void ask_grounder(Inquiry& inner, const std::function<bool(const Proof&)>& take);
  void ask_solver(Inquiry& inner, const std::function<bool(const Proof&)>& take);
  void ask_derivation(Inquiry& inner, const std::function<bool(const Proof&)>& take);

  const Inquiry& outer_;
  Means means_;
  Budget& budget_;
  uint64_t count_ = 0;
  bool has_given_up_ = false;
};

}  // namespace abduce
