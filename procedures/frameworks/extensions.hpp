// Every semantics, once, for every framework. Each is a condition on closed sets, and perhaps something to
// maximise:
//
//                   condition        maximal in
//   naive           conflict-free    assumptions
//   max-cover       conflict-free    cover: the assumptions that the set holds or attacks
//   stable          conflict-free, and covers every assumption
//   admissible      admissible
//   preferred       admissible       assumptions
//   semi-stable     admissible       cover
//   ideal           admissible       assumptions, within the intersection of the preferred sets
//   complete        complete
//   well-founded    is the intersection of the complete sets
//
// The solver proposes a conflict-free set. An attack that it cannot answer, an assumption that it defends and
// lacks, or a greater set is a counterexample, and becomes a clause that every extension satisfies.
#pragma once

#include <set>

#include "procedures/core/options.hpp"
#include "procedures/frameworks/opponent.hpp"

namespace abduce::logics {

class Extensions {
 public:
  Extensions(Deduction& deduction, Semantics semantics, unsigned threads);

  /// All that is derived by some extension that meets the demands.
  std::optional<SentenceSet> find(const std::vector<Lit>& demands = {});
  /// Makes the extension fail to meet the demand `others`.
  void exclude(const SentenceSet& extension, Lit others);
  /// For stating demands.
  ClosedSets& sets() { return sets_; }

 private:
  enum class Condition { conflict_free, admissible, complete };
  enum class Measure { nothing, assumptions, cover };

  void require_stability();
  void restrict_to_common(Semantics semantics, unsigned threads, bool exactly);
  std::optional<SentenceSet> find_candidate(const std::vector<Lit>& demands);
  bool answers_attacks(const SentenceSet& set);
  bool holds_what_it_defends(const SentenceSet& set);

  std::optional<SentenceSet> find_maximal(const std::vector<Lit>& demands);
  std::optional<SentenceSet> find_greater(const SentenceSet& set, std::vector<Lit> demands);
  SentenceSet climb(SentenceSet set, const std::vector<Lit>& demands);
  void forbid_lesser(const SentenceSet& set);
  bool counts(const SentenceSet& set, SentenceId assumption) const;
  Lit counts(SentenceId assumption) const;
  Lit differs_first_by(const SentenceSet& set, bool more);

  Deduction& deduction_;
  const Framework& framework_ = deduction_.framework();
  ClosedSets sets_;
  Sat& sat_ = sets_.sat();
  std::unique_ptr<Opponent> opponent_;
  Condition condition_ = Condition::conflict_free;
  Measure measure_ = Measure::nothing;
  IdVector<SentenceId, Lit> attacks_;
  IdVector<SentenceId, Lit> covers_;
  std::vector<Sentences> modules_;
  std::set<Sentences> bounds_;      ///< the parts of sets whose proper subsets are forbidden already
  Lit unsurpassed_ = sat_.fresh();  ///< no extension that has come up is better by the priorities
};

/// Whether the extensions are admissible by definition, so that an answer owes a defence against every
/// attack.
bool rests_on_defence(Semantics semantics);

}  // namespace abduce::logics
