#include "procedures/frameworks/deduction.hpp"

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "engine/base/graph.hpp"

namespace abduce::logics {

Sentences Derivation::proof(SentenceId sentence) const {
  Sentences order;
  std::unordered_set<SentenceId> seen{sentence};
  for (std::vector<std::pair<SentenceId, size_t>> path{{sentence, 0}}; !path.empty();) {
    const SentenceId at = path.back().first;
    const size_t next = path.back().second++;
    if (next == steps[at].from.size()) {
      order.push_back(at);
      path.pop_back();
    } else if (seen.insert(steps[at].from[next]).second) {
      path.emplace_back(steps[at].from[next], 0);
    }
  }
  return order;
}

Sentences Derivation::support(SentenceId sentence) const {
  Sentences found = proof(sentence);
  std::erase_if(found, [&](SentenceId one) { return !steps[one].given; });
  std::ranges::sort(found);
  return found;
}

Deduction::Deduction(Framework framework, Budget& budget)
    : framework_(std::move(framework)), budget_(budget) {
  const Sentences& contradictions = consequence_.contradictions();
  for (const SentenceId one : contradictions) framework_.rules.add({{one}, {Framework::falsum}});
  track();
  first_explosion_ = framework_.rules.size();
  for (const SentenceId id : framework_.sentences.ids()) {
    if (contradictions.empty() || id == contradictions[0]) break;
    if (tracked_[id] && framework_.sentences[id].formula) framework_.rules.add({{Framework::falsum}, {id}});
  }
  rules_for_.resize(framework_.sentences.size());
  rules_from_.resize(framework_.sentences.size());
  for (const InferenceId id : framework_.rules.ids()) {
    budget_.poll();
    const Framework::Inference& rule = framework_.rules[id];
    for (const SentenceId premise : rule.premises) rules_from_[premise].push_back(id);
    for (const SentenceId conclusion : rule.conclusions) rules_for_[conclusion].push_back(id);
    disjunctive_ = disjunctive_ || rule.conclusions.size() > 1;
  }
  flat_ = std::ranges::all_of(framework_.assumptions, [&](SentenceId one) {
    return rules_for_[one].empty() && !framework_.sentences[one].formula;
  });
}

void Deduction::track() {
  for (const Framework::Entry& sentence : framework_.sentences) {
    tracked_.push_back(sentence.assumption || !sentence.formula);
  }
  for (const SentenceId one : framework_.contraries(framework_.assumptions)) tracked_[one] = true;
  for (const Framework::Goal& goal : framework_.goals) tracked_[goal.claim.sentence] = true;
  for (const Framework::Inference& rule : framework_.rules) {
    for (const SentenceId one : rule.premises) tracked_[one] = true;
    for (const SentenceId one : rule.conclusions) tracked_[one] = true;
  }
}

Derivation Deduction::derive(const Sentences& assumptions, const SentenceSet* within) {
  Derivation result;
  result.derived.resize(framework_.sentences.size());
  result.steps.resize(framework_.sentences.size());
  std::deque<SentenceId> fresh;
  const auto wanted = [&](SentenceId one) {
    return !result.derived[one] && (within == nullptr || (*within)[one]);
  };
  const auto add = [&](SentenceId one, Derivation::Step step) {
    result.derived[one] = true;
    result.steps[one] = std::move(step);
    fresh.push_back(one);
  };
  std::deque<ComponentId> changed;
  IdVector<ComponentId, bool> is_changed(consequence_.component_count(), true);
  for (const ComponentId id : is_changed.ids()) changed.push_back(id);
  const auto fire = [&](InferenceId id) {
    for (const SentenceId conclusion : framework_.rules[id].conclusions) {
      if (!wanted(conclusion)) continue;
      add(conclusion, {id, framework_.rules[id].premises});
      const ComponentId component = consequence_.component(conclusion);
      if (component == none<ComponentId> || is_changed[component]) continue;
      is_changed[component] = true;
      changed.push_back(component);
    }
  };

  for (const SentenceId one : assumptions) {
    if (wanted(one)) add(one, {.given = true});
  }
  IdVector<InferenceId, size_t> missing;
  for (const InferenceId id : framework_.rules.ids()) {
    missing.push_back(framework_.rules[id].premises.size());
    if (missing.back() == 0) fire(id);
  }
  // Rules go first, since they are cheap.
  while (!fresh.empty() || !changed.empty()) {
    budget_.poll();
    if (!fresh.empty()) {
      for (const InferenceId id : rules_from_[fresh.front()]) {
        if (--missing[id] == 0) fire(id);
      }
      fresh.pop_front();
      continue;
    }
    std::vector<std::pair<SentenceId, Sentences>> entailed;
    for (const SentenceId one : consequence_.members(changed.front())) {
      if (!tracked_[one] || !wanted(one)) continue;
      if (auto from = consequence_.proof(one, result.derived)) entailed.emplace_back(one, std::move(*from));
    }
    for (auto& [one, from] : entailed) add(one, {.from = std::move(from)});
    is_changed[changed.front()] = false;
    changed.pop_front();
  }
  return result;
}

bool Deduction::holds(const SentenceSet& derived, SentenceId sentence) {
  if (tracked_[sentence]) return derived[sentence];
  return derived[Framework::falsum] || consequence_.proof(sentence, derived);
}

Sentences Deduction::closure(const Sentences& assumptions) {
  return flat_ ? assumptions : framework_.assumed(derive(assumptions).derived);
}

std::vector<Sentences> Deduction::modules() const {
  Graph links{static_cast<uint32_t>(framework_.sentences.size())};
  const auto link = [&](Sentences group) {
    std::erase_if(group, [&](SentenceId one) {
      const auto& formula = framework_.sentences[one].formula;
      return one == Framework::falsum ||
             (formula && consequence_.settled()[formula->gate] && !framework_.sentences[one].assumption);
    });
    for (size_t i = 0; i < group.size(); ++i) {
      links.edges.emplace_back(index(group[i]), index(group[(i + 1) % group.size()]));
    }
  };
  for (const Framework::Inference& rule : framework_.rules) {
    Sentences group = rule.premises;
    group.insert(group.end(), rule.conclusions.begin(), rule.conclusions.end());
    link(std::move(group));
  }
  for (const SentenceId one : framework_.assumptions) {
    for (const SentenceId contrary : framework_.sentences[one].contraries) link({one, contrary});
  }
  for (uint32_t id = 0; id < consequence_.component_count(); ++id)
    link(consequence_.members(ComponentId{id}));
  const std::vector<uint32_t> part_of = links.components();
  std::vector<Sentences> found(links.size);
  for (const SentenceId one : framework_.assumptions) found[part_of[index(one)]].push_back(one);
  std::erase_if(found, [](const Sentences& group) { return group.empty(); });
  return found;
}

}  // namespace abduce::logics
