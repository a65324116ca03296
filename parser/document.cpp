#include "parser/document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/log.hpp"
#include "engine/program/clause_builder.hpp"
#include "engine/resolution/warnings.hpp"
#include "parser/document/loader.hpp"
#include "parser/programs/directives.hpp"
#include "parser/text/decoding.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce {
namespace {

struct LibraryPredicate {
  std::string_view name;
  uint32_t arity;
  std::string_view clauses;
};

constexpr std::array<LibraryPredicate, 4> library{{
    {"member", 2, "member(X,[X|_]).\nmember(X,[_|T]) :- member(X,T).\n"},
    {"append", 3, "append([],L,L).\nappend([H|T],L,[H|R]) :- append(T,L,R).\n"},
    {"length", 2, "length([],0).\nlength([_|T],N) :- count_down(N,M), length(T,M), N is M+1.\n"},
    {"between", 3, "between(Low,High,X) :- X = Low..High.\n"},
}};

void add_library(Loader& loader) {
  Program& program = loader.program;
  const Operators standard = Operators::standard(program.terms);
  for (const auto& [name, arity, clauses] : library) {
    const PredicateId id = program.predicate(program.terms.functor(name, arity));
    if (!program.predicates[id].clauses.empty() || program.predicates[id].declared) continue;
    TermReader reader(program, program.sources.add("library", std::string(clauses)), Dialect::library,
                      loader.budget);
    while (reader.token().kind != Token::end_of_text) {
      const Sentence clause = reader.read(standard);
      const auto parts = program.terms.operands(clause.term, ":-");
      ClauseBuilder(program, clause).for_library().add_rule(parts[0], parts.size() > 1 ? parts[1] : Term());
    }
    program.predicates[id].role = Role::library;
  }
}

void warn_of_lone_names(Loader& loader) {
  for (const auto& [name, location] : loader.lone_names) {
    loader.warn(location,
                fmt::format("{0} is a variable that occurs once, so it matches anything; for a name, write "
                            "it with a small letter or declare `#constant {0}.`, and otherwise write _{0}",
                            loader.program.terms.text(name)));
  }
}

}  // namespace

void Loader::read(const Input& input) {
  may_include_ = input.may_include;
  if (!input.text && input.name != "-") {
    std::error_code ignored;
    const auto canonical = std::filesystem::weakly_canonical(input.name, ignored);
    if (!seen_.insert(canonical.empty() ? std::filesystem::path(input.name) : canonical).second) return;
    document.paths.push_back(input.name);
  }
  const std::string name = input.name == "-" ? "<stdin>" : input.name;
  std::string text =
      decode(input.text ? *input.text : read_bytes(input.name, budget), name, document.warnings);
  const Sources::File& file = program.sources.add(name, std::move(text));
  if (document.aba)
    throw Error(Diagnostic{Severity::error, "a framework cannot be loaded with other files", name});
  if (read_theory(*this, file) || (!as_program_ && read_framework_lines(*this, file))) return;
  read_clauses(*this, file);
}

void Loader::include(const std::string& path, Location from) {
  if (!may_include_) throw program.sources.error(from, "this text may not include files");
  if (depth_ == max_include_depth) {
    throw program.sources.error(from, fmt::format("files are included more than {} deep", max_include_depth));
  }
  std::filesystem::path found = std::filesystem::path(program.sources.file(from).name).parent_path() / path;
  std::error_code ignored;
  for (const char* extension : {".pl", ".P"}) {
    const std::filesystem::path longer = found.string() + extension;
    if (!is_regular_file(found, ignored) && is_regular_file(longer, ignored)) found = longer;
  }
  if (!is_regular_file(found, ignored)) {
    throw program.sources.error(from,
                                fmt::format("cannot include {}: there is no such file", found.string()));
  }
  ++depth_;
  try {
    read({found == "-" ? "./-" : found.string()});
  } catch (const Error&) {
    --depth_;
    throw;
  }
  --depth_;
}

void Loader::report(const Error& error) {
  if (errors_.size() < max_errors)
    errors_.insert(errors_.end(), error.diagnostics.begin(), error.diagnostics.end());
  if (errors_.size() == max_errors) errors_.push_back({Severity::note, "further errors are not shown"});
  if (errors_.size() >= max_errors) throw_errors();
}

void Loader::warn(Location location, std::string message) {
  add_warning(document.warnings, program, location, std::move(message));
}

void Loader::throw_errors() const {
  if (!errors_.empty()) throw Error(errors_);
}

Document read_document(const std::vector<Input>& inputs, bool as_program, Budget& budget) {
  budget.set_phase("reading");
  std::vector<Input> repeatable = inputs;
  for (Input& input : repeatable) {
    std::error_code ignored;
    const bool stream = input.name == "-" || std::filesystem::is_fifo(input.name, ignored);
    if (stream && !input.text) input.text = read_bytes(input.name, budget);
  }
  for (std::set<std::string> constants;;) {
    Loader loader(as_program, budget);
    for (const std::string& name : constants)
      loader.program.terms.declare_constant(loader.program.terms.symbol(name));
    for (const Input& input : repeatable) loader.read(input);
    if (loader.constant_came_late) {
      constants = loader.constants;
      continue;
    }
    loader.throw_errors();
    loader.document.file_count = loader.program.sources.files().size();
    if (!as_program && !loader.document.aba && !loader.document.theory) recognise_framework_facts(loader);
    if (!loader.document.aba && !loader.document.theory) {
      declare_abducible_names(loader);
      drop_prolog_commands(loader);
      add_library(loader);
      warn_of_lone_names(loader);
      find_slips(loader.program, ClauseId{0}, loader.document.warnings);
    }
    loader.throw_errors();
    log_line("read {} clauses", loader.program.clauses.size());
    return std::move(loader.document);
  }
}

}  // namespace abduce
