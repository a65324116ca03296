// The dispute tree: why an atom holds or fails under a set of hypotheses.
//
// A true atom is proved by one rule, and a false one has every rule blocked. Each atom is argued once, so the
// tree is linear in the ground program, where a derivation may be exponential.
//
// The view decides how much is said. `reduction` treats every atom alike. `search` speaks of abducibles,
// assumptions and denials instead of their complements. `proof` also sums up facts and like attacks.
#pragma once

#include "engine/resolution/traits.hpp"
#include "procedures/core/trace_builder.hpp"
#include "procedures/explain/voice.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {

class DisputeBuilder {
 public:
  /// A model, and the hypotheses that it is the model of.
  struct Stance {
    Model model;
    AtomSet assumed;
    /// If set, atoms that depend on no hypothesis count as facts, and so do hypotheses that nothing attacks.
    const TraitTable* sums_up_by = nullptr;
  };

  DisputeBuilder(TraceBuilder& into, Program& source, const GroundProgram& program, Stance stance, View view,
                 Budget& budget);

  /// Argues the atom below `edge.from`, or as a new root.
  void add(Atom root, Trace::Edge edge);

 private:
  /// The rules of one atom that come from one clause, and so make like attacks.
  struct Attacks {
    std::vector<RuleId> rules;
    size_t next = 0;
    std::vector<RuleId> summed_up;
  };
  /// An atom to argue, or else some attacks on it.
  struct Task {
    Atom atom;
    Trace::Edge edge;
    std::shared_ptr<Attacks> attacks;
  };
  /// Why a rule does not fire.
  struct Obstacle {
    GroundLiteral literal;
    bool blocks;      ///< it is false, and not merely unproved
    std::string why;  ///< as a clause of a sentence
    bool is_evident;  ///< that says it all, and the literal needs no node
  };

  void visit_atom(const Task& task);
  bool pass_through(const Task& task);
  void visit_proved(const Task& task);
  void visit_unproved(const Task& task);
  void visit_aggregate(const Task& task);
  std::vector<Atom> inputs_that_decide(Atom aggregate) const;
  void add_attacks(Atom atom, Trace::NodeId node);
  void visit_attacks(const Task& task);
  void draw_attack(RuleId rule, const Obstacle& obstacle, const Trace::Edge& edge);
  void sum_up(const Attacks& attacks, const Trace::Edge& edge);
  Obstacle obstacle_to(RuleId rule) const;
  bool leads_to_new_abduction(GroundLiteral blocker);
  Trace::NodeId grow(const Task& task, Trace::Node node, const char* rule, std::string sentence);

  Spoken spoken(GroundLiteral literal) const;
  std::vector<Spoken> spoken(std::span<const GroundLiteral> literals, bool with_facts = true) const;
  std::string holds(Atom atom) const;
  const Predicate& predicate(Atom atom) const {
    return source_.predicates[source_.predicate_of(program_.term(atom))];
  }
  bool is_complement(Atom atom) const { return predicate(atom).role == Role::complement; }
  bool is_fact(GroundLiteral literal) const;
  bool is_left_out(Atom atom) const;
  bool is_of_the_loop(RuleId rule) const;
  bool is_argued(Atom atom) const { return nodes_[atom] != none<Trace::NodeId>; }

  TraceBuilder& builder_;
  Program& source_;
  const GroundProgram& program_;
  Model model_;
  AtomSet assumed_;
  const TraitTable* sums_up_by_;
  View view_;
  Budget& budget_;
  IdVector<Atom, Trace::NodeId> nodes_;
  std::vector<Task> tasks_;
  Support support_{program_, model_};
  size_t searches_for_abductions_ = 0;
};

}  // namespace abduce
