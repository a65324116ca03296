#include "library/workspace.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "procedures/query/reasoners.hpp"

namespace abduce {

Workspace::Workspace(const std::vector<Input>& inputs, bool as_program, Budget& budget)
    : document_(read_document(inputs, as_program, budget)),
      is_framework_(document_.aba),
      is_abstract_(document_.aba && document_.aba->abstract),
      file_count_(document_.file_count),
      reasoner_(
          make_reasoner(program(), std::exchange(document_.aba, std::nullopt), document_.theory, budget)) {}

ProgramReasoner& Workspace::normal(std::string_view what) {
  auto* found = dynamic_cast<ProgramReasoner*>(reasoner_.get());
  if (found == nullptr) {
    throw Error(
        fmt::format("{} needs a normal or abductive program, or a flat framework; for this input there are "
                    "query, extensions, compare and check",
                    what));
  }
  return *found;
}

std::optional<Diagnostic> Workspace::note_on_default() const {
  const Program& loaded = *document_.program;
  if (loaded.general_rules.empty() || !loaded.hypotheses.empty() || !loaded.priorities.empty())
    return std::nullopt;
  return loaded.sources.at(
      loaded.clauses[loaded.general_rules[0].clause].location, Severity::note,
      "this head makes the file a general program, so the default semantics is max-cover and not preferred; "
      "-s chooses one");
}

void Workspace::protect_inputs(const std::string& path) const {
  std::error_code ignored;
  // A picture's DOT is kept beside it when Graphviz is missing.
  for (const auto& target :
       {std::filesystem::path(path), std::filesystem::path(path).replace_extension(".dot")}) {
    for (const std::string& input : document_.paths) {
      if (equivalent(target, input, ignored))
        throw Error(fmt::format("the trace would overwrite the input {}; choose another name", input));
    }
  }
}

}  // namespace abduce
