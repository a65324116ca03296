// HTML: the page in viewer/, with the placed picture and the steps as its data.
#include <fmt/format.h>

#include <array>

#include "traces/layout/picture.hpp"
#include "traces/model/fold.hpp"
#include "traces/model/text.hpp"
#include "traces/model/wording.hpp"
#include "traces/writers/writers.hpp"
#include "viewer_page.hpp"

namespace abduce::traces {
namespace {

/// A JSON string without `<`, so that it can neither end the script element nor open a comment in it.
std::string script_string(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') out += '\\';
    out += c == '<' ? "\\u003c" : std::string(1, c);
  }
  return out + '"';
}

std::string user_string(std::string_view text) { return script_string(printable(text, 2000)); }

/// An index, or -1.
template <class Id>
int32_t script_index(Id id) {
  return static_cast<int32_t>(index(id));
}

template <class Items, class Convert>
std::string script_array(const Items& items, Convert convert) {
  std::string out = "[";
  for (const auto& item : items) out.append(out.size() > 1 ? "," : "").append(convert(item));
  return out + ']';
}

std::string script_rect(const Rect& rect) {
  return fmt::format(R"("x":{:.1f},"y":{:.1f},"w":{:.1f},"h":{:.1f})", rect.at.x, rect.at.y, rect.width,
                     rect.height);
}

/// [text, the style sheet's class]
std::string script_span(const Span& span) {
  constexpr std::array roles = {"", "selected", "strong", "detail", "hypotheses", "mark ", "mark detail"};
  return fmt::format(R"([{},"{}{}"])", script_string(span.text), roles.at(static_cast<size_t>(span.role)),
                     span.role == Span::Role::mark ? style_of(span.mark).name : "");
}

std::string script_label(const Label& label) {
  return fmt::format(
      R"({{{},"lines":{}}})", script_rect(label), script_array(label.lines, [](const Line& line) {
        return fmt::format(R"({{"size":{},"spans":{}}})", line.size, script_array(line.spans, script_span));
      }));
}

/// Written directly: a JSON tree of 100,000 nodes would take ten times the memory of its text.
class PageData {
 public:
  PageData(const Trace& trace, const Page& page)
      : trace_(trace), picture_(lay_out(trace, page)), timeline_(trace) {}

  /// `upright` is a second layout, or null.
  std::string write(const std::string& upright) const {
    return fmt::format(
        R"({{"title":{},"caption":{},"usesH":{},"legend":{},"clauses":{},"sets":{},"steps":{},"upright":{},{}}})",
        user_string(trace_.title), user_string(caption_text(trace_)),
        trace_.kind == Trace::Kind::derivation || !trace_.sets.empty(), script_label(picture_.legend),
        script_array(trace_.clauses, clause), script_array(trace_.sets, set),
        script_array(trace_.steps, [&](const Trace::Step& one) { return step(one); }), upright, layout());
  }

  std::string layout() const {
    return fmt::format(R"("boxes":{},"nodes":{},"edges":{},"tables":{})",
                       script_array(trace_.boxes.ids(), [&](auto id) { return box(id); }),
                       script_array(trace_.nodes.ids(), [&](auto id) { return node(id); }),
                       script_array(trace_.edges.ids(), [&](auto id) { return edge(id); }),
                       script_array(picture_.tables, [&](const auto& drawn) { return table(drawn); }));
  }

 private:
  static std::string clause(const Trace::Clause& clause) {
    return fmt::format(R"({{"text":{},"file":{},"line":{}}})", user_string(clause.text),
                       user_string(clause.file), clause.line);
  }

  static std::string set(const Trace::Set& set) {
    return fmt::format(R"({{"added":{},"rest":{}}})", user_string(set.added), script_index(set.rest));
  }

  std::string step(const Trace::Step& step) const {
    return fmt::format(R"({{"rule":{},"sentence":{},"node":{},"edge":{},"clause":{},"set":{},"row":{}}})",
                       user_string(step.rule), user_string(step.sentence), script_index(step.node),
                       script_index(step.edge), script_index(trace_.clause_of(step)), script_index(step.h),
                       step.row);
  }

  std::string box(Trace::BoxId id) const {
    const Picture::Box& drawn = picture_.boxes[id];
    return fmt::format(R"({{{},"label":{},"around":{},"bold":{},"drawn":{},"since":{}}})", script_rect(drawn),
                       script_label(drawn.label), script_index(drawn.around), trace_.boxes[id].bold,
                       drawn.drawn, timeline_.box[id]);
  }

  std::string node(Trace::NodeId id) const {
    const Picture::Node& drawn = picture_.nodes[id];
    return fmt::format(R"({{{},"label":{},"box":{},"border":"{}{}","goal":{},"since":{},"settled":{}}})",
                       script_rect(drawn), script_label(drawn.label), script_index(trace_.nodes[id].box),
                       name(drawn.border), drawn.shaded ? " shaded" : "",
                       user_string(goal_text(trace_.nodes[id])), timeline_.node[id], timeline_.mark[id]);
  }

  std::string edge(Trace::EdgeId id) const {
    const Trace::Edge& edge = trace_.edges[id];
    const Picture::Edge& drawn = picture_.edges[id];
    return fmt::format(
        R"({{"from":{},"to":{},"link":"{}","label":{},"points":{},"curved":{},"backwards":{},"since":{}}})",
        index(edge.from), index(edge.to), name(drawn.stroke), script_label(drawn.label),
        script_array(drawn.points, [](Point at) { return fmt::format("[{:.1f},{:.1f}]", at.x, at.y); }),
        drawn.curved, drawn.backwards, timeline_.edge[id]);
  }

  std::string table(const Picture::Table& drawn) const {
    const std::string rows = script_array(drawn.rows, [&](const std::vector<Label>& cells) {
      const size_t row = &cells - drawn.rows.data();
      return fmt::format(R"({{"cells":{},"rule":{:.1f},"since":{}}})", script_array(cells, script_label),
                         drawn.rules[row],
                         row == 0 ? 0 : timeline_.row(&drawn - picture_.tables.data(), row - 1));
    });
    return fmt::format(R"({{{},"label":{},"rows":{}}})", script_rect(drawn), script_label(drawn.title), rows);
  }

  const Trace& trace_;
  Picture picture_;
  Timeline timeline_;
};

}  // namespace

std::string to_html(const Trace& trace) {
  constexpr std::string_view slot = "TRACE_DATA";
  return std::string(viewer_page).replace(viewer_page.find(slot), slot.size(), viewer_data(trace));
}

}  // namespace abduce::traces

std::string abduce::viewer_data(const Trace& trace, uint32_t most) {
  if (most > 0 && trace.nodes.size() > most) return viewer_data(traces::fold(trace, most));
  using traces::PageData;
  constexpr size_t most_on_a_phone = 200;
  const std::string upright =
      trace.nodes.size() <= most_on_a_phone ? "{" + PageData(trace, traces::phone).layout() + "}" : "null";
  return PageData(trace, traces::screen).write(upright);
}
