#include "library/json_proof.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "procedures/core/reasoner.hpp"

namespace abduce {
namespace {

/// Readers of JSON recurse, and so does this.
constexpr uint32_t deepest_json_proof = 200;

constexpr std::array kind_names{
    "answer",     "example",      "counterexample", "remark",    "step",        "instances",  "reasons",
    "reason",     "cases",        "case",           "claim",     "test",        "assumption", "left-out",
    "defeat",     "failure",      "undefined",      "attack",    "self-defeat", "denials",    "aggregate",
    "unprovable", "indefensible", "attempt",        "threat",    "answerable",  "clash",      "need",
    "violation",  "blame",        "culprit",        "too-costly"};
static_assert(kind_names.size() == index(Dispute::Kind::too_costly) + 1);

class ProofWriter {
 public:
  explicit ProofWriter(const Dispute& dispute) : dispute_(dispute) {}

  nlohmann::ordered_json tree(Dispute::NodeId id, uint32_t depth) {
    using Kind = Dispute::Kind;
    const Dispute::Node& node = dispute_.nodes[id];
    nlohmann::ordered_json object{{"kind", is_written_[id] ? "again" : kind_names.at(index(node.kind))},
                                  {"id", index(id)}};
    if (node.literal) object["literal"] = dispute_.text(node.literal);
    if (is_written_[id]) return object;
    if (node.literal || node.kind == Kind::attack) object["truth"] = name(node.truth);
    if (!node.text.empty() && node.kind != Kind::culprit) object["text"] = node.text;
    for (const Trace::ClauseId one : node.clauses) {
      const Trace::Clause& clause = dispute_.clauses[one];
      object["clauses"].push_back({{"text", clause.text}, {"file", clause.file}, {"line", clause.line}});
    }
    for (const Dispute::Literal one : node.body) object["body"].push_back(dispute_.text(one));
    if ((node.kind == Kind::attack || node.kind == Kind::attempt) && node.obstacle < node.body.size())
      object["obstacle"] = node.obstacle;
    if (node.others > 0) object["others"] = node.others;
    if (node.is_example) object["example"] = true;
    const bool has_room = depth < deepest_json_proof || node.below.empty();
    if (node.is_cut || !has_room) object["cut"] = true;
    if (!has_room) return object;
    is_written_[id] = true;
    for (const Dispute::NodeId child : node.below) object["children"].push_back(tree(child, depth + 1));
    return object;
  }

 private:
  const Dispute& dispute_;
  IdVector<Dispute::NodeId, bool> is_written_ = IdVector<Dispute::NodeId, bool>(dispute_.nodes.size());
};

}  // namespace

nlohmann::ordered_json json_proof(const Dispute& dispute) {
  return ProofWriter(dispute).tree(Dispute::root, 0);
}

std::string dumped(const nlohmann::ordered_json& value) {
  return value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace abduce
