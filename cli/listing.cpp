#include "cli/listing.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "engine/program/names.hpp"

namespace abduce {
namespace {

void print_file(const Sources::File& file) {
  uint32_t number = 0;
  for (std::string_view rest = file.text; !rest.empty() && !console::take_interrupt();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    console::line(fmt::format("{:>3}{}{}", ++number, line.empty() ? "" : "  ", line));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
}

}  // namespace

void print_listing(Workspace& workspace, const std::string& name) {
  Program& program = workspace.program();
  if (name.empty()) {
    for (size_t i = 0; i < workspace.file_count(); ++i) {
      if (workspace.file_count() > 1) console::line("% " + program.sources.files()[i].name);
      print_file(program.sources.files()[i]);
    }
    return;
  }
  const std::string wanted = name.ends_with('.') ? name.substr(0, name.size() - 1) : name;
  bool found = false;
  for (const PredicateId id : program.predicates.ids()) {
    const std::string text = predicate_text(program, id);
    if (program.predicates[id].of_query || (text != wanted && text.substr(0, text.rfind('/')) != wanted))
      continue;
    for (const ClauseId clause : program.predicates[id].clauses) console::line(clause_text(program, clause));
    found = found || !program.predicates[id].clauses.empty();
  }
  if (!found) throw Error(fmt::format("{} has no clause", wanted));
}

std::vector<std::string> predicate_names(Program& program) {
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
