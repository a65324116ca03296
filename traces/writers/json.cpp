// JSON: the whole trace with named fields.
#include <nlohmann/json.hpp>

#include "traces/model/wording.hpp"
#include "traces/writers/writers.hpp"

namespace abduce::traces {
namespace {

using Json = nlohmann::ordered_json;

template <class Id>
Json reference(Id id) {
  return id == none<Id> ? Json() : Json(index(id));
}

Json position_or_null(int32_t position) { return position < 0 ? Json() : Json(position); }

std::string dump(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// One item a line, which keeps a large trace readable and never holds it twice in memory.
template <class Items, class Convert>
void add_array(std::string& out, std::string_view key, const Items& items, Convert convert) {
  out.append(",\n\"").append(key).append("\": [");
  const char* separator = "\n  ";
  for (const auto& item : items) {
    out.append(separator).append(dump(convert(item)));
    separator = ",\n  ";
  }
  out += ']';
}

}  // namespace

std::string to_json(const Trace& trace) {
  std::string out = dump({{"kind", name(trace.kind)},
                          {"title", trace.title},
                          {"caption", trace.caption},
                          {"truncated", trace.truncated}});
  out.pop_back();
  add_array(out, "clauses", trace.clauses, [](const Trace::Clause& clause) -> Json {
    return {{"text", clause.text}, {"file", clause.file}, {"line", clause.line}};
  });
  add_array(out, "sets", trace.sets, [](const Trace::Set& set) -> Json {
    return {{"added", set.added}, {"rest", reference(set.rest)}};
  });
  add_array(out, "boxes", trace.boxes, [](const Trace::Box& box) -> Json {
    return {{"parent", reference(box.parent)}, {"bold", box.bold}, {"title", box.title}};
  });
  add_array(out, "nodes", trace.nodes, [](const Trace::Node& node) -> Json {
    return {{"box", reference(node.box)},
            {"literals", node.literals},
            {"goal", node.goal},
            {"selected", position_or_null(node.selected)},
            {"mark", style_of(node.mark).name},
            {"note", node.note},
            {"h", reference(node.h)},
            {"bold", node.bold},
            {"detail", node.detail},
            {"junction", node.junction == Trace::Junction::unsaid ? Json() : Json(name(node.junction))}};
  });
  add_array(out, "edges", trace.edges, [](const Trace::Edge& edge) -> Json {
    return {{"from", index(edge.from)}, {"to", index(edge.to)}, {"link", name(edge.link)},
            {"cross", edge.cross},      {"rule", edge.rule},    {"clause", reference(edge.clause)},
            {"bindings", edge.bindings}};
  });
  add_array(out, "tables", trace.tables, [](const Trace::Table& table) -> Json {
    return {{"title", table.title},
            {"columns", table.columns},
            {"rows", table.rows},
            {"decisive", position_or_null(table.decisive)}};
  });
  add_array(out, "steps", trace.steps, [&](const Trace::Step& step) -> Json {
    return {{"rule", step.rule},
            {"sentence", step.sentence},
            {"node", reference(step.node)},
            {"edge", reference(step.edge)},
            {"clause", reference(trace.clause_of(step))},
            {"h", reference(step.h)},
            {"row", position_or_null(step.row)}};
  });
  return out + "}\n";
}

}  // namespace abduce::traces
