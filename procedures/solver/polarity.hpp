// Whether each call of a grounding helps or harms the extension that is being looked for.
//
// A credulous goal helps, a denial harms, and each `not` turns one into the other. The solver needs this for
// variables that only an abducible holds, as in `:- pay(X), X > 100.` Where such a call only harms, the
// search will leave each of its atoms false unless something else wants it true. So the wanted atoms are all
// the instances that it needs, however large the range of X is.
#pragma once

#include <vector>

#include "engine/ground/grounder.hpp"

namespace abduce {

enum class Effect : uint8_t { helps = 1, harms = 2, both = 3 };

class Polarity {
 public:
  struct Root {
    Grounder::Call call;
    Effect effect;
  };

  Polarity(const Grounder& grounder, Budget& budget) : grounder_(grounder), budget_(budget) {}

  void add_root(const Root& root) { spread(root.call, root.effect); }
  /// Takes in what has been grounded since the last call, and returns the atoms that have come to harm.
  std::vector<Atom> update();

  bool helps(Grounder::Call call) { return has(node(call).effect, Effect::helps); }
  bool harms(Grounder::Call call) { return has(node(call).effect, Effect::harms); }

 private:
  struct Edge {
    Grounder::Call to;
    bool negative;
  };
  struct Node {
    Effect effect{};
    std::vector<Edge> edges;
  };

  static bool has(Effect all, Effect part) { return (index(all) & index(part)) == index(part); }
  Node& node(Grounder::Call call);
  void link(Grounder::Call from, Edge edge);
  void spread(Grounder::Call start, Effect effect);

  const Grounder& grounder_;
  Budget& budget_;
  std::vector<Node> atoms_;
  std::vector<Node> tables_;
  uint32_t rules_seen_ = 0;
  uint32_t waits_seen_ = 0;
  std::vector<Atom> harmful_;
};

}  // namespace abduce
