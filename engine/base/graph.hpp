// Components and paths of directed graphs, on Boost.Graph.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace abduce {

struct Graph {
  uint32_t size = 0;
  std::vector<std::pair<uint32_t, uint32_t>> edges;

  /// For each vertex, its strongly connected component. An edge never leads to a higher number.
  std::vector<uint32_t> components() const;
  /// For each vertex, one that stands for all that it is connected with in either direction.
  std::vector<uint32_t> islands() const;
  /// The vertices of a shortest path, with both ends; empty if there is none.
  std::vector<uint32_t> shortest_path(uint32_t from, uint32_t to) const;
};

/// A dependency graph. It is stored with each vertex doubled, as 2v after an even number of negative edges
/// and 2v + 1 after an odd one, so that v lies on an odd loop exactly if the two share a component.
class SignedGraph {
 public:
  explicit SignedGraph(uint32_t size) : doubled_{2 * size} {}

  void add(uint32_t from, uint32_t to, bool negative) {
    doubled_.edges.emplace_back(2 * from, 2 * to + (negative ? 1 : 0));
    doubled_.edges.emplace_back(2 * from + 1, 2 * to + (negative ? 0 : 1));
  }
  /// For each vertex, whether it lies on a closed walk with an odd number of negative edges.
  std::vector<bool> on_odd_loop() const;
  /// Such a walk through a vertex that has one: each vertex, and whether the edge that leaves it is negative.
  std::vector<std::pair<uint32_t, bool>> odd_loop(uint32_t vertex) const;

 private:
  Graph doubled_;
};

}  // namespace abduce
