#include "procedures/core/extension_check.hpp"

#include <algorithm>
#include <map>

namespace abduce {
namespace {

/// The least model of the reduct. Each rule waits at its first atom that has not been derived.
AtomSet derived_from(const AtomSet& assumed, const GroundProgram& program) {
  AtomSet derived(program.atom_count());
  IdVector<Atom, RuleId> first_waiting(program.atom_count(), none<RuleId>);
  IdVector<RuleId, RuleId> next_waiting(program.rule_count());
  IdVector<RuleId, uint32_t> position(program.rule_count());
  GroundProgram::Tally fired(program);
  std::vector<Atom> fresh;
  const auto advance = [&](RuleId rule) {
    const auto body = program.body(rule);
    for (uint32_t& at = position[rule]; at < body.size(); ++at) {
      const Atom atom = body[at].atom();
      if (body[at].negative() ? assumed[atom] : derived[atom]) continue;
      if (!body[at].negative()) next_waiting[rule] = std::exchange(first_waiting[atom], rule);
      return;
    }
    const Atom head = program.head(rule);
    if (derived[head] || !fired.fires(rule)) return;
    derived[head] = true;
    fresh.push_back(head);
  };
  for (const RuleId rule : program.rules()) advance(rule);
  while (!fresh.empty()) {
    RuleId waiting = first_waiting[fresh.back()];
    fresh.pop_back();
    while (waiting != none<RuleId>) advance(std::exchange(waiting, next_waiting[waiting]));
  }
  return derived;
}

std::vector<int64_t> cost_of(const AtomSet& derived, std::span<const Price> prices) {
  std::map<int64_t, int64_t, std::greater<>> by_priority;
  for (const auto& [atom, weight, priority] : prices) by_priority[priority] += derived[atom] ? weight : 0;
  std::vector<int64_t> cost;
  cost.reserve(by_priority.size());
  for (const auto& [priority, sum] : by_priority) cost.push_back(sum);
  return cost;
}

}  // namespace

std::string objection_to(const ClaimedExtension& extension, const GroundProgram& program, Atom violation,
                         std::span<const Price> prices) {
  const AtomSet derived = derived_from(extension.assumed, program);
  for (const Atom atom : program.atoms()) {
    if (derived[atom] != (extension.truth[atom] == Truth::yes))
      return "its true atoms are not those that follow from its hypotheses";
    if (derived[atom] && extension.assumed[atom]) return "it derives an atom that it assumes to be false";
    if (extension.is_stable && !derived[atom] && !extension.assumed[atom]) return "it is not stable";
  }
  if (violation != none<Atom> && derived[violation]) return "it violates a denial";
  if (!std::ranges::equal(cost_of(derived, prices), extension.cost)) return "it has another cost";
  return "";
}

}  // namespace abduce
