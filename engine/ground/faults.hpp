// What a grounding would derive if its faults held.
//
// The grounder goes on past a fault as if the literal held. What it derives that way is kept here, apart from
// the ground program, and in the end the well-founded model tells which of it no guard has ruled out.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/ground/ground_program.hpp"
#include "engine/resolution/fault.hpp"

namespace abduce {

/// A fault, or an instance that would hold if some fault did.
enum class FaultId : uint32_t {};

class Faults {
 public:
  bool empty() const { return nodes_.empty(); }
  const Fault& operator[](FaultId id) const { return faults_[nodes_[id].fault]; }

  FaultId add(const Fault& fault);
  /// An instance that rests on `cause`. `head` is its atom if it is ground.
  FaultId add_instance(FaultId cause, Atom head);
  /// One way in which the instance would hold.
  void add_rule(FaultId instance, FaultId cause, std::span<const GroundLiteral> body);

  /// Works out which atoms and instances depend on a fault, in a ground program that is complete.
  void trace_effects(const GroundProgram& program, Budget& budget);
  /// After that: the fault that the atom or instance depends on, or none.
  FaultId effect_on(Atom atom) const { return index(atom) < first_node_ ? effects_[atom] : none<FaultId>; }
  FaultId effect_on(FaultId instance) const { return effects_[atom_of(instance)]; }

 private:
  struct Node {
    uint32_t fault;
    bool is_instance = false;
    Atom head = none<Atom>;
  };
  struct Rule {
    FaultId instance;
    FaultId cause;
    std::vector<GroundLiteral> body;
  };

  Atom atom_of(FaultId id) const { return Atom{first_node_ + index(id)}; }
  GroundProgram with_faults_undefined(GroundProgram program) const;

  std::vector<Fault> faults_;
  IdVector<FaultId, Node> nodes_;
  std::vector<Rule> rules_;
  uint32_t first_node_ = 0;
  IdVector<Atom, FaultId> effects_;
};

}  // namespace abduce
