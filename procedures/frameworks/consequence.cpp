#include "procedures/frameworks/consequence.hpp"

#include <algorithm>
#include <deque>

#include "engine/base/graph.hpp"
#include "engine/sat/maximal.hpp"

namespace abduce::logics {
namespace {

constexpr size_t recent_models = 8;

bool holds_none(const SentenceSet& held, const Sentences& sentences) {
  return std::ranges::none_of(sentences, [&](SentenceId one) { return held[one]; });
}

}  // namespace

struct Consequence::Component {
  std::vector<Formula> facts;
  Sentences members;
  Sentences sources;
  std::unique_ptr<Sat> sat;
  std::unique_ptr<World> world;
  std::deque<std::shared_ptr<const Model>> models;  ///< the latest first
};

Consequence::Consequence(Framework& framework, Budget& budget)
    : framework_(framework), budget_(budget), entries_(framework.sentences.size()) {
  split(settle());
  for (const ComponentId id : components_.ids()) {
    if (components_[id]->facts.empty() && components_[id]->sources.empty()) continue;
    Component& component = solver_of(id);
    if (component.sat->solve(literals_of(component.sources))) continue;
    contradictions_.push_back(framework.add("false", Formula::constant(false)));
    entries_.emplace_back();
    join(contradictions_.back(), id);
    component.models.clear();
  }
}

Consequence::~Consequence() = default;

size_t Consequence::component_count() const { return components_.size(); }
const Sentences& Consequence::members(ComponentId component) const { return components_[component]->members; }

/// Splits the facts at their conjunctions, gives values to the atoms that are stated outright and to the
/// gates that these decide, and returns the conjuncts that are not true by then.
std::vector<Formula> Consequence::settle() {
  const auto& gates = framework_.formulas.gates();
  settled_.resize(gates.size());
  settled_[GateId{}] = true;
  std::vector<Formula> conjuncts;
  IdVector<GateId, bool> opened(gates.size());
  for (const Framework::Fact& fact : framework_.facts) conjuncts.push_back(fact.formula);
  for (size_t i = 0; i < conjuncts.size(); ++i) {
    budget_.poll();
    const Formula formula = conjuncts[i];
    const Formulas::Gate& gate = gates[formula.gate];
    if (gate.kind == Formulas::Kind::atom) settled_[formula.gate] = !formula.negated;
    if (gate.kind != Formulas::Kind::both || formula.negated) continue;
    conjuncts[i] = Formula::constant(true);
    if (!opened[formula.gate]) conjuncts.insert(conjuncts.end(), {gate.left, gate.right});
    opened[formula.gate] = true;
  }
  const auto is = [&](Formula formula, bool value) {
    return settled_[formula.gate] == (value != formula.negated);
  };
  for (const GateId id : gates.ids()) {
    const auto& [kind, left, right] = gates[id];
    if (kind == Formulas::Kind::both && (is(left, false) || is(right, false))) {
      settled_[id] = false;
    } else if (gates[id].has_inputs() && settled_[left.gate] && settled_[right.gate]) {
      settled_[id] = is(left, true) == is(right, true);
    }
  }
  std::erase_if(conjuncts, [&](Formula formula) { return is(formula, true); });
  return conjuncts;
}

void Consequence::split(const std::vector<Formula>& facts) {
  const auto& gates = framework_.formulas.gates();
  IdVector<GateId, bool> used(gates.size());
  for (const Formula fact : facts) used[fact.gate] = true;
  for (const Framework::Entry& sentence : framework_.sentences) {
    if (sentence.formula) used[sentence.formula->gate] = true;
  }
  is_fact_ = IdVector<GateId, bool>(gates.size());
  for (const Formula fact : facts) is_fact_[fact.gate] = true;
  users_.resize(gates.size());
  Graph links{static_cast<uint32_t>(gates.size())};
  for (uint32_t number = gates.size(); number-- > 0;) {
    const GateId id{number};
    if (!used[id] || settled_[id] || !gates[id].has_inputs()) continue;
    for (const GateId input : {gates[id].left.gate, gates[id].right.gate}) {
      used[input] = true;
      if (settled_[input]) continue;
      users_[input].push_back(id);
      links.edges.insert(links.edges.end(), {{number, index(input)}, {index(input), number}});
    }
  }
  const std::vector<uint32_t> part_of = links.components();
  std::vector<ComponentId> numbered(gates.size(), none<ComponentId>);
  const auto component_of = [&](Formula formula) {
    ComponentId& id = numbered[part_of[index(formula.gate)]];
    if (id == none<ComponentId>) id = components_.add(std::make_unique<Component>());
    return id;
  };
  for (const Formula fact : facts) components_[component_of(fact)]->facts.push_back(fact);
  SentenceSet concluded(framework_.sentences.size());
  for (const Framework::Inference& rule : framework_.rules) concluded[rule.conclusions[0]] = true;
  for (const SentenceId id : framework_.sentences.ids()) {
    const Framework::Entry& sentence = framework_.sentences[id];
    if (!sentence.formula) continue;
    join(id, component_of(*sentence.formula));
    if (sentence.assumption || concluded[id]) components_[component(id)]->sources.push_back(id);
  }
}

void Consequence::join(SentenceId sentence, ComponentId component) {
  Sentences& members = components_[component]->members;
  entries_[sentence] = {component, static_cast<uint32_t>(members.size())};
  members.push_back(sentence);
}

Consequence::Component& Consequence::solver_of(ComponentId id) {
  Component& component = *components_[id];
  if (component.sat) return component;
  auto sat = std::make_unique<Sat>(budget_);
  component.world = std::make_unique<World>(framework_.formulas, settled_, *sat);
  World& world = *component.world;
  for (const Formula fact : component.facts) sat->add({world(fact)});
  for (const SentenceId member : component.members) {
    entries_[member].literal = world(framework_.sentences[member].formula.value_or(Formula()));
  }
  for (const SentenceId source : component.sources) sat->prefer(entries_[source].literal);
  component.sat = std::move(sat);
  return component;
}

/// Whether the sources have a model in which the sentence is false. If so, it is remembered.
bool Consequence::refutes(SentenceId sentence, const Sentences& sources) {
  solver_of(entries_[sentence].component);
  return refutes(sentence, literals_of(sources));
}

std::vector<Lit> Consequence::literals_of(const Sentences& sentences) const {
  std::vector<Lit> literals;
  literals.reserve(sentences.size());
  for (const SentenceId one : sentences) literals.push_back(entries_[one].literal);
  return literals;
}

bool Consequence::refutes(SentenceId sentence, std::vector<Lit> given) {
  Component& component = *components_[entries_[sentence].component];
  given.insert(given.begin(), ~entries_[sentence].literal);
  if (!component.sat->solve(given)) return false;
  auto model = std::make_shared<Model>();
  for (const SentenceId one : component.members)
    model->values.push_back(component.sat->value(entries_[one].literal));
  for (const SentenceId one : component.sources) {
    if (!model->values[entries_[one].position]) model->false_sources.push_back(one);
  }
  entries_[sentence].countermodel = model;
  component.models.push_front(std::move(model));
  if (component.models.size() > recent_models) component.models.pop_back();
  return true;
}

bool Consequence::is_known_to_fail(SentenceId sentence, const SentenceSet& held) {
  Entry& entry = entries_[sentence];
  if (entry.countermodel && holds_none(held, entry.countermodel->false_sources)) return true;
  for (const auto& model : components_[entry.component]->models) {
    if (model->values[entry.position] || !holds_none(held, model->false_sources)) continue;
    entry.countermodel = model;
    return true;
  }
  return std::ranges::any_of(entry.obstacles, [&](const Sentences& some) { return holds_none(held, some); });
}

Sentences Consequence::in_core(const Component& component, Sentences sources) const {
  std::vector<Lit> core = component.sat->core();
  std::ranges::sort(core);
  std::erase_if(sources,
                [&](SentenceId one) { return !std::ranges::binary_search(core, entries_[one].literal); });
  return sources;
}

std::optional<Sentences> Consequence::proof(SentenceId sentence, const SentenceSet& held) {
  budget_.poll();
  Entry& entry = entries_[sentence];
  for (const Sentences& known : entry.proofs) {
    if (std::ranges::all_of(known, [&](SentenceId one) { return held[one]; })) return known;
  }
  if (is_known_to_fail(sentence, held)) return std::nullopt;
  const Component& component = *components_[entry.component];
  Sentences needed = component.sources;
  std::erase_if(needed, [&](SentenceId one) { return !held[one]; });
  if (refutes(sentence, needed)) return std::nullopt;
  needed = in_core(component, std::move(needed));
  for (size_t kept = 0; kept < needed.size();) {
    Sentences others = needed;
    others.erase(others.begin() + static_cast<ptrdiff_t>(kept));
    if (refutes(sentence, others)) {
      ++kept;
    } else {
      needed = in_core(component, std::move(others));
    }
  }
  entry.proofs.push_back(needed);
  return needed;
}

Sentences Consequence::obstacles(SentenceId sentence, const SentenceSet& held) {
  Entry& entry = entries_[sentence];
  for (const Sentences& known : entry.obstacles) {
    if (holds_none(held, known)) return known;
  }
  Component& component = solver_of(entry.component);
  if (proof(sentence, held)) throw std::logic_error("obstacles were sought for a sentence that is entailed");
  const auto is_true = [&](SentenceId source) -> bool {
    return entry.countermodel->values[entries_[source].position];
  };
  grow(
      *component.sat, literals_of(component.sources), {},
      [&](size_t i) { return is_true(component.sources[i]); },
      [&](const std::vector<Lit>& demands) { return refutes(sentence, demands); });
  Sentences true_sources;
  std::ranges::copy_if(component.sources, std::back_inserter(true_sources), is_true);
  const bool whole = std::ranges::binary_search(contradictions_, sentence);
  entry.obstacles.push_back(whole ? entry.countermodel->false_sources
                                  : nearby_obstacles(sentence, true_sources));
  return entry.obstacles.back();
}

Sentences Consequence::nearby_obstacles(SentenceId sentence, const Sentences& true_sources) {
  refutes(sentence, true_sources);
  const Component& component = *components_[entries_[sentence].component];
  const auto gate = [&](SentenceId one) {
    return framework_.sentences[one].formula.value_or(Formula()).gate;
  };
  std::unordered_set<GateId> kept;
  for (const SentenceId source : true_sources) kept.insert(gate(source));
  const PatchModel model{[&](Formula formula) { return component.sat->value((*component.world)(formula)); },
                         [&](GateId id) { return is_fact_[id] || kept.contains(id); }};
  const auto touched = patch(framework_.formulas, settled_, users_, gate(sentence), model, budget_);
  Sentences found = entries_[sentence].countermodel->false_sources;
  std::erase_if(found, [&](SentenceId one) { return !touched.contains(gate(one)); });
  return found;
}

}  // namespace abduce::logics
