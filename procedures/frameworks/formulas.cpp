#include "procedures/frameworks/formulas.hpp"

#include <algorithm>

namespace abduce::logics {

Formula Formulas::intern(Kind kind, Formula left, Formula right) {
  const auto [at, added] = known_.try_emplace({kind, left, right}, gates_.next_id());
  if (added) gates_.add({kind, left, right});
  return {at->second};
}

Formula Formulas::both(Formula left, Formula right) {
  if (right < left) std::swap(left, right);
  if (left == Formula::constant(true) || left == right) return right;
  if (left == Formula::constant(false) || left == ~right) return Formula::constant(false);
  return intern(Kind::both, left, right);
}

Formula Formulas::same(Formula left, Formula right) {
  if (right < left) std::swap(left, right);
  if (left.gate == GateId{}) return left.negated ? ~right : right;
  return intern(Kind::same, left, right);
}

Lit World::operator()(Formula formula) {
  for (std::vector<GateId> open{formula.gate}; !open.empty();) {
    const GateId id = open.back();
    const Formulas::Gate& gate = formulas_.gates()[id];
    const bool needs_inputs = gate.has_inputs() && !settled_[id];
    if (needs_inputs && !literals_.contains(gate.left.gate)) {
      open.push_back(gate.left.gate);
    } else if (needs_inputs && !literals_.contains(gate.right.gate)) {
      open.push_back(gate.right.gate);
    } else {
      if (!literals_.contains(id)) literals_.emplace(id, encode(id));
      open.pop_back();
    }
  }
  return encoded(formula);
}

Lit World::encoded(Formula formula) const {
  const Lit literal = literals_.at(formula.gate);
  return formula.negated ? ~literal : literal;
}

Lit World::encode(GateId id) {
  if (const auto value = settled_[id]) return Lit::constant(*value);
  const Formulas::Gate& gate = formulas_.gates()[id];
  if (!gate.has_inputs()) return sat_.fresh();
  const Lit left = encoded(gate.left);
  const Lit right = encoded(gate.right);
  if (gate.kind == Formulas::Kind::both) return all_of(sat_, {left, right});
  const Lit same = sat_.fresh();
  sat_.add({~same, ~left, right});
  sat_.add({~same, left, ~right});
  sat_.add({same, left, right});
  sat_.add({same, ~left, ~right});
  return same;
}

}  // namespace abduce::logics
