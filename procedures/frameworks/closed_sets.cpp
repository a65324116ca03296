#include "procedures/frameworks/closed_sets.hpp"

#include <algorithm>

#include "engine/sat/maximal.hpp"

namespace abduce::logics {

ClosedSets::ClosedSets(Deduction& deduction, unsigned threads)
    : deduction_(deduction), sat_(deduction.budget(), threads) {
  for (const SentenceId id : framework_.sentences.ids()) {
    derives_.push_back(deduction_.is_tracked(id) ? sat_.fresh() : Lit::constant(false));
  }
  for (const Framework::Inference& rule : framework_.rules) {
    fires_.push_back(all_of(sat_, derives(rule.premises)));
    std::vector<Lit> clause = derives(rule.conclusions);
    clause.push_back(~fires_.back());
    sat_.add(clause);
  }
  const Lit inconsistent = derives(Framework::falsum);
  for (const Framework::Fact& fact : framework_.facts) sat_.add({inconsistent, world_(fact.formula)});
  for (const SentenceId id : framework_.sentences.ids()) {
    const Framework::Entry& sentence = framework_.sentences[id];
    if (!deduction_.is_tracked(id)) continue;
    if (sentence.formula) sat_.add({inconsistent, ~derives(id), world_(*sentence.formula)});
    if (!sentence.formula && !sentence.assumption) require_support({id}, deduction_.rules_for(id), {});
  }
  for (const SentenceId id : framework_.sentences.ids()) {
    if (deduction_.is_tracked(id))
      sat_.prefer(framework_.sentences[id].assumption ? derives(id) : ~derives(id));
  }
}

std::vector<Lit> ClosedSets::derives(const Sentences& sentences) const {
  std::vector<Lit> literals;
  literals.reserve(sentences.size());
  for (const SentenceId one : sentences) literals.push_back(derives(one));
  return literals;
}

Lit ClosedSets::fails(SentenceId sentence) {
  const auto& formula = framework_.sentences[sentence].formula;
  return all_of(sat_, {~derives(Framework::falsum), formula ? ~world_(*formula) : ~derives(sentence)});
}

std::optional<SentenceSet> ClosedSets::find(const std::vector<Lit>& demands) {
  // The demands, and then the rules that a greedy search keeps firing for as long as that leaves a model.
  std::vector<Lit> kept = demands;
  for (;;) {
    if (!sat_.solve(kept)) {
      if (kept.size() == demands.size()) return std::nullopt;
      kept = demands;
      continue;
    }
    if (greedy_) add_assumptions(kept);
    SentenceSet model;
    for (const Lit literal : derives_) model.push_back(sat_.value(literal));
    if (check_entailments(model) && check_foundations(model) && check_minimality(model)) return model;
    if (!greedy_) continue;
    const SentenceSet founded = deduction_.derive(framework_.assumed(model), &model).derived;
    kept = demands;
    for (const InferenceId id : framework_.rules.ids()) {
      const auto is_founded = [&](SentenceId one) { return founded[one]; };
      if (std::ranges::all_of(framework_.rules[id].premises, is_founded)) kept.push_back(fires_[id]);
    }
  }
}

void ClosedSets::add_assumptions(const std::vector<Lit>& demands) {
  const std::vector<Lit> all = derives(framework_.assumptions);
  grow(
      sat_, all, demands, [&](size_t i) { return sat_.value(all[i]); },
      [&](const std::vector<Lit>& more) { return sat_.solve(more); });
}

/// Collects the ways in which a sentence that `held` does not entail could come to be derived.
void ClosedSets::add_supports(SentenceId sentence, const SentenceSet& held, std::vector<InferenceId>& rules,
                              std::vector<Lit>& assumed) {
  rules.insert(rules.end(), deduction_.rules_for(sentence).begin(), deduction_.rules_for(sentence).end());
  if (!framework_.sentences[sentence].formula) return;
  for (const SentenceId source : deduction_.consequence().obstacles(sentence, held)) {
    if (framework_.sentences[source].assumption) assumed.push_back(derives(source));
    for (const InferenceId rule : deduction_.rules_for(source)) {
      if (!deduction_.is_explosion(rule)) rules.push_back(rule);
    }
  }
}

/// The first of the sentences to be derived owes that to one of `others`, or to a rule that needs none of the
/// sentences and that no other conclusion satisfies.
void ClosedSets::require_support(const Unfounded& sentences, const std::vector<InferenceId>& rules,
                                 std::vector<Lit> others) {
  for (const InferenceId id : rules) {
    const Framework::Inference& rule = framework_.rules[id];
    if (std::ranges::any_of(rule.premises, [&](SentenceId one) { return sentences.contains(one); })) continue;
    std::vector<Lit> needed{fires_[id]};
    for (const SentenceId one : rule.conclusions) {
      if (rule.conclusions.size() > 1 && !sentences.contains(one)) needed.push_back(~derives(one));
    }
    const auto [gate, is_new] = support_gates_.try_emplace(needed);
    if (is_new) gate->second = all_of(sat_, std::move(needed));
    others.push_back(gate->second);
  }
  if (sentences.size() > 1) others = {ask_for_one(sat_, std::move(others))};
  others.emplace_back();
  for (const SentenceId one : sentences) {
    others.back() = ~derives(one);
    sat_.add(others);
  }
}

bool ClosedSets::check_entailments(const SentenceSet& model) {
  SentenceSet held(model.size());
  for (const SentenceId one : framework_.assumptions) held[one] = model[one];
  for (const InferenceId id : framework_.rules.ids()) {
    if (sat_.value(fires_[id]) && !deduction_.is_explosion(id))
      held[framework_.rules[id].conclusions[0]] = true;
  }
  const bool inconsistent = model[Framework::falsum];
  bool right = true;
  for (const SentenceId id : framework_.sentences.ids()) {
    if (!framework_.sentences[id].formula || !deduction_.is_tracked(id) || held[id]) continue;
    // After an inconsistency all that matters is whether it is real. Its possible causes have no rules.
    if (inconsistent && (!model[id] || !deduction_.rules_for(id).empty())) continue;
    const auto proof = deduction_.consequence().proof(id, held);
    if (proof.has_value() == model[id]) continue;
    right = false;
    std::vector<Lit> clause;
    if (proof) {
      clause = {derives(id), derives(Framework::falsum)};
      for (const SentenceId source : *proof) clause.push_back(~derives(source));
      sat_.add(clause);
    } else {
      std::vector<InferenceId> rules;
      add_supports(id, held, rules, clause);
      require_support({id}, rules, std::move(clause));
    }
  }
  return right;
}

bool ClosedSets::check_foundations(const SentenceSet& model) {
  const SentenceSet founded = deduction_.derive(framework_.assumed(model), &model).derived;
  SentenceSet visited(model.size());
  for (const SentenceId start : framework_.sentences.ids()) {
    if (!model[start] || founded[start] || visited[start]) continue;
    // Each rule that fires for a member has a premise that is not founded, and that joins too.
    Unfounded members{start};
    std::vector<InferenceId> rules;
    std::vector<Lit> assumed;
    bool known = false;
    visited[start] = true;
    add_supports(start, founded, rules, assumed);
    for (size_t i = 0; i < rules.size() && !known; ++i) {
      deduction_.budget().poll();
      const Sentences& premises = framework_.rules[rules[i]].premises;
      if (!sat_.value(fires_[rules[i]])) continue;
      if (std::ranges::any_of(premises, [&](SentenceId one) { return members.contains(one); })) continue;
      const SentenceId next = *std::ranges::find_if(premises, [&](SentenceId one) { return !founded[one]; });
      known = visited[next];
      visited[next] = true;
      members.insert(next);
      add_supports(next, founded, rules, assumed);
    }
    if (!known) require_support(members, rules, std::move(assumed));
  }
  return founded == model;
}

/// Looks for a smaller set with the same assumptions that is closed under the rules.
bool ClosedSets::check_minimality(const SentenceSet& model) {
  if (!deduction_.is_disjunctive()) return true;
  Sat smaller(deduction_.budget());
  smaller.try_false_first();  // the more it drops, the fewer rules can support those from outside
  IdVector<SentenceId, Lit> kept;
  std::vector<Lit> some_dropped;
  for (const SentenceId id : framework_.sentences.ids()) {
    const bool free = model[id] && !framework_.sentences[id].assumption;
    kept.push_back(free ? smaller.fresh() : Lit::constant(model[id]));
    if (free) some_dropped.push_back(~kept[id]);
  }
  smaller.add(some_dropped);
  for (const Framework::Inference& rule : framework_.rules) {
    std::vector<Lit> clause;
    for (const SentenceId one : rule.premises) clause.push_back(~kept[one]);
    for (const SentenceId one : rule.conclusions) clause.push_back(kept[one]);
    smaller.add(clause);
  }
  if (!smaller.solve()) return true;
  Unfounded dropped;
  std::vector<InferenceId> rules;
  std::vector<Lit> assumed;
  for (const SentenceId id : framework_.sentences.ids()) {
    if (!model[id] || smaller.value(kept[id])) continue;
    dropped.insert(id);
    add_supports(id, model, rules, assumed);
  }
  require_support(dropped, rules, assumed);
  return false;
}

}  // namespace abduce::logics
