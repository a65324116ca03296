#include "library/program_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

void list_file(const Sources::File& file, const TakeLine& take) {
  uint32_t number = 0;
  for (std::string_view rest = file.text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    const std::string_view text = line.substr(0, line.find_last_not_of(' ') + 1);
    if (!take(fmt::format("{:>3}{}{}", ++number, text.empty() ? "" : "  ", text))) return;
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
}

}  // namespace

void list_sources(const Workspace& workspace, const TakeLine& take) {
  for (size_t i = 0; i < workspace.file_count(); ++i) {
    const Sources::File& file = workspace.program().sources.files()[i];
    if (workspace.file_count() > 1) take("% " + file.name);
    list_file(file, take);
  }
}

void list_predicate(const Workspace& workspace, const std::string& name, const TakeLine& take) {
  const auto scope = workspace.program().open_scope();
  Program& program = *scope;
  const std::string wanted = name.ends_with('.') ? name.substr(0, name.size() - 1) : name;
  bool found = false;
  for (const PredicateId id : program.predicates.ids()) {
    const std::string text = predicate_text(program, id);
    if (text != wanted && text.substr(0, text.rfind('/')) != wanted) continue;
    for (const ClauseId clause : program.predicates[id].clauses) {
      if (!take(written_text(program, clause))) return;
    }
    found = found || !program.predicates[id].clauses.empty();
  }
  if (!found) throw Error(fmt::format("{} has no clause", wanted));
}

bool uses_name(const Workspace& workspace, const std::string& name) {
  const auto scope = workspace.program().open_scope();
  const Symbol symbol = scope->terms.symbol(name);
  if (index(symbol) >= workspace.program().terms.symbol_count()) return false;
  return !workspace.is_program() || std::ranges::any_of(scope->predicates, [&](const Predicate& one) {
    return scope->terms.name(one.functor) == symbol && (!one.clauses.empty() || one.declared);
  });
}

std::vector<std::string> predicate_names(const Workspace& workspace) {
  const auto scope = workspace.program().open_scope();
  Program& program = *scope;
  std::vector<std::string> names{"not ", "halt."};
  for (const Predicate& predicate : program.predicates) {
    if (predicate.role == Role::sentence) {
      for (const ClauseId clause : predicate.clauses)
        names.push_back(atom_text(program, program.clauses[clause].head));
    } else if (predicate.role <= Role::library && !predicate.clauses.empty()) {
      names.push_back(term_text(program, program.terms.constant(program.terms.name(predicate.functor))) +
                      (program.terms.arity(predicate.functor) > 0 ? "(" : ""));
    }
  }
  return names;
}

}  // namespace abduce
