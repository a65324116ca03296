#include "traces/model/wording.hpp"

#include <fmt/format.h>

#include <array>

namespace abduce::traces {
namespace {

std::string with_commas(const std::vector<std::string>& items) {
  std::string out;
  for (const std::string& item : items) out += (out.empty() ? "" : ", ") + item;
  return out;
}

}  // namespace

const MarkStyle& style_of(Trace::Mark mark) {
  static constexpr std::array<MarkStyle, 7> styles = {{
      {"plain", "", "", "000000"},
      {"success", "✓", "success", "15692F"},
      {"failure", "✗", "failure", "B3261E"},
      {"closed", "■", "attack fails", "1B4F9C"},
      {"loop", "↻", "loop cut", "6B2FA0"},
      {"limit", "⊘", "cut by a limit", "8F4B00"},
      {"active", "◆", "active or consistent leaf", "8F4B00"},
  }};
  return styles.at(static_cast<size_t>(mark));
}

std::string_view meaning(Trace::Mark mark, Trace::Kind kind) {
  return mark == Trace::Mark::active && kind != Trace::Kind::ptree ? "undefined" : style_of(mark).meaning;
}

std::string_view name(Trace::Link link) {
  return std::array{"step", "opens", "attack"}.at(static_cast<size_t>(link));
}

std::string_view name(Trace::Kind kind) {
  return std::array{"derivation", "ptree", "dispute", "graph", "labelling"}.at(static_cast<size_t>(kind));
}

std::string_view name(Trace::Junction junction) {
  return std::array{"", "all", "one"}.at(static_cast<size_t>(junction));
}

std::string_view junction_text(const Trace& trace, const Forest& forest, Trace::NodeId node) {
  const std::vector<Trace::EdgeId>& edges = forest.edges_out[node];
  if (edges.size() < 2) return "";
  if (trace.nodes[node].junction == Trace::Junction::one && trace.edges[edges[0]].link == Trace::Link::attack)
    return "∨ one of these would defeat it";
  return std::array{"", "∧ all of these", "∨ one of these"}.at(
      static_cast<size_t>(trace.nodes[node].junction));
}

bool is_empty_goal(const Trace::Node& node) {
  return node.literals.empty() && (node.mark == Trace::Mark::success || node.mark == Trace::Mark::failure);
}

std::string goal_text(const Trace::Node& node) {
  if (node.literals.empty()) return is_empty_goal(node) ? "□" : "";
  std::vector<std::string> literals = node.literals;
  if (node.selected >= 0) literals.at(node.selected) = "«" + literals.at(node.selected) + "»";
  return (node.goal ? "← " : "") + with_commas(literals);
}

std::string mark_text(const Trace::Node& node, Trace::Kind kind) {
  if (node.mark == Trace::Mark::plain) return node.note;
  return fmt::format("{} {}", style_of(node.mark).sign,
                     node.note.empty() ? meaning(node.mark, kind) : std::string_view(node.note));
}

std::string set_text(const Trace& trace, Trace::SetId set) {
  return "{" + with_commas(trace.members(set)) + "}";
}

std::string h_change(const Trace& trace, Trace::SetId before, Trace::SetId after) {
  constexpr int written_out = 3;
  if (before == after) return "";
  Trace::SetId rest = after;
  for (int i = 0; i < written_out && rest != none<Trace::SetId>; ++i) rest = trace.sets[rest].rest;
  if (rest == none<Trace::SetId>) return "H = " + set_text(trace, after);

  std::vector<std::string> added;
  for (rest = after; rest != before && added.size() < written_out; rest = trace.sets[rest].rest) {
    added.insert(added.begin(), trace.sets[rest].added);
  }
  return rest == before ? "H gains " + with_commas(added) : "H = {…, " + with_commas(added) + "}";
}

std::string clause_reference(const Trace& trace, Trace::ClauseId clause) {
  if (clause == none<Trace::ClauseId> || !trace.cites_lines) return "";
  const Trace::Clause& used = trace.clauses[clause];
  if (used.line == 0) return used.text;
  const std::string& first_file = trace.clauses.front().file;
  if (used.file == first_file || first_file.empty()) return fmt::format("line {}", used.line);
  return fmt::format("{}:{}", used.file.substr(used.file.rfind('/') + 1), used.line);
}

std::string caption_text(const Trace& trace) {
  if (!trace.truncated) return trace.caption;
  return trace.caption + (trace.caption.empty() ? "" : " ") + "(only the start of the search was recorded)";
}

}  // namespace abduce::traces
