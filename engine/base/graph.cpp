#include "engine/base/graph.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

namespace abduce {
namespace {

using Compressed =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, uint32_t, uint32_t>;

Compressed compressed(const Graph& graph) {
  return {boost::edges_are_unsorted_multi_pass, graph.edges.begin(), graph.edges.end(), graph.size};
}

auto by_vertex(std::vector<uint32_t>& values) {
  return boost::make_iterator_property_map(values.begin(), boost::typed_identity_property_map<uint32_t>());
}

}  // namespace

std::vector<uint32_t> Graph::components() const {
  std::vector<uint32_t> component(size);
  if (size > 0) boost::strong_components(compressed(*this), by_vertex(component));
  return component;
}

std::vector<uint32_t> Graph::shortest_path(uint32_t from, uint32_t to) const {
  std::vector<uint32_t> previous(size, UINT32_MAX);
  const auto record = boost::record_predecessors(by_vertex(previous), boost::on_tree_edge());
  boost::breadth_first_search(compressed(*this), from, boost::visitor(boost::make_bfs_visitor(record)));
  if (from != to && previous[to] == UINT32_MAX) return {};
  std::vector<uint32_t> path{to};
  while (path.back() != from) path.push_back(previous[path.back()]);
  std::reverse(path.begin(), path.end());
  return path;
}

Graph SignedGraph::doubled() const {
  Graph graph{2 * size_};
  graph.edges.reserve(2 * edges_.size());
  for (const auto& [from, to] : edges_) {
    graph.edges.emplace_back(2 * from, to);
    graph.edges.emplace_back(2 * from + 1, to ^ 1U);
  }
  return graph;
}

std::vector<bool> SignedGraph::on_odd_loop() const {
  std::vector<bool> odd(size_);
  // A large game often has no odd loop even if edges may be walked backwards, and that is quick to see.
  std::vector<uint32_t> ranks(2 * size_t{size_});
  std::vector<uint32_t> parents(ranks.size());
  std::iota(parents.begin(), parents.end(), 0);
  boost::disjoint_sets joined(by_vertex(ranks), by_vertex(parents));
  const bool is_even = std::ranges::all_of(edges_, [&](const auto& edge) {
    joined.union_set(2 * edge.first, edge.second);
    joined.union_set(2 * edge.first + 1, edge.second ^ 1U);
    return joined.find_set(edge.second) != joined.find_set(edge.second ^ 1U);
  });
  if (is_even) return odd;
  const auto component = doubled().components();
  for (size_t v = 0; v < odd.size(); ++v) odd[v] = component[2 * v] == component[2 * v + 1];
  return odd;
}

std::vector<std::pair<uint32_t, bool>> SignedGraph::odd_loop(uint32_t vertex) const {
  const auto path = doubled().shortest_path(2 * vertex, 2 * vertex + 1);
  std::vector<std::pair<uint32_t, bool>> walk;
  for (size_t i = 0; i + 1 < path.size(); ++i) walk.emplace_back(path[i] / 2, path[i] % 2 != path[i + 1] % 2);
  return walk;
}

}  // namespace abduce
