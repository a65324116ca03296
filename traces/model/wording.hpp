// The words and signs that all formats share.
#pragma once

#include <string>
#include <string_view>

#include "traces/model/forest.hpp"

namespace abduce::traces {

struct MarkStyle {
  std::string_view name;     ///< as JSON spells it
  std::string_view sign;     ///< distinct without colour
  std::string_view meaning;  ///< for the legend
  std::string_view colour;   ///< RRGGBB, dark enough to print
};

const MarkStyle& style_of(Trace::Mark mark);
/// The legend's words, which for some marks depend on the kind of trace.
std::string_view meaning(Trace::Mark mark, Trace::Kind kind);
std::string_view name(Trace::Link link);
std::string_view name(Trace::Kind kind);
std::string_view name(Trace::Junction junction);
/// "∧ all of these" or "∨ one of these". Nothing unless several nodes are below this one.
std::string_view junction_text(const Trace& trace, const Forest& forest, Trace::NodeId node);

/// Whether the node is drawn as □.
bool is_empty_goal(const Trace::Node& node);
/// "← «p», not q", where the guillemets mark the selected literal.
std::string goal_text(const Trace::Node& node);
/// "✗ no clause matches". A mark without a note is given its meaning.
std::string mark_text(const Trace::Node& node, Trace::Kind kind);
/// "{not p, not q}"
std::string set_text(const Trace& trace, Trace::SetId set);
/// "H = {not p}", or "H gains not q" if H is long, or nothing if it is the same. Takes constant time.
std::string h_change(const Trace& trace, Trace::SetId before, Trace::SetId after);
/// "line 3", or the text of a clause that has no line, or nothing.
std::string clause_reference(const Trace& trace, Trace::ClauseId clause);
/// The caption, and a warning if recording stopped early.
std::string caption_text(const Trace& trace);

}  // namespace abduce::traces
