#include "tests/support/asking.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "engine/program/names.hpp"
#include "library/settings.hpp"
#include "procedures/proofs/render.hpp"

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

Loaded::Loaded(const std::string& text, Route route)
    : workspace(std::make_shared<const Workspace>(std::vector<Input>{{"test.lp", text}},
                                                  Loading{.route = route}, budget)) {}

std::unique_ptr<Run> Loaded::search(const std::string& goal, const Options& options) {
  return std::make_unique<Run>(workspace, GoalText{goal}, options, Budget(options.limits));
}

bool Loaded::holds(const std::string& goal, std::optional<Semantics> semantics, std::optional<Mode> mode) {
  const auto query = search(goal, {.semantics = semantics, .mode = mode});
  const bool answered = query->next().has_value();
  if (query->outcome().verdict == Verdict::unknown) throw std::runtime_error(query->outcome().detail);
  return answered;
}

Reply Loaded::ask(const std::string& goal, const std::string& flags) {
  Settings settings;
  std::istringstream words(flags);
  for (std::string option, value; words >> option >> value;) {
    if (option == "longest-turn") settings.options.limits.longest_turn = std::stoul(value);
    if (option != "longest-turn") settings.set(option, value);
  }
  view_ = settings.view;
  last_ = search(goal, settings.options);
  Reply reply;
  while (auto answer = last_->next()) {
    reply.answers.push_back(std::move(*answer));
    if (reply.answers.size() == settings.answers.value_or(1)) break;
  }
  reply.outcome = last_->outcome();
  return reply;
}

Trace Loaded::trace(const std::string& goal, const std::string& flags) {
  ask(goal, flags);
  return last_->trace(view_, 0, budget);
}

std::string Loaded::explain(const std::string& goal, const std::string& flags) {
  ask(goal, flags);
  return joined(proofs::sentences(last_->dispute(budget), false), "\n");
}

std::vector<Extension> Loaded::extensions(const std::string& semantics) {
  Settings settings;
  settings.set("semantics", semantics);
  return extensions(settings.options.semantics);
}

std::vector<Extension> Loaded::extensions(std::optional<Semantics> semantics) {
  ListingRun listing(workspace, {.semantics = semantics}, Budget());
  std::vector<Extension> all;
  while (auto one = listing.next()) all.push_back(std::move(*one));
  EXPECT_TRUE(listing.is_exhausted());
  remarks = listing.take_remarks();
  return all;
}

std::multiset<Texts> Loaded::models(std::optional<Semantics> semantics) {
  std::multiset<Texts> found;
  for (const Extension& one : extensions(semantics)) found.insert(as_set(one.true_atoms));
  return found;
}

Finding Loaded::check(const std::string& hypotheses, const std::string& goal) {
  return abduce::check(workspace, hypotheses, goal.empty() ? std::nullopt : std::optional(goal),
                       Criterion::admissibility, {}, budget);
}

Completeness Loaded::check_extension(const std::string& hypotheses, const std::string& semantics) {
  Settings settings;
  settings.set("semantics", semantics);
  return abduce::check(workspace, hypotheses, {}, Criterion::extension, settings.options, budget)
      .completeness.value_or(Completeness());
}

std::string difference(const std::multiset<Texts>& found, const std::multiset<Texts>& expected) {
  if (found == expected) return "";
  return "found " + testing::PrintToString(found) + ", expected " + testing::PrintToString(expected);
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
