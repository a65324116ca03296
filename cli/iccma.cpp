#include "cli/iccma.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/console.hpp"
#include "engine/program/names.hpp"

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
constexpr std::array iccma_questions{"DC-", "DS-", "SE-"};

void print_witness(const Extension& extension) {
  console::line(extension.hypotheses.empty() ? "w" : "w " + joined(extension.hypotheses, " "));
}

/// A tgf name may be any word, which the term syntax would misread.
Sentence argument_named(Workspace& workspace, const std::string& name) {
  Program& program = workspace.program();
  const Term whole = program.terms.constant(name);
  if (program.has_sentence(whole)) return {whole};
  Sentence sentence = workspace.parse(name, "-a");
  const bool is_builtin = builtin_kind(program.terms, sentence.term) && !program.has_sentence(sentence.term);
  if (!sentence.term.is_ground() || is_builtin)
    throw program.sources.error(sentence.location, "the framework has no such argument");
  return sentence;
}

}  // namespace

std::string iccma_problems() {
  std::vector<std::string> tasks;
  for (const auto& [suffix, semantics] : iccma_semantics) {
    for (const char* question : iccma_questions) tasks.push_back(question + std::string(suffix));
  }
  return "[" + joined(tasks, ",") + "]";
}

Status run_iccma(Session& session, const std::string& task, const std::string& file,
                 const std::optional<std::string>& argument) {
  const std::string question = task.substr(0, 3);
  const auto* named = std::ranges::find_if(
      iccma_semantics, [&](const auto& one) { return one.first == task.substr(question.size()); });
  if (named == iccma_semantics.end() || std::ranges::count(iccma_questions, question) == 0) {
    throw Error(fmt::format("there is no task `{}`; there are {}", task, iccma_problems()));
  }
  if (file.empty()) throw Error("the task needs a framework: -f FILE");
  if (question != "SE-" && !argument) throw Error("the task needs a query: -a ARGUMENT");
  session.load({file});
  Workspace& workspace = session.workspace();
  if (!workspace.is_framework())
    throw Error(Diagnostic{Severity::error, "this is not an argumentation framework", file});
  workspace.spell_names_as_in_file();

  Options options = session.settings.options;
  options.semantics = named->second;
  options.mode = question == "DS-" ? Mode::skeptical : Mode::credulous;
  options.terse = true;
  options.witness = workspace.is_abstract();
  if (options.procedure == Procedure::automatic) options.procedure = Procedure::solver;
  if (question == "SE-") {
    bool found = false;
    std::vector<Diagnostic> ignored;
    workspace.reasoner().extensions(
        options, session.budget(),
        [&](const Extension& extension) {
          print_witness(extension);
          found = true;
          return false;
        },
        ignored);
    if (!found) console::line("NO");
    return Status::yes;
  }

  const auto search =
      workspace.reasoner().query(argument_named(workspace, argument.value_or("")), options, session.budget());
  Outcome& outcome = search->outcome();
  if (workspace.is_abstract() && !outcome.diagnostics.empty())
    throw Error(fmt::format("the framework has no argument `{}`", argument.value_or("")));
  const auto answer = search->next();
  if (!answer && outcome.reason) throw Stopped(*outcome.reason, outcome.detail);
  console::line(answer ? "YES" : "NO");
  if (answer && answer->witness) print_witness(*answer->witness);
  if (!answer && options.witness && outcome.counterexample) print_witness(*outcome.counterexample);
  return Status::yes;
}

}  // namespace abduce
