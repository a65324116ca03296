#include "procedures/core/trace_draft.hpp"

namespace abduce {

void TraceDraft::add_clause(std::string text, Location location) {
  trace.clauses.add({std::move(text)});
  if (location == none<Location>) return;
  trace.clauses.back().file = sources_.file(location).name;
  trace.clauses.back().line = sources_.line(location);
}

std::pair<Trace::NodeId, Trace::EdgeId> TraceDraft::attach(Trace::Node node, Trace::Edge edge) {
  const Trace::NodeId added = edge.to = trace.nodes.add(std::move(node));
  return {added, edge.from == none<Trace::NodeId> ? none<Trace::EdgeId> : trace.edges.add(std::move(edge))};
}

Trace::NodeId TraceDraft::grow(Trace::Node node, Trace::Edge edge, std::string sentence) {
  Trace::Step step{.rule = edge.rule, .sentence = std::move(sentence), .h = node.h};
  std::tie(step.node, step.edge) = attach(std::move(node), std::move(edge));
  trace.steps.push_back(std::move(step));
  return trace.steps.back().node;
}

void TraceDraft::mark(Trace::NodeId node, Trace::Mark mark, std::string note, std::string rule,
                      std::string sentence) {
  trace.nodes[node].mark = mark;
  trace.nodes[node].note = std::move(note);
  trace.steps.push_back(
      {std::move(rule), std::move(sentence), node, none<Trace::EdgeId>, trace.nodes[node].h});
}

}  // namespace abduce
