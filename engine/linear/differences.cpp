#include "engine/linear/differences.hpp"

#include <queue>

namespace abduce::linear {

void Differences::start(Unknown unknown) {
  if (index(unknown) >= nodes_.size()) nodes_.resize(index(unknown) + 1);
  nodes_[unknown].potential = {};
}

bool Differences::add(Unknown x, Unknown y, const Amount& limit) {
  std::vector<Edge>& rising_with_x = nodes_[x].followers[index(Side::high)];
  std::vector<Edge>& falling_with_y = nodes_[y].followers[index(Side::low)];
  if (const Amount excess = potential(x) - potential(y) - limit; excess.sign() > 0) {
    // Either x falls or y rises. At the growing end of a chain, one of them has no followers.
    const bool x_falls =
        nodes_[x].followers[index(Side::low)].size() < nodes_[y].followers[index(Side::high)].size();
    if (!(x_falls ? move(x, Side::low, excess, y) : move(y, Side::high, excess, x))) return false;
  }
  rising_with_x.push_back({y, limit});
  falling_with_y.push_back({x, limit});
  edges_.emplace_back(x, y);
  note_change();
  return true;
}

/// Moves a node and all that must follow it, the farthest first, so that each moves once. If the anchor would
/// have to follow, there is a negative cycle, and nothing moves.
bool Differences::move(Unknown first, Side side, const Amount& distance, Unknown anchor) {
  const Number direction = side == Side::low ? -1 : 1;
  std::priority_queue<std::pair<Amount, Unknown>> due;
  std::vector<std::pair<Amount, Unknown>> moved;
  for (due.emplace(distance, first); !due.empty() && due.top().second != anchor;) {
    const auto [far, unknown] = due.top();
    due.pop();
    if (std::exchange(nodes_[unknown].has_moved, true)) continue;
    moved.emplace_back(far, unknown);
    for (const auto& [next, limit] : nodes_[unknown].followers[index(side)]) {
      Amount needed = far - limit;
      needed.add(potential(unknown) - potential(next), direction);
      if (needed.sign() > 0 && !nodes_[next].has_moved) due.emplace(std::move(needed), next);
    }
  }
  for (const auto& [far, unknown] : moved) {
    nodes_[unknown].has_moved = false;
    if (due.empty()) nodes_[unknown].potential.add(far, direction);
  }
  for (size_t i = 0; i < moved.size(); ++i) budget_.poll();
  return due.empty();
}

void Differences::take_back() {
  const auto [x, y] = edges_.back();
  nodes_[x].followers[index(Side::high)].pop_back();
  nodes_[y].followers[index(Side::low)].pop_back();
  edges_.pop_back();
}

}  // namespace abduce::linear
