#include "engine/ground/faults.hpp"

#include "engine/ground/well_founded.hpp"

namespace abduce {

FaultId Faults::add(const Fault& fault) {
  faults_.push_back(fault);
  return nodes_.add({static_cast<uint32_t>(faults_.size() - 1)});
}

FaultId Faults::add_instance(FaultId cause, Atom head) {
  return nodes_.add({nodes_[cause].fault, true, head});
}

void Faults::add_rule(FaultId instance, FaultId cause, std::span<const GroundLiteral> body) {
  rules_.push_back({instance, cause, {body.begin(), body.end()}});
}

GroundProgram Faults::with_faults_undefined(GroundProgram program) const {
  for (const FaultId id : nodes_.ids()) {
    const Atom own = program.add_atom({});
    if (!nodes_[id].is_instance) program.add_rule(own, {{GroundLiteral(own, true)}}, none<ClauseId>);
    if (nodes_[id].head != none<Atom>)
      program.add_rule(nodes_[id].head, {{GroundLiteral(own, false)}}, none<ClauseId>);
  }
  for (Rule rule : rules_) {
    rule.body.emplace_back(atom_of(rule.cause), false);
    program.add_rule(atom_of(rule.instance), rule.body, none<ClauseId>);
  }
  return program;
}

/// What the well-founded model decides with every fault undefined, no fault can change. Of the rest, an atom
/// depends on a fault if rules that are not blocked lead from it to one.
void Faults::trace_effects(const GroundProgram& program, Budget& budget) {
  if (empty()) return;
  first_node_ = program.atom_count();
  const GroundProgram whole = with_faults_undefined(program);
  const Residual open(whole, well_founded(whole, Occurrences(whole), budget));
  const Occurrences occurrences(open.program);
  effects_.assign(whole.atom_count(), none<FaultId>);
  for (const FaultId id : nodes_.ids()) {
    if (nodes_[id].is_instance) continue;
    effects_[atom_of(id)] = id;
    for (std::vector<Atom> reached{open.inner[atom_of(id)]}; !reached.empty();) {
      budget.poll();
      const Atom atom = reached.back();
      reached.pop_back();
      for (const bool negative : {false, true}) {
        for (const RuleId rule : occurrences({atom, negative})) {
          FaultId& effect = effects_[open.outer[open.program.head(rule)]];
          if (effect != none<FaultId>) continue;
          effect = id;
          reached.push_back(open.program.head(rule));
        }
      }
    }
  }
}

}  // namespace abduce
