#include <fmt/format.h>

#include "procedures/proofs/render.hpp"
#include "procedures/proofs/wording.hpp"

namespace abduce::proofs {
namespace {

constexpr size_t most_lines = 100;
/// Lines that are deeper still are indented no further.
constexpr uint32_t deepest_indent = 30;

/// The greatest depth down to which there is room for all entries, but at least 1.
uint32_t depth_with_room(const std::vector<Entry>& entries, size_t room) {
  std::vector<size_t> counts(deepest_indent + 1);
  for (const Entry& entry : entries) {
    if (entry.depth <= deepest_indent) ++counts[entry.depth];
  }
  uint32_t depth = 1;
  for (size_t used = counts[0] + counts[1]; depth < deepest_indent && used + counts[depth + 1] <= room;)
    used += counts[++depth];
  return depth;
}

}  // namespace

std::vector<std::string> sentences(const Dispute& dispute, bool is_full) {
  const std::vector<Entry> entries = outline_of(dispute, Detail::brief);
  const Wording wording(dispute, entries);
  const size_t proofs = std::ranges::count(dispute.nodes, Dispute::Kind::reason, &Dispute::Node::kind);
  const size_t room = is_full ? SIZE_MAX : most_lines * std::max<size_t>(proofs, 1);
  const uint32_t deepest = is_full ? UINT32_MAX : depth_with_room(entries, room);
  std::vector<std::string> lines;
  for (const Entry& entry : entries) {
    if (entry.depth <= deepest && lines.size() < room)
      lines.push_back(std::string(size_t{2} * std::min(entry.depth, deepest_indent), ' ') +
                      wording.sentence(entry));
  }
  if (lines.size() < entries.size())
    lines.push_back(fmt::format("({} more lines; --full shows them)", entries.size() - lines.size()));
  if (dispute.truncated) lines.emplace_back("(and so on; ask about one of these goals for more)");
  return lines;
}

Dispute steps_of(const Trace& trace) {
  Dispute dispute{.clauses = trace.clauses, .nodes = {{Dispute::Kind::answer}}, .truncated = trace.truncated};
  dispute.citations.resize(trace.clauses.size());
  // For each node of the trace, the step that its own steps stand below, and the last of those.
  IdVector<Trace::NodeId, Dispute::NodeId> above(trace.nodes.size(), Dispute::root);
  IdVector<Trace::NodeId, Dispute::NodeId> own(trace.nodes.size(), Dispute::root);
  const bool is_derivation = trace.kind == Trace::Kind::derivation;
  for (const Trace::Step& step : trace.steps) {
    Dispute::NodeId parent =
        is_derivation && step.node != none<Trace::NodeId> ? above[step.node] : Dispute::root;
    if (step.edge != none<Trace::EdgeId>) {
      const Trace::Edge& edge = trace.edges[step.edge];
      // A derivation is indented only where another starts within it.
      parent = is_derivation && edge.link != Trace::Link::opens ? above[edge.from] : own[edge.from];
      if (!edge.cross) above[edge.to] = parent;
    }
    Dispute::Node node{.kind = Dispute::Kind::step, .text = step.sentence};
    if (trace.clause_of(step) != none<Trace::ClauseId>) node.clauses = {trace.clause_of(step)};
    const Dispute::NodeId added = dispute.add(parent, std::move(node));
    if (step.node != none<Trace::NodeId> && (is_derivation || own[step.node] == Dispute::root))
      own[step.node] = added;
  }
  return dispute;
}

}  // namespace abduce::proofs
