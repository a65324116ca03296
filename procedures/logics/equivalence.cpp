#include "procedures/logics/equivalence.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>

namespace abduce::logics {
namespace {

GateValues only_truth_settled(const Formulas& formulas) {
  GateValues settled(formulas.gates().size());
  settled[Formula::constant(true).gate] = true;
  return settled;
}

/// SplitMix64.
uint64_t scrambled(uint64_t number) {
  number *= 0x9E3779B97F4A7C15U;
  number = (number ^ (number >> 30U)) * 0xBF58476D1CE4E5B9U;
  number = (number ^ (number >> 27U)) * 0x94D049BB133111EBU;
  return number ^ (number >> 31U);
}

/// Puts the atoms that the formula reaches into groups, in each of which all make a difference or none does.
/// A gate is *free* if the gates below it have no other use. Its atoms are then one group. So are those of
/// all the free operands of one long conjunction.
std::vector<std::vector<GateId>> groups_of_atoms(const Formulas& formulas, Formula whole) {
  const auto& gates = formulas.gates();
  const auto for_inputs = [&](GateId id, auto visit) {
    if (gates[id].has_inputs()) std::ranges::for_each(std::array{gates[id].left, gates[id].right}, visit);
  };
  IdVector<GateId, uint32_t> uses(gates.size());
  uses[whole.gate] = 1;
  for (uint32_t number = gates.size(); number-- > 0;) {
    if (uses[GateId{number}] > 0) for_inputs(GateId{number}, [&](Formula input) { ++uses[input.gate]; });
  }
  std::vector<bool> is_free(gates.size(), true);
  for (const GateId id : gates.ids()) {
    for_inputs(id, [&](Formula input) {
      if (uses[input.gate] > 1 || !is_free[index(input.gate)]) is_free[index(id)] = false;
    });
  }
  IdVector<GateId, GateId> leader(gates.size(), none<GateId>);
  std::map<GateId, std::vector<GateId>> members;
  for (uint32_t number = gates.size(); number-- > 0;) {
    const GateId id{number};
    if (uses[id] == 0) continue;
    if (leader[id] == none<GateId>) leader[id] = id;
    if (gates[id].kind == Formulas::Kind::atom) members[leader[id]].push_back(id);
    for_inputs(id, [&](Formula input) {
      const bool goes_on = gates[input.gate].kind == Formulas::Kind::both && !input.negated;
      const bool is_operand =
          gates[id].kind == Formulas::Kind::both && (is_free[index(input.gate)] || goes_on);
      if (uses[input.gate] == 1 && (is_free[number] || is_operand)) leader[input.gate] = leader[id];
    });
  }
  std::vector<std::vector<GateId>> groups;
  groups.reserve(members.size());
  for (auto& entry : members) groups.push_back(std::move(entry.second));
  return groups;
}

}  // namespace

std::set<GateId> atoms_that_matter(const Formulas& formulas, Formula whole, Budget& budget) {
  const std::vector<std::vector<GateId>> groups = groups_of_atoms(formulas, whole);
  Sat sat(budget, 1);
  const GateValues settled = only_truth_settled(formulas);
  World one(formulas, settled, sat);
  World other(formulas, settled, sat);
  sat.add({one(whole)});
  sat.add({~other(whole)});
  std::vector<Lit> agreements;
  for (const std::vector<GateId>& group : groups) {
    agreements.push_back(sat.fresh());
    for (const GateId atom : group) {
      sat.add({~agreements.back(), ~one({atom}), other({atom})});
      sat.add({~agreements.back(), one({atom}), ~other({atom})});
    }
  }
  std::set<GateId> found;
  while (!agreements.empty()) {
    budget.check();
    const Lit agreement = agreements.back();
    agreements.pop_back();
    const std::vector<GateId>& group = groups[agreements.size()];
    if (sat.solve(agreements)) found.insert(group.begin(), group.end());
    sat.add({agreement});
  }
  return found;
}

bool are_equivalent(const Formulas& formulas, Formula first, Formula second, Budget& budget) {
  if (first == second) return true;
  Sat sat(budget, 1);
  const GateValues settled = only_truth_settled(formulas);
  World world(formulas, settled, sat);
  const Lit one = world(first);
  const Lit other = world(second);
  sat.add({one, other});
  sat.add({~one, ~other});
  return !sat.solve();
}

Formula EquivalenceClasses::representative(Formula formula) {
  // Long conjunctions are false in nearly all the worlds, and so they are told apart by their atoms.
  constexpr int few_worlds = 2;
  const uint64_t sample = sampled(formula);
  const bool says_little = std::min(std::popcount(sample), std::popcount(~sample)) <= few_worlds;
  std::vector<Formula>& alike = representatives_[{
      sample, says_little ? atoms_that_matter(formulas_, formula, budget_) : std::set<GateId>()}];
  for (const Formula earlier : alike) {
    budget_.poll();
    if (are_equivalent(formulas_, earlier, formula, budget_)) return earlier;
  }
  alike.push_back(formula);
  return formula;
}

uint64_t EquivalenceClasses::sampled(Formula formula) {
  const auto known = [&](Formula one) {
    assert(index(one.gate) < samples_.size() && "a gate comes after its inputs");
    return one.negated ? ~samples_[one.gate] : samples_[one.gate];
  };
  while (samples_.size() <= index(formula.gate)) {
    const Formulas::Gate& gate = formulas_.gates()[samples_.next_id()];
    switch (gate.kind) {
      case Formulas::Kind::truth: samples_.add(UINT64_MAX); break;
      case Formulas::Kind::atom: samples_.add(scrambled(samples_.size())); break;
      case Formulas::Kind::both: samples_.add(known(gate.left) & known(gate.right)); break;
      case Formulas::Kind::same: samples_.add(~(known(gate.left) ^ known(gate.right))); break;
    }
  }
  return known(formula);
}

}  // namespace abduce::logics
