#include "library/competition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/base/strings.hpp"
#include "library/commands.hpp"

namespace abduce {
namespace {

constexpr auto iccma_semantics = std::to_array<std::pair<std::string_view, Semantics>>({
    {"CO", Semantics::complete},
    {"PR", Semantics::preferred},
    {"ST", Semantics::stable},
    {"GR", Semantics::well_founded},
    {"SST", Semantics::semi_stable},
    {"STG", Semantics::max_cover},
    {"ID", Semantics::ideal},
});
/// In the order of IccmaTask::Kind.
constexpr std::array iccma_questions{"DC-", "DS-", "SE-"};

std::string witness_line(const Extension& extension) {
  return extension.hypotheses.empty() ? "w" : "w " + joined(extension.hypotheses, " ");
}

}  // namespace

std::string iccma_problems() {
  std::vector<std::string> tasks;
  for (const auto& [suffix, semantics] : iccma_semantics) {
    for (const char* question : iccma_questions) tasks.push_back(question + std::string(suffix));
  }
  return "[" + joined(tasks, ",") + "]";
}

IccmaTask::IccmaTask(const std::string& name) {
  const std::string prefix = name.substr(0, 3);
  const auto* question = std::ranges::find(iccma_questions, prefix);
  const auto* named = std::ranges::find_if(
      iccma_semantics, [&](const auto& one) { return one.first == name.substr(prefix.size()); });
  if (named == iccma_semantics.end() || question == iccma_questions.end())
    throw Error(fmt::format("there is no task `{}`; there are {}", name, iccma_problems()));
  kind = static_cast<Kind>(question - iccma_questions.begin());
  semantics = named->second;
}

std::vector<std::string> solve_iccma(const SharedWorkspace& workspace, const IccmaTask& task,
                                     const std::string& argument, Options options, const Budget& budget) {
  options.semantics = task.semantics;
  options.mode = task.kind == IccmaTask::Kind::skeptical ? Mode::skeptical : Mode::credulous;
  options.terse = true;
  options.witness = workspace->is_abstract();
  if (options.procedure == Procedure::automatic) options.procedure = Procedure::solver;
  if (task.kind == IccmaTask::Kind::some_extension) {
    const std::optional<Extension> found = ListingRun(workspace, options, budget).next();
    return {found ? witness_line(*found) : "NO"};
  }
  Run run(workspace, {argument, GoalText::Form::argument}, options, budget);
  const Outcome& outcome = run.outcome();
  if (workspace->is_abstract() && !outcome.diagnostics.empty())
    throw Error(fmt::format("the framework has no argument `{}`", argument));
  const auto answer = run.next();
  if (!answer && outcome.reason) throw Stopped(*outcome.reason, outcome.detail);
  std::vector<std::string> lines{answer ? "YES" : "NO"};
  const std::optional<Extension>& witness = answer ? answer->witness : outcome.counterexample;
  if (options.witness && witness) lines.push_back(witness_line(*witness));
  return lines;
}

}  // namespace abduce
