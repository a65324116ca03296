// The monotonic logic of a framework: what a set of assumptions derives, and how.
#pragma once

#include "procedures/frameworks/consequence.hpp"

namespace abduce::logics {

/// What some assumptions derive, with one reason for each sentence. Following reasons never leads in a
/// circle.
struct Derivation {
  struct Step {
    InferenceId rule = none<InferenceId>;  ///< none if the sentence is given, or follows classically
    Sentences from;
    bool given = false;
  };

  SentenceSet derived;
  IdVector<SentenceId, Step> steps;

  /// The sentences in the proof of one, each after those that it rests on.
  Sentences proof(SentenceId sentence) const;
  /// The given assumptions among them.
  Sentences support(SentenceId sentence) const;
};

class Deduction {
 public:
  /// Adds the rules by which an inconsistent component derives `falsum`, and `falsum` every formula.
  Deduction(Framework framework, Budget& budget);

  /// Derives only sentences of `within`, if there is one: that chooses among the conclusions of a
  /// disjunction.
  Derivation derive(const Sentences& assumptions, const SentenceSet* within = nullptr);
  /// Whether a set from derive() holds the sentence, which need not be tracked.
  bool holds(const SentenceSet& derived, SentenceId sentence);
  /// The least closed set that contains the assumptions (definition 3.3).
  Sentences closure(const Sentences& assumptions);
  /// The assumptions in groups, such that what consistent sets derive in one does not depend on the others.
  std::vector<Sentences> modules() const;

  const Framework& framework() const { return framework_; }
  Consequence& consequence() { return consequence_; }
  Budget& budget() { return budget_; }
  const std::vector<InferenceId>& rules_for(SentenceId conclusion) const { return rules_for_[conclusion]; }
  /// Whether the rules, the attacks or the query depend on the sentence. The others are only ever printed.
  bool is_tracked(SentenceId sentence) const { return tracked_[sentence]; }
  bool is_explosion(InferenceId rule) const { return index(rule) >= first_explosion_; }
  bool is_disjunctive() const { return disjunctive_; }

 private:
  void track();

  Framework framework_;
  Budget& budget_;
  Consequence consequence_{framework_, budget_};
  IdVector<SentenceId, std::vector<InferenceId>> rules_for_;
  IdVector<SentenceId, std::vector<InferenceId>> rules_from_;
  SentenceSet tracked_;
  uint32_t first_explosion_ = 0;
  bool disjunctive_ = false;
  bool flat_ = true;
};

}  // namespace abduce::logics
