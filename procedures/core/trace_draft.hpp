// Filling in a Trace, whatever the logic: nodes with their steps, and cited clauses.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "engine/base/diagnostics.hpp"
#include "traces/model/trace.hpp"

namespace abduce {

class TraceDraft {
 public:
  TraceDraft(const Sources& sources, Trace::Kind kind) : trace{.kind = kind}, sources_(sources) {}

  /// Whether there is no room for so many more nodes.
  bool is_full(size_t more = 1) const { return trace.nodes.size() + more > Trace::max_nodes; }

  /// The trace's number for the clause or statement that the caller knows by `key`. `text` is called only the
  /// first time.
  template <class Text>
  Trace::ClauseId cite(uint64_t key, Location location, Text text) {
    const auto [at, is_new] = cited_.try_emplace(key, trace.clauses.next_id());
    if (is_new) add_clause(text(), location);
    return at->second;
  }

  /// Adds a node below `edge.from`, if there is one, and returns it with its edge.
  std::pair<Trace::NodeId, Trace::EdgeId> attach(Trace::Node node, Trace::Edge edge);
  /// As attach(), with the step that leads to the node.
  Trace::NodeId grow(Trace::Node node, Trace::Edge edge, std::string sentence);
  /// Marks a node, and adds the step that says why.
  void mark(Trace::NodeId node, Trace::Mark mark, std::string note, std::string rule, std::string sentence);

  Trace trace;

 private:
  void add_clause(std::string text, Location location);

  const Sources& sources_;
  std::unordered_map<uint64_t, Trace::ClauseId> cited_;
};

/// An edge for the root of a tree.
inline Trace::Edge no_edge() {
  return {none<Trace::NodeId>, none<Trace::NodeId>, Trace::Link::step, false, "start"};
}

}  // namespace abduce
