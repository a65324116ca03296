#include "procedures/frameworks/extensions.hpp"

#include <algorithm>
#include <map>

#include "engine/sat/maximal.hpp"

namespace abduce::logics {

static_assert(std::ranges::all_of(definitions,
                                  [](const Definition& one) {
                                    return one.within_all ? !definition(*one.within_all).within_all
                                                          : one.sets != Definition::Sets::all_of_bound;
                                  }),
              "restrict_to_common() takes the intersection of a semantics that has no bound of its own");

FrameworkExtensions::FrameworkExtensions(Deduction& deduction, Semantics semantics, unsigned threads)
    : deduction_(deduction),
      sets_(deduction, threads),
      attacks_(framework_.sentences.size()),
      covers_(framework_.sentences.size()) {
  sat_.add({~sets_.derives(Framework::falsum)});
  std::vector<Lit> covers_all;
  for (const SentenceId one : framework_.assumptions) {
    attacks_[one] = any_of(sat_, sets_.derives(framework_.sentences[one].contraries));
    covers_[one] = any_of(sat_, {sets_.derives(one), attacks_[one]});
    covers_all.push_back(covers_[one]);
    sat_.add({~sets_.derives(one), ~attacks_[one]});
  }
  const Definition& wanted = definition(semantics);
  if (wanted.within_all) restrict_to_common(*wanted.within_all, threads, wanted.sets == Sets::all_of_bound);
  switch (wanted.sets) {
    case Sets::stable: require_stability(); return;
    case Sets::all_of_bound: return;
    case Sets::conflict_free:
    case Sets::admissible:
    case Sets::complete: measure_ = wanted.maximal_in;
  }
  // In a normal framework the maximal sets are the stable ones (theorem 4.8), and no cover beats a stable
  // one's.
  const bool maximal = measure_ != Measure::nothing && !wanted.within_all;
  if (maximal && (framework_.normal || (measure_ == Measure::cover && sets_.find(covers_all)))) {
    require_stability();
    return;
  }
  condition_ = wanted.sets;
  if (rests_on_defence(semantics)) opponent_ = std::make_unique<Opponent>(deduction);
  if (measure_ != Measure::nothing) modules_ = deduction.modules();
}

/// Definition 3.4.
void FrameworkExtensions::require_stability() {
  measure_ = Measure::nothing;
  if (deduction_.consequence().component_count() > 0) sets_.be_greedy();  // theorem 3.5
  for (const SentenceId one : framework_.assumptions) sat_.add({covers_[one]});
}

/// Admits only subsets of the intersection of another semantics' extensions, or only that set itself.
void FrameworkExtensions::restrict_to_common(Semantics semantics, unsigned threads, bool exactly) {
  FrameworkExtensions others(deduction_, semantics, threads);
  auto next = others.find();
  if (!next) sat_.add({Lit::constant(false)});
  Sentences common = framework_.assumptions;
  while (next) {
    for (const SentenceId one : common) {
      if (!(*next)[one]) sat_.add({~sets_.derives(one)});
    }
    std::erase_if(common, [&](SentenceId one) { return !(*next)[one]; });
    next = others.find({~all_of(others.sat_, others.sets_.derives(common))});
  }
  if (exactly) sat_.add({all_of(sat_, sets_.derives(common))});
}

std::optional<SentenceSet> FrameworkExtensions::find_candidate(const std::vector<Lit>& demands) {
  for (;;) {
    auto set = sets_.find(demands);
    if (!set || condition_ == Sets::conflict_free) return set;
    if (answers_attacks(*set) && (condition_ == Sets::admissible || holds_what_it_defends(*set))) return set;
  }
}

/// Definition 4.3. Whoever holds an assumption must attack the closure of each argument against it.
bool FrameworkExtensions::answers_attacks(const SentenceSet& set) {
  const Sentences members = framework_.assumed(set);
  const auto attack = opponent_->argue(framework_.contraries(members), framework_.attacked(set));
  if (!attack) return true;
  std::map<Sentences, Lit> answered;
  for (const SentenceId member : members) {
    for (const SentenceId contrary : framework_.sentences[member].contraries) {
      if (!attack->derived[contrary]) continue;
      const auto [at, added] = answered.try_emplace(attack->support(contrary));
      if (added) {
        std::vector<Lit> culprits;
        for (const SentenceId one : deduction_.closure(at->first)) culprits.push_back(attacks_[one]);
        at->second = any_of(sat_, std::move(culprits));
      }
      sat_.add({~sets_.derives(member), at->second});
    }
  }
  return false;
}

/// Definition 5.4. Whoever makes the attacks that defend an assumption must hold it.
bool FrameworkExtensions::holds_what_it_defends(const SentenceSet& set) {
  const Sentences attacked = framework_.attacked(set);
  Sentences defended = framework_.assumptions;
  std::erase_if(defended, [&](SentenceId one) { return set[one] || framework_.attacks(set, one); });
  while (const auto attack = opponent_->argue(framework_.contraries(defended), attacked)) {
    std::erase_if(defended, [&](SentenceId one) { return framework_.attacks(attack->derived, one); });
  }
  for (const SentenceId one : defended) {
    opponent_->argue(framework_.sentences[one].contraries, attacked);
    std::vector<Lit> clause{sets_.derives(one)};
    for (const SentenceId culprit : opponent_->decisive(attacked)) clause.push_back(~attacks_[culprit]);
    sat_.add(clause);
  }
  return defended.empty();
}

bool FrameworkExtensions::counts(const SentenceSet& set, SentenceId assumption) const {
  return set[assumption] || (measure_ == Measure::cover && framework_.attacks(set, assumption));
}

Lit FrameworkExtensions::counts(SentenceId assumption) const {
  return measure_ == Measure::cover ? covers_[assumption] : sets_.derives(assumption);
}

bool FrameworkExtensions::grow_once(SentenceSet& set, const std::vector<Lit>& demands) {
  std::vector<Lit> measure;
  for (const SentenceId one : framework_.assumptions) measure.push_back(counts(one));
  const auto holds = [&](size_t i) { return counts(set, framework_.assumptions[i]); };
  return abduce::grow_once(sat_, measure, demands, holds, [&](const std::vector<Lit>& all) {
    auto greater = find_candidate(all);
    if (greater) set = std::move(*greater);
    return greater.has_value();
  });
}

/// False if the set was maximal already.
bool FrameworkExtensions::grow(SentenceSet& set, const std::vector<Lit>& demands) {
  bool grew = false;
  while (grow_once(set, demands)) grew = true;
  return grew;
}

/// No extension is less than this set on any one module, for it would grow by taking over that part. A clause
/// about whole sets would be learnt again for each combination of independent choices.
void FrameworkExtensions::forbid_lesser(const SentenceSet& set) {
  for (const Sentences& module : modules_) {
    Sentences part;
    std::vector<Lit> inside;
    std::vector<Lit> clause;
    for (const SentenceId one : module) {
      if (counts(set, one)) part.push_back(one);
      (counts(set, one) ? inside : clause).push_back(counts(one));
    }
    if (!bounds_.insert(std::move(part)).second) continue;
    clause.push_back(all_of(sat_, std::move(inside)));
    sat_.add(clause);
  }
}

std::optional<SentenceSet> FrameworkExtensions::find_maximal(const std::vector<Lit>& demands) {
  for (;;) {
    auto set = find_candidate(demands);
    if (!set || measure_ == Measure::nothing) return set;
    grow(*set, demands);
    SentenceSet maximal = *set;
    const bool is_surpassed = !demands.empty() && grow(maximal, {});
    forbid_lesser(maximal);
    if (!is_surpassed) return set;
  }
}

/// Whether, at the first level of priority where the assumptions differ from the set's, they are a superset
/// of them (`more`) or a subset.
Lit FrameworkExtensions::differs_first_by(const SentenceSet& set, bool more) {
  Lit differs = Lit::constant(false);
  for (size_t level = framework_.priorities.size(); level-- > 0;) {
    std::vector<Lit> kept;
    std::vector<Lit> changed{differs};
    for (const SentenceId one : framework_.priorities[level]) {
      (set[one] == more ? kept : changed).push_back(more ? sets_.derives(one) : ~sets_.derives(one));
    }
    kept.push_back(any_of(sat_, std::move(changed)));
    differs = all_of(sat_, std::move(kept));
  }
  return differs;
}

std::optional<SentenceSet> FrameworkExtensions::find(const std::vector<Lit>& demands) {
  if (framework_.priorities.empty()) return find_maximal(demands);
  std::vector<Lit> all = demands;
  all.push_back(unsurpassed_);
  for (;;) {
    auto set = find_maximal(all);
    if (!set) return set;
    SentenceSet best = *set;
    while (auto better = find_maximal({differs_first_by(best, true)})) best = std::move(*better);
    sat_.add({~unsurpassed_, ~differs_first_by(best, false)});
    if (best == *set) return set;
  }
}

void FrameworkExtensions::exclude(const SentenceSet& extension, Lit others) {
  std::vector<Lit> clause{~others};
  for (const SentenceId id : framework_.sentences.ids()) {
    if (!framework_.sentences[id].assumption && !deduction_.is_disjunctive()) continue;
    clause.push_back(extension[id] ? ~sets_.derives(id) : sets_.derives(id));
  }
  sat_.add(clause);
}

}  // namespace abduce::logics
