#include "traces/model/stepper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "traces/model/text.hpp"
#include "traces/model/wording.hpp"

namespace abduce {

std::string step_text(const Trace& trace, size_t step) {
  const Trace::Step& now = trace.steps.at(step);
  std::string out = traces::printable(fmt::format("step {} of {}  {}{}{}", step + 1, trace.steps.size(),
                                                  now.rule, now.rule.empty() ? "" : ": ", now.sentence)) +
                    '\n';
  const auto add = [&](std::string_view what, const std::string& text) {
    if (!text.empty()) out += traces::printable(fmt::format("  {:<8} {}", what, text)) + '\n';
  };
  if (trace.clause_of(now) != none<Trace::ClauseId>) {
    const Trace::Clause& clause = trace.clauses[trace.clause_of(now)];
    add(trace.cites_lines ? "clause" : "since", clause.line > 0 && trace.cites_lines
                                                    ? fmt::format("{}  (line {})", clause.text, clause.line)
                                                    : clause.text);
  }
  if (now.edge != none<Trace::EdgeId>) add("with", trace.edges[now.edge].bindings);
  if (now.node != none<Trace::NodeId>) {
    const Trace::Node& node = trace.nodes[now.node];
    if (node.box != none<Trace::BoxId>) add("in", trace.boxes[node.box].title);
    add("goal", traces::goal_text(node));
    const bool settled =
        std::none_of(trace.steps.begin() + static_cast<ptrdiff_t>(step) + 1, trace.steps.end(),
                     [&](const Trace::Step& later) { return later.node == now.node; });
    if (settled) add("outcome", traces::mark_text(node, trace.kind));
    if (settled) add("", node.detail);
  }
  if (now.row >= 0) {
    const Trace::Table& table = trace.tables.at(0);
    const auto& row = table.rows.at(now.row);
    for (size_t i = 0; i < std::min(row.size(), table.columns.size()); ++i)
      add(table.columns[i] + ":", row[i]);
  }
  if (trace.kind == Trace::Kind::derivation || now.h != none<Trace::SetId>)
    add("H", traces::set_text(trace, now.h));
  return out;
}

bool Stepper::forward() {
  if (at_end()) return false;
  ++at_;
  return true;
}

bool Stepper::back() {
  if (at_ == 0) return false;
  --at_;
  return true;
}

bool Stepper::over() {
  if (at_end()) return false;
  const auto skipped = opened_by(at_ + 1) != none<Trace::BoxId> ? opened_by(at_ + 1) : opened_by(at_);
  if (skipped == none<Trace::BoxId>) return forward();
  IdVector<Trace::BoxId, bool> within(trace_.boxes.size());
  for (const auto id : trace_.boxes.ids()) {
    const auto parent = trace_.boxes[id].parent;
    within[id] = id == skipped || (parent != none<Trace::BoxId> && within[parent]);
  }
  while (forward() && box_at(at_) != none<Trace::BoxId> && within[box_at(at_)]) {
  }
  return true;
}

void Stepper::to_end() { at_ = std::max<size_t>(trace_.steps.size(), 1) - 1; }

std::string Stepper::text() const {
  return trace_.steps.empty() ? "There are no steps.\n" : step_text(trace_, at_);
}

Trace::BoxId Stepper::box_at(size_t step) const {
  const auto node = trace_.steps[step].node;
  return node == none<Trace::NodeId> ? none<Trace::BoxId> : trace_.nodes[node].box;
}

/// The box that this step is the first to enter, other than the one where it all starts.
Trace::BoxId Stepper::opened_by(size_t step) const {
  for (size_t earlier = 0; earlier < step; ++earlier) {
    if (box_at(earlier) == box_at(step)) return none<Trace::BoxId>;
  }
  return step == 0 ? none<Trace::BoxId> : box_at(step);
}

}  // namespace abduce
