// Each reply is one JSON object on one line.
#include <nlohmann/json.hpp>

#include "library/json_proof.hpp"
#include "library/replies.hpp"

namespace abduce {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(const std::optional<bool>& value) { return value ? Json(*value) : Json(); }

Json as_json(const NamedValues& bindings) {
  Json object = Json::object();
  for (const auto& [variable, value] : bindings) object[variable] = value;
  return object;
}

Json as_json(const Extension& extension) {
  Json object{{"true", extension.true_atoms},
              {"undefined", extension.undefined},
              {"hypotheses", extension.hypotheses}};
  if (extension.partial) object["partial"] = true;
  if (!extension.cost.empty()) object["cost"] = extension.cost;
  return object;
}

Json as_json(const Outcome& outcome) {
  Json object{{"verdict", name(outcome.verdict)}};
  if (outcome.reason) object.update({{"reason", name(*outcome.reason)}, {"detail", outcome.detail}});
  if (outcome.domain) object["domain"] = name(*outcome.domain);
  if (outcome.truth) object["truth"] = name(*outcome.truth);
  for (const NamedValues& one : outcome.undefined) object["undefined"].push_back(as_json(one));
  if (outcome.vacuous) object["vacuous"] = true;
  if (!outcome.cost.empty()) object["cost"] = outcome.cost;
  return object;
}

class JsonReplies : public Replies {
 public:
  JsonReplies(std::function<void(std::string_view)> write, bool with_remarks)
      : write_(std::move(write)), has_remarks_(with_remarks) {}

  bool has_remarks() const override { return has_remarks_; }

  void answer(const Answer& answer) override {
    Json object{{"bindings", as_json(answer.bindings)},
                {"hypotheses", answer.hypotheses},
                {"abduced", answer.abduced},
                {"admissible", or_null(answer.admissible)}};
    if (answer.instance) {
      object["constraints"] = answer.constraints;
      object["instance"] = {{"bindings", as_json(answer.instance->bindings)},
                            {"abduced", answer.instance->abduced}};
    }
    if (!answer.finding.empty()) object["finding"] = answer.finding;
    if (has_remarks_) object["other_hypotheses"] = answer.other_hypotheses();
    answers_ += (answers_.empty() ? "" : ",") + dumped(object);
  }

  void end_query(const Outcome& outcome, const Options& options, uint64_t /*answers*/, bool exhausted,
                 const Explanation& explanation) override {
    Json reply = as_json(outcome);
    reply["semantics"] = name(options.semantics.value_or(Semantics::preferred));
    reply["mode"] = name(options.mode.value_or(Mode::credulous));
    reply["procedure"] = name(outcome.procedure);
    reply["exhausted"] = exhausted;
    if (outcome.counterexample) reply["counterexample"] = as_json(*outcome.counterexample);
    if (explanation.dispute != nullptr)
      reply.update({{"explanation", explanation.lines}, {"proof", json_proof(*explanation.dispute)}});
    if (has_remarks_) reply["remarks"] = outcome.remarks;
    std::string text = dumped(reply);
    text.pop_back();  // the answers are text already, which takes a tenth of the memory
    write_(text + ",\"answers\":[");
    write_(std::exchange(answers_, ""));
    line("]}");
  }

  void conflict(const Answer& answer) override {
    conflicts_.push_back(answer.abduced);
    constraints_.push_back(answer.constraints);
  }

  void end_conflicts(const Outcome& outcome, uint64_t /*count*/, bool exhausted) override {
    Json reply{{"conflicts", std::exchange(conflicts_, {})}, {"exhausted", exhausted}};
    if (!std::ranges::all_of(constraints_, &std::vector<std::string>::empty))
      reply["constraints"] = constraints_;
    constraints_.clear();
    if (outcome.domain) reply["domain"] = name(*outcome.domain);
    if (outcome.reason) reply.update({{"verdict", "unknown"}, {"reason", name(*outcome.reason)}});
    line(dumped(reply));
  }

  void extension(const Extension& extension, uint64_t number) override {
    cost_ = extension.cost;
    write_((number == 1 ? "{\"extensions\":[" : ",") + dumped(as_json(extension)));
  }

  void end_extensions(const Options& options, uint64_t count, bool exhausted,
                      std::optional<Reason> reason) override {
    Json rest{{"exhausted", exhausted},
              {"semantics", name(options.semantics.value_or(Semantics::preferred))}};
    if (!cost_.empty()) rest["cost"] = std::exchange(cost_, {});
    if (reason) rest.update({{"verdict", "unknown"}, {"reason", name(*reason)}});
    line((count == 0 ? "{\"extensions\":[]," : "],") + dumped(rest).substr(1));
  }

  void comparison(const Comparison& table) override {
    Json rows = Json::array();
    for (const auto& row : table.rows) {
      rows.push_back({{"semantics", name(row.semantics)},
                      {"credulous", as_json(row.credulous)},
                      {"skeptical", as_json(row.skeptical)}});
      if (has_remarks_) rows.back()["name"] = table.name_of(row);
    }
    line(dumped({{"comparison", rows}}));
  }

  void finding(const Finding& finding) override {
    Json reply{{"verdict", name(finding.verdict())},
               {"admissible", or_null(finding.admissible)},
               {"derives_goal", or_null(finding.derives_goal)},
               {"reasons", finding.reasons}};
    if (!finding.lacks.empty()) reply["lacks"] = finding.lacks;
    if (finding.is_explanation) reply["explains"] = *finding.is_explanation;
    if (const auto& found = finding.completeness)
      reply.update({{"extension", found->is_extension}, {"missing", found->missing}});
    line(dumped(reply));
  }

  void analysis(const Analysis& analysis) override {
    Json reply;
    Json witnesses = Json::object();
    const auto add = [&](const char* key, const Analysis::Property& property) {
      reply[key] = or_null(property.holds);
      if (!property.witness.empty()) witnesses[key] = property.witness;
    };
    add("stratified", analysis.stratified);
    add("locally_stratified", analysis.locally_stratified);
    add("order_consistent", analysis.order_consistent);
    reply.update({{"witnesses", witnesses}, {"consequence", analysis.consequence}});
    if (analysis.stop) reply["reason"] = name(analysis.stop->reason);
    line(dumped(reply));
  }

  void stopped(Reason reason) override {
    line(dumped({{"verdict", "unknown"}, {"reason", name(reason)}, {"answers", Json::array()}}));
  }

 private:
  void line(const std::string& text) { write_(text + "\n"); }

  std::function<void(std::string_view)> write_;
  bool has_remarks_;
  std::string answers_;
  std::vector<int64_t> cost_;
  std::vector<std::vector<std::string>> conflicts_;
  std::vector<std::vector<std::string>> constraints_;  ///< of each of those
};

}  // namespace

std::unique_ptr<Replies> json_replies(std::function<void(std::string_view)> write, bool with_remarks) {
  return std::make_unique<JsonReplies>(std::move(write), with_remarks);
}

}  // namespace abduce
