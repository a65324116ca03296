#include "procedures/core/trace_draft.hpp"

#include <fmt/format.h>

namespace abduce {
namespace {

constexpr size_t most_argument_lines = 60;
constexpr uint32_t deepest_argument = 14;

}  // namespace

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

std::pair<Trace::NodeId, Trace::EdgeId> TraceDraft::refer_back(Trace::Edge edge, Trace::NodeId to) {
  const Trace::Node& first = trace.nodes[to];
  return attach({.literals = first.literals, .goal = first.goal, .bold = first.bold, .detail = "↑ see above"},
                std::move(edge));
}

void TraceDraft::mark(Trace::NodeId node, Trace::Mark mark, std::string note, std::string rule,
                      std::string sentence) {
  trace.nodes[node].mark = mark;
  trace.nodes[node].note = std::move(note);
  trace.steps.push_back(
      {std::move(rule), std::move(sentence), node, none<Trace::EdgeId>, trace.nodes[node].h});
}

std::vector<std::string> headed(std::string heading, std::vector<std::string> lines) {
  for (std::string& line : lines) line = indented(1, line);
  lines.insert(lines.begin(), std::move(heading));
  return lines;
}

std::vector<std::string> argument_lines(const Trace& trace) {
  IdVector<Trace::NodeId, uint32_t> depth(trace.nodes.size());
  std::vector<std::string> lines;
  size_t omitted = 0;
  for (const Trace::Step& step : trace.steps) {
    const bool stays_with_its_goal =
        trace.kind == Trace::Kind::derivation && step.node != none<Trace::NodeId>;
    uint32_t level = stays_with_its_goal ? depth[step.node] : 0;
    if (step.edge != none<Trace::EdgeId>) {
      const Trace::Edge& edge = trace.edges[step.edge];
      // A derivation is indented only where another starts within it.
      level = depth[edge.from] + (stays_with_its_goal && edge.link != Trace::Link::opens ? 0 : 1);
      if (!edge.cross) depth[edge.to] = level;
    }
    if (level > deepest_argument || lines.size() >= most_argument_lines) {
      ++omitted;
    } else {
      lines.push_back(indented(level, step.sentence));
    }
  }
  if (omitted > 0) lines.push_back(fmt::format("({} more lines; a trace has them all)", omitted));
  return lines;
}

}  // namespace abduce
