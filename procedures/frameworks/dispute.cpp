#include "procedures/frameworks/dispute.hpp"

#include <algorithm>

namespace abduce::logics {
namespace {

class Disputants {
 public:
  Disputants(Deduction& deduction, const SentenceSet& extension, bool thorough)
      : deduction_(deduction), extension_(extension), thorough_(thorough) {}

  Debate run(SentenceId goal) {
    result_.goal_holds = extension_[goal];
    if (!result_.goal_holds) {
      while (const auto rival = opponent_.argue({goal}, culprits_, true)) {
        if (!answer(*rival, {goal})) break;
      }
      return std::move(result_);
    }
    hold({goal});
    for (;;) {
      const Sentences claims = framework_.contraries(exposed_);
      auto attack = opponent_.argue(claims, culprits_, true);
      if (!attack && thorough_) attack = opponent_.argue(claims, culprits_);
      if (!attack) return std::move(result_);
      const SentenceId target = *std::ranges::find_if(
          exposed_, [&](SentenceId one) { return framework_.attacks(attack->derived, one); });
      const Argument argument{
          .claim = contrary_in(attack->derived, target), .parent = user_[target], .target = target};
      if (!answer(*attack, argument)) std::erase(exposed_, target);
    }
  }

 private:
  SentenceId contrary_in(const SentenceSet& derived, SentenceId assumption) const {
    return *std::ranges::find_if(framework_.sentences[assumption].contraries,
                                 [&](SentenceId one) { return derived[one]; });
  }

  static void prove(Argument& argument, const Derivation& derivation) {
    for (const SentenceId one : derivation.proof(argument.claim))
      argument.proof.emplace_back(one, derivation.steps[one]);
    argument.support = derivation.support(argument.claim);
  }

  /// Adds an argument of the extension, whose assumptions are then open to attack.
  void hold(Argument argument) {
    if (!claimed_[argument.claim]) prove(argument, own_);
    claimed_[argument.claim] = true;
    expose(argument.support);
    if (thorough_) expose(deduction_.closure(result_.assumptions));
    result_.arguments.push_back(std::move(argument));
  }

  void expose(const Sentences& assumptions) {
    for (const SentenceId one : assumptions) {
      if (user_[one] != Argument::no_parent) continue;
      user_[one] = result_.arguments.size();
      result_.assumptions.push_back(one);
      exposed_.push_back(one);
    }
  }

  /// Adds an argument of the opponent, and the extension's answer. False if it has no culprit to be barred.
  bool answer(const Derivation& derivation, Argument argument) {
    prove(argument, derivation);
    const SentenceSet alone = deduction_.derive(argument.support, &derivation.derived).derived;
    Sentences suspects = argument.support;
    for (const SentenceId one : framework_.assumed(alone)) suspects.push_back(one);
    const auto convict = [&](Argument::Fate fate, auto guilty) {
      const auto found = std::ranges::find_if(suspects, guilty);
      if (argument.culprit != none<SentenceId> || found == suspects.end()) return;
      argument.culprit = *found;
      argument.fate = fate;
    };
    argument.fate = Argument::Fate::other_choice;
    convict(Argument::Fate::answered, [&](SentenceId one) { return framework_.attacks(extension_, one); });
    convict(Argument::Fate::self_defeating,
            [&](SentenceId one) { return !extension_[one] && framework_.attacks(alone, one); });
    convict(Argument::Fate::undecided, [&](SentenceId one) { return !extension_[one]; });
    const SentenceId culprit = argument.culprit;
    const bool answered = argument.fate == Argument::Fate::answered;
    result_.arguments.push_back(std::move(argument));
    if (answered) {
      hold({.claim = contrary_in(extension_, culprit),
            .parent = result_.arguments.size() - 1,
            .target = culprit});
    }
    if (culprit != none<SentenceId>) culprits_.push_back(culprit);
    return culprit != none<SentenceId>;
  }

  Deduction& deduction_;
  const Framework& framework_ = deduction_.framework();
  const SentenceSet& extension_;
  bool thorough_;
  Opponent opponent_{deduction_};
  Derivation own_ = deduction_.derive(framework_.assumed(extension_), &extension_);
  Debate result_;
  Sentences exposed_;
  Sentences culprits_;
  SentenceSet claimed_ = SentenceSet(extension_.size());
  /// The first argument of the extension to use each assumption.
  IdVector<SentenceId, size_t> user_ = IdVector<SentenceId, size_t>(extension_.size(), Argument::no_parent);
};

}  // namespace

Debate debate(Deduction& deduction, const SentenceSet& extension, SentenceId goal, bool thorough) {
  return Disputants(deduction, extension, thorough).run(goal);
}

}  // namespace abduce::logics
