// What Li's procedure tells of its work. By default nobody listens; Drawing makes a picture of it.
#pragma once

#include <vector>

#include "engine/ground/ground_program.hpp"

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

  // The leaves. `clash` is an atom that is both derived and assumed false, or none.
  virtual void is_inconsistent(const Leaf& /*leaf*/, Atom /*clash*/) {}
  virtual void fails_to_refute(const Leaf& /*leaf*/, const Leaf& /*evidence*/, Atom /*against*/) {}
  virtual void is_active(const Leaf& /*leaf*/) {}
  virtual void tested_evidence(const Leaf& /*evidence*/, Atom /*clash*/) {}
  virtual void is_successful(const Leaf& /*leaf*/) {}
  virtual void cross_checked(const std::vector<Atom>& /*others*/, const Leaf& /*evidence*/, Atom /*clash*/) {}
  virtual void passes_cross_check(const Leaf& /*evidence*/) {}
  virtual void concluded(Conclusion /*conclusion*/) {}
};

}  // namespace abduce::ptree
