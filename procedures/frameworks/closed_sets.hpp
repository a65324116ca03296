// The closed sets of assumptions (definition 3.3) as the models of a SAT problem.
//
// There is a variable for each sentence: it is derived, which for an assumption is to be in the set. The
// clauses start with what is cheap to say. Each model is then checked against the deductive system, and a
// wrong one teaches clauses that every closed set satisfies:
//
//   a sentence is entailed but false       its proof implies it
//   a sentence is true but not entailed    it needs one of its obstacles
//   sentences only support one another     they need support from outside
//
// Each clause excludes the model that taught it, so the search ends.
#pragma once

#include <map>
#include <unordered_set>

#include "procedures/frameworks/deduction.hpp"

namespace abduce::logics {

class ClosedSets {
 public:
  ClosedSets(Deduction& deduction, unsigned threads);

  /// All that is derived by some closed set that meets the demands and the clauses given to sat().
  std::optional<SentenceSet> find(const std::vector<Lit>& demands);

  /// Adds assumptions to each model, as far as the clauses allow, before it is checked, and builds the next
  /// model on the sound part of a wrong one. That finds the same sets, and far sooner if only maximal ones
  /// can pass.
  void be_greedy() { greedy_ = true; }

  Sat& sat() { return sat_; }
  Lit derives(SentenceId sentence) const { return derives_[sentence]; }
  std::vector<Lit> derives(const Sentences& sentences) const;
  /// Can be true exactly if the set is consistent and does not derive the sentence. Unlike the negation of
  /// derives(), it makes the solver find the countermodel itself.
  Lit fails(SentenceId sentence);

 private:
  using Unfounded = std::unordered_set<SentenceId>;

  void add_assumptions(const std::vector<Lit>& demands);
  bool check_entailments(const SentenceSet& model);
  bool check_foundations(const SentenceSet& model);
  bool check_minimality(const SentenceSet& model);
  void add_supports(SentenceId sentence, const SentenceSet& held, std::vector<InferenceId>& rules,
                    std::vector<Lit>& assumed);
  void require_support(const Unfounded& sentences, const std::vector<InferenceId>& rules,
                       std::vector<Lit> others);

  Deduction& deduction_;
  const Framework& framework_ = deduction_.framework();
  Sat sat_;
  /// A model of the facts and of all that is derived, unless `falsum` is.
  World world_{framework_.formulas, deduction_.consequence().settled(), sat_};
  IdVector<SentenceId, Lit> derives_;
  IdVector<InferenceId, Lit> fires_;
  std::map<std::vector<Lit>, Lit> support_gates_;  ///< by their inputs
  bool greedy_ = false;
};

}  // namespace abduce::logics
