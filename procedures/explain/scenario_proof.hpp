// Why an atom is true, false or undefined in one scenario.
//
// A true atom is proved by one instance of a clause, and a false one has every instance blocked. Each atom is
// argued once, so the proof is linear in the ground program, where a derivation may be exponential.
#pragma once

#include <deque>
#include <map>

#include "procedures/explain/draft.hpp"
#include "procedures/explain/scenario.hpp"

namespace abduce {

/// For some true atoms, the instance that is to prove them.
using Choices = std::map<Term, Instance>;

class ScenarioProof {
 public:
  ScenarioProof(DisputeDraft& draft, Scenario& scenario, const TraitTable& traits, Budget& budget,
                Choices choices = {})
      : draft_(draft), scenario_(scenario), traits_(traits), budget_(budget), choices_(std::move(choices)) {}

  /// Argues the atom below `parent`. One with variables must have no true instance.
  void add(Dispute::NodeId parent, const Pattern& atom);

 private:
  using Kind = Dispute::Kind;
  using NodeId = Dispute::NodeId;

  /// What is yet to go below a node.
  struct Task {
    NodeId node;
    Conjunction premises;
    std::optional<Pattern> attacked;
    std::optional<std::vector<Instance>> attacks;  ///< if they are known already
  };

  NodeId node_for(const Pattern& atom);
  NodeId make_node(const Pattern& atom);
  NodeId proved(Term atom);
  NodeId unproved(const Pattern& atom, Truth truth);
  NodeId aggregate(Term atom, Truth truth);
  NodeId left_out(LiteralKind kind, const Pattern& atom);
  NodeId premise(const Literal& literal, const std::vector<Symbol>& names);
  NodeId defence(const Literal& obstacle, const std::vector<Symbol>& names);
  void expand(Task task);
  void add_attack(NodeId target, const Instance& instance);
  bool is_left_out(Term complement);
  bool is_assuming(const Instance& instance) const;

  DisputeDraft& draft_;
  Program& program_ = draft_.program;
  Scenario& scenario_;
  const TraitTable& traits_;
  Budget& budget_;
  Choices choices_;
  std::map<Term, NodeId> nodes_;
  std::map<Term, NodeId> hypotheses_;  ///< the nodes of `not` and the atom
  std::deque<Task> tasks_;
};

struct Proofs {
  std::vector<Choices> list;
  bool are_all = false;
};

/// The first so many proofs of a true atom, no two of which use the same instances; 0 is all.
Proofs proofs_of(Term goal, uint64_t most, Scenario& scenario, const DisputeDraft& draft,
                 const TraitTable& traits, Budget& budget);

}  // namespace abduce
