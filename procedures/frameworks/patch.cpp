#include "procedures/frameworks/patch.hpp"

namespace abduce::logics {

std::unordered_set<GateId> patch(const Formulas& formulas, const GateValues& settled, const GateUsers& users,
                                 GateId start, const PatchModel& model, Budget& budget) {
  std::unordered_set<GateId> decided;
  std::unordered_set<GateId> touched;
  std::unordered_set<GateId> opened;
  std::vector<GateId> wanted{start};
  const auto is_decided = [&](GateId id) { return settled[id] || decided.contains(id); };
  const auto is_false_conjunction = [&](GateId id) {
    return formulas.gates()[id].kind == Formulas::Kind::both && !model.holds({id});
  };
  const auto inputs_decide = [&](GateId id) {
    const auto& [kind, left, right] = formulas.gates()[id];
    if (!is_false_conjunction(id)) return is_decided(left.gate) && is_decided(right.gate);
    return (is_decided(left.gate) && !model.holds(left)) || (is_decided(right.gate) && !model.holds(right));
  };
  const auto add_atom = [&](GateId atom) {
    decided.insert(atom);
    touched.insert(atom);
    for (std::vector<GateId> changed{atom}; !changed.empty();) {
      const GateId id = changed.back();
      changed.pop_back();
      if (model.is_required(id)) wanted.push_back(id);
      for (const GateId user : users[id]) {
        budget.poll();
        const bool newly_decided = inputs_decide(user) && decided.insert(user).second;
        if (touched.insert(user).second || newly_decided) changed.push_back(user);
      }
    }
  };

  while (!wanted.empty()) {
    const GateId id = wanted.back();
    wanted.pop_back();
    if (is_decided(id) || !opened.insert(id).second) continue;
    const Formulas::Gate& gate = formulas.gates()[id];
    if (!gate.has_inputs()) {
      add_atom(id);
    } else if (is_false_conjunction(id)) {
      wanted.push_back(model.holds(gate.left) ? gate.right.gate : gate.left.gate);
    } else {
      wanted.insert(wanted.end(), {gate.left.gate, gate.right.gate});
    }
  }
  return touched;
}

}  // namespace abduce::logics
