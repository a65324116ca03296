// What Li's procedure tells of its work. By default nobody listens; Drawing makes a picture of it.
#pragma once

#include <vector>

#include "engine/ground/well_founded.hpp"

namespace abduce::ptree {

/// Stands for a node of a tree, and means something only to the observer that gave it.
enum class NodeId : uint32_t {};

/// A negative leaf: the atoms that it assumes false, in ascending order.
struct Leaf {
  std::vector<Atom> atoms;
  NodeId node = none<NodeId>;
};

enum class Conclusion {
  no_active_leaf,
  successful,
  consistent,
  all_checks_inconsistent,
  one_check_consistent
};

class Observer {
 public:
  virtual ~Observer() = default;

  // The trees.
  virtual void starts_p_tree() {}
  virtual void starts_a_tree(Atom /*root*/) {}
  /// How many literals of each goal grew() is to be given.
  virtual size_t literals_wanted() const { return 0; }
  /// A goal, with its atoms first, which `rule` has made from its parent.
  virtual NodeId grew(const std::vector<GroundLiteral>& /*goal*/, NodeId /*parent*/, RuleId /*rule*/) {
    return none<NodeId>;
  }
  virtual void has_no_rule(NodeId /*node*/, Atom /*selected*/) {}
  virtual void loops(NodeId /*node*/, Atom /*selected*/) {}

  // The leaves. `w` is W(P ∪ N) for the leaf's hypotheses N, or for the others that are named.
  virtual void is_inconsistent(const Leaf& /*leaf*/, const Model& /*w*/) {}
  virtual void fails_to_refute(const Leaf& /*leaf*/, const Model& /*w*/, const Leaf& /*evidence*/,
                               Atom /*against*/) {}
  virtual void is_active(const Leaf& /*leaf*/, const Model& /*w*/) {}
  virtual void tested_evidence(const Leaf& /*evidence*/, const Model& /*w*/) {}
  virtual void is_successful(const Leaf& /*leaf*/) {}
  virtual void tested_together(const std::vector<Atom>& /*active*/, const Model& /*w*/) {}
  /// `chosen` has one piece of evidence against each active leaf. The checks on it follow.
  virtual void chose(const std::vector<const Leaf*>& /*chosen*/) {}
  /// `clash` is an atom that is both derived and assumed false, or none.
  virtual void cross_checked(const std::vector<Atom>& /*others*/, const Model& /*w*/,
                             const Leaf& /*evidence*/, Atom /*clash*/) {}
  virtual void passes_cross_check(const Leaf& /*evidence*/) {}
  virtual void concluded(Conclusion /*conclusion*/) {}
};

}  // namespace abduce::ptree
