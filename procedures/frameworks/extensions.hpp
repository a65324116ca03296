// The extensions of any framework, under any row of the table in core/semantics.hpp.
//
// The solver proposes a conflict-free set. An attack that it cannot answer, an assumption that it defends and
// lacks, or a greater set is a counterexample, and becomes a clause that every extension satisfies.
#pragma once

#include <set>

#include "procedures/core/options.hpp"
#include "procedures/frameworks/opponent.hpp"

namespace abduce::logics {

class FrameworkExtensions {
 public:
  FrameworkExtensions(Deduction& deduction, Semantics semantics, unsigned threads);

  /// All that is derived by some extension that meets the demands.
  std::optional<SentenceSet> find(const std::vector<Lit>& demands = {});
  /// Makes the extension fail to meet the demand `others`.
  void exclude(const SentenceSet& extension, Lit others);
  /// For stating demands.
  ClosedSets& sets() { return sets_; }

 private:
  using Sets = Definition::Sets;
  using Measure = Definition::Measure;

  void require_stability();
  void restrict_to_common(Semantics semantics, unsigned threads, bool exactly);
  std::optional<SentenceSet> find_candidate(const std::vector<Lit>& demands);
  bool answers_attacks(const SentenceSet& set);
  bool holds_what_it_defends(const SentenceSet& set);

  std::optional<SentenceSet> find_maximal(const std::vector<Lit>& demands);
  bool grow_once(SentenceSet& set, const std::vector<Lit>& demands);
  bool grow(SentenceSet& set, const std::vector<Lit>& demands);
  void forbid_lesser(const SentenceSet& set);
  bool counts(const SentenceSet& set, SentenceId assumption) const;
  Lit counts(SentenceId assumption) const;
  Lit differs_first_by(const SentenceSet& set, bool more);

  Deduction& deduction_;
  const Framework& framework_ = deduction_.framework();
  ClosedSets sets_;
  Sat& sat_ = sets_.sat();
  std::unique_ptr<Opponent> opponent_;
  Sets condition_ = Sets::conflict_free;  ///< that each candidate is checked for
  Measure measure_ = Measure::nothing;
  IdVector<SentenceId, Lit> attacks_;
  IdVector<SentenceId, Lit> covers_;
  std::vector<Sentences> modules_;
  std::set<Sentences> bounds_;      ///< the parts of sets whose proper subsets are forbidden already
  Lit unsurpassed_ = sat_.fresh();  ///< no extension that has come up is better by the priorities
};

}  // namespace abduce::logics
