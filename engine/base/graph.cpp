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

std::vector<uint32_t> Graph::islands() const {
  std::vector<uint32_t> ranks(size);
  std::vector<uint32_t> parents(size);
  std::iota(parents.begin(), parents.end(), 0);
  boost::disjoint_sets sets(by_vertex(ranks), by_vertex(parents));
  for (const auto& [from, to] : edges) sets.union_set(from, to);
  for (uint32_t vertex = 0; vertex < size; ++vertex) parents[vertex] = sets.find_set(vertex);
  return parents;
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

std::vector<bool> SignedGraph::on_odd_loop() const {
  std::vector<bool> odd(doubled_.size / 2);
  const auto mark = [&](const std::vector<uint32_t>& group) {
    for (size_t v = 0; v < odd.size(); ++v) odd[v] = group[2 * v] == group[2 * v + 1];
  };
  // A large game often has no odd loop even if edges may be walked backwards, and that is quicker to see.
  mark(doubled_.islands());
  if (std::find(odd.begin(), odd.end(), true) != odd.end()) mark(doubled_.components());
  return odd;
}

std::vector<std::pair<uint32_t, bool>> SignedGraph::odd_loop(uint32_t vertex) const {
  const auto path = doubled_.shortest_path(2 * vertex, 2 * vertex + 1);
  std::vector<std::pair<uint32_t, bool>> walk;
  for (size_t i = 0; i + 1 < path.size(); ++i) walk.emplace_back(path[i] / 2, path[i] % 2 != path[i + 1] % 2);
  return walk;
}

}  // namespace abduce
