// Why one extension derives a goal, or does not: a tree of arguments, each attacking an assumption of its
// parent.
#pragma once

#include "procedures/core/dispute.hpp"
#include "procedures/frameworks/opponent.hpp"

namespace abduce::logics {

struct Argument {
  enum class Fate {
    held,      ///< the extension's own argument
    answered,  ///< the extension attacks the culprit
    self_defeating,
    undecided,     ///< the extension neither holds nor attacks the culprit
    other_choice,  ///< needs a side of a disjunction that the extension does not take
  };
  static constexpr size_t no_parent = SIZE_MAX;

  SentenceId claim;
  Fate fate = Fate::held;
  size_t parent = no_parent;
  SentenceId target =
      none<SentenceId>;  ///< the assumption that it attacks: in the parent's proof, or implied
  SentenceId culprit = none<SentenceId>;
  /// Premises before conclusions. Empty if an earlier argument of the extension has the same claim.
  std::vector<std::pair<SentenceId, Derivation::Step>> proof;
  Sentences support;
};

struct Debate {
  bool goal_holds = false;
  std::vector<Argument> arguments;  ///< each after its parent; those without one claim the goal
  Sentences assumptions;            ///< that the extension's arguments use
};

/// If the extension derives the goal: its argument, the attacks on that, its answers, and so on. Otherwise:
/// the arguments for the goal and its answers. Attacks with one culprit are shown once. Only a `thorough`
/// debate has inconsistent attacks and defends implied assumptions, which makes its assumptions admissible
/// if the extension is.
Debate debate(Deduction& deduction, const SentenceSet& extension, SentenceId goal, bool thorough);

/// Its root is a remark without a text. `truth` is that of the goal in the extension.
Dispute as_dispute(const Debate& debate, SentenceId goal, Truth truth, const Deduction& deduction,
                   const Sources& sources, Dispute::Wording wording);

}  // namespace abduce::logics
