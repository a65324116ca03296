// Constraints of the form X - Y =< k, as a graph. They have a solution unless a cycle has a negative sum.
//
// The graph keeps one solution, the potentials, and mends it after each new edge, as Cotton and Maler do.
// Fewer edges leave it a solution, so backtracking does not touch it.
#pragma once

#include <array>

#include "engine/base/budget.hpp"
#include "engine/base/trail.hpp"
#include "engine/linear/domains.hpp"

namespace abduce::linear {

class Differences final : Trail::Owner {
 public:
  Differences(Trail& trail, Budget& budget) : Owner(trail), budget_(budget) {}

  /// Makes room for a new unknown.
  void start(Unknown unknown);

  /// Adds `x - y =< limit`. False, with nothing added, if that closes a negative cycle.
  bool add(Unknown x, Unknown y, const Amount& limit);

  const Amount& potential(Unknown unknown) const { return nodes_[unknown].potential; }

 private:
  struct Edge {
    Unknown to;
    Amount limit;
  };

  struct Node {
    Amount potential;
    /// For each side, the nodes that may have to follow when this one moves that way.
    std::array<std::vector<Edge>, 2> followers;
    bool has_moved = false;
  };

  bool move(Unknown first, Side side, const Amount& distance, Unknown anchor);
  void take_back() override;

  Budget& budget_;
  IdVector<Unknown, Node> nodes_;
  std::vector<std::pair<Unknown, Unknown>> edges_;
};

}  // namespace abduce::linear
