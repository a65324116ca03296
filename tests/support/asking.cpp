#include "tests/support/asking.hpp"

#include <sstream>

#include "engine/program/names.hpp"
#include "library/settings.hpp"

namespace abduce::test {

Texts Reply::bindings() const {
  Texts rows;
  for (const Answer& answer : answers) {
    std::vector<std::string> values;
    for (const auto& binding : answer.bindings) values.push_back(binding.second);
    rows.insert(joined(values, ","));
  }
  return rows;
}

std::string Reply::verdict() const {
  if (outcome.verdict == Verdict::unknown)
    return std::string(name(outcome.reason.value_or(Reason::interrupted)));
  return outcome.verdict == Verdict::yes ? "yes" : "no";
}

Loaded::Loaded(const std::string& text) : workspace_({{"test.lp", text}}, false, budget_) {}

Reply Loaded::ask(const std::string& goal, const std::string& flags) {
  Settings settings;
  std::istringstream words(flags);
  for (std::string option, value; words >> option >> value;) settings.set(option, value);
  search_.reset();
  budget_ = Budget(settings.options.limits);
  search_ = workspace_.reasoner().query(workspace_.parse(goal),
                                        workspace_.reasoner().with_defaults(settings.options), budget_);
  Reply reply;
  while (auto answer = search_->next()) {
    reply.answers.push_back(std::move(*answer));
    if (reply.answers.size() == settings.answers.value_or(1)) break;
  }
  reply.outcome = search_->outcome();
  return reply;
}

Trace Loaded::trace(const std::string& goal, const std::string& flags) {
  ask(goal, flags);
  Budget budget;
  return search_->trace(budget);
}

std::string Loaded::explain(const std::string& goal, const std::string& flags) {
  ask(goal, flags);
  Budget budget;
  return joined(search_->explain(budget), "\n");
}

std::vector<Extension> Loaded::extensions(const std::string& semantics) {
  Settings settings;
  settings.set("semantics", semantics);
  std::vector<Extension> all;
  std::vector<Diagnostic> remarks;
  Budget budget;
  const auto take = [&](const Extension& one) {
    all.push_back(one);
    return true;
  };
  workspace_.reasoner().extensions(workspace_.reasoner().with_defaults(settings.options), budget, take,
                                   remarks);
  return all;
}

Finding Loaded::check(const std::vector<std::string>& hypotheses, const std::string& goal) {
  const auto parsed = [&](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(workspace_.parse(text));
  };
  Budget budget;
  return workspace_.reasoner().check(parsed(joined(hypotheses)), parsed(goal), budget);
}

std::string error_of(const std::string& text, const std::string& goal, const std::string& flags) {
  try {
    Loaded(text).ask(goal, flags);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace abduce::test
