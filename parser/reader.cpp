#include "parser/reader.hpp"

#include <fmt/format.h>

#include "engine/base/log.hpp"
#include "parser/clingo/clingo.hpp"
#include "parser/frameworks/frameworks.hpp"
#include "parser/programs/directives.hpp"
#include "parser/programs/programs.hpp"
#include "parser/prolog/library.hpp"
#include "parser/text/decoding.hpp"
#include "parser/theories/statements.hpp"

namespace abduce {
namespace {

/// Ends the reading of files in our own language, since one of them is clingo's.
struct OnlyClingos {
  Diagnostic note;
};

bool is_prolog_file(std::string_view name) { return name.ends_with(".pl") || name.ends_with(".P"); }

class DocumentReader {
 public:
  DocumentReader(std::vector<Input> inputs, const Reading& reading, Budget& budget)
      : inputs_(std::move(inputs)), reading_(reading), budget_(budget) {
    // Reading may have to start over, and a stream can be read only once.
    for (Input& input : inputs_) {
      std::error_code ignored;
      const bool stream = input.name == "-" || std::filesystem::is_fifo(input.name, ignored);
      if (stream && !input.text) input.text = read_bytes(input.name, budget);
    }
  }

  Document run() {
    if (reading_.format == Format::clingo || !reading_.constants.empty()) return as_clingos();
    try {
      return as_ours(reading_.format == Format::automatic);
    } catch (const OnlyClingos& sign) {
      return as_clingos_or_else_ours(sign.note);
    } catch (const InternalError&) {
      throw;
    } catch (const Error& error) {
      if (!may_be_clingos_) throw;
      return as_clingos_after(error);
    }
  }

  size_t bytes = 0;

 private:
  Document as_ours(bool surveys) {
    const bool as_program = reading_.format == Format::lp;
    std::optional<prolog::Names> names;
    const auto read_file = [&](Loader& loader, const Sources::File& file) {
      bytes += file.text.size();
      if (read_theory(loader, file) ||
          (!as_program && (read_framework_lines(loader, file) || read_flexable(loader, file))))
        return;
      loader.program.is_prolog = loader.program.is_prolog || is_prolog_file(file.name);
      if (surveys) survey(loader, file);
      read_clauses(loader, file, *names);
    };
    // A name may be used before the statement that gives it another meaning.
    std::set<std::string> constants;
    std::set<std::pair<std::string, uint32_t>> defined;
    while (true) {
      bytes = 0;
      Loader loader(read_file, budget_);
      Document& document = loader.document;
      Program& program = loader.program;
      names.emplace(program);
      for (const std::string& name : constants) program.terms.declare_constant(program.terms.symbol(name));
      for (const auto& [name, arity] : defined)
        program.predicates.edit(program.predicate(program.terms.functor(name, arity))).declared = true;
      for (const Input& input : inputs_) loader.read(input);
      declare_abducible_names(loader);
      const std::vector<Functor> mistaken = names->mistaken();
      for (const Functor one : mistaken)
        defined.emplace(program.terms.text(program.terms.name(one)), program.terms.arity(one));
      constants = loader.constants;
      if (loader.constant_came_late || !mistaken.empty()) continue;
      may_be_clingos_ = may_be_clingos_ && !loader.has_met_limit;
      loader.throw_errors();
      document.file_count = loader.program.sources.files().size();
      const bool could_be_clingos =
          std::exchange(may_be_clingos_, false);  // a framework's errors are its own
      if (!as_program && !document.aba && !document.theory) recognise_framework_facts(loader);
      may_be_clingos_ = could_be_clingos && !document.aba;
      if (!document.aba && !document.theory) finish_program(loader);
      loader.throw_errors();
      return std::move(document);
    }
  }

  /// Throws OnlyClingos, or warns of what clingo would read otherwise.
  void survey(Loader& loader, const Sources::File& file) {
    const bool is_prolog = is_prolog_file(file.name);
    clingo::Survey found = clingo::survey(file.name, file.text, budget_);
    if (!found.only_clingos && found.is_readable && !is_prolog) found.only_clingos = found.condition;
    if (found.only_clingos) {
      found.only_clingos->message =
          fmt::format("the input is read in clingo's language, since it has {}", found.only_clingos->message);
      throw OnlyClingos{*found.only_clingos};
    }
    if (!found.is_readable || is_prolog) return;
    may_be_clingos_ = may_be_clingos_ || found.may_be_clingos;
    if (!found.difference || !(file.name.ends_with(".lp") || file.name.ends_with(".asp"))) return;
    found.difference->severity = Severity::warning;
    found.difference->message +=
        "; --format clingo reads the file as clingo does, and --format lp ends this warning";
    loader.document.warnings.push_back(std::move(*found.difference));
  }

  Document as_clingos() {
    bytes = 0;
    clingo::Script script;
    const auto read_file = [&](Loader& loader, const Sources::File& file) {
      bytes += file.text.size();
      clingo::read_file(loader, file, script);
    };
    Loader loader(read_file, budget_);
    for (const Input& input : inputs_) loader.read(input);
    loader.throw_errors();
    loader.document.file_count = loader.program.sources.files().size();
    clingo::finish_script(loader, std::move(script), reading_.constants);
    prolog::add_library(loader.program);
    return std::move(loader.document);
  }

  Document as_clingos_with(Diagnostic note) {
    Document document = as_clingos();
    note.excerpt.clear();
    document.warnings.insert(document.warnings.begin(), std::move(note));
    return document;
  }

  /// Our own reader passes over an aggregate that no query reaches, so it opens some files that clingo
  /// refuses.
  Document as_clingos_or_else_ours(const Diagnostic& note) {
    std::vector<Diagnostic> refusal;
    if (auto document = attempt([&] { return as_clingos_with(note); }, refusal)) return std::move(*document);
    std::vector<Diagnostic> ours;
    std::optional<Document> document = attempt([&] { return as_ours(false); }, ours);
    if (!document) throw Error(refusal);
    refusal[0].severity = Severity::warning;
    refusal[0].message +=
        "; so the input is not read in clingo's language, and its aggregates have no meaning";
    document->warnings.insert(document->warnings.begin(), refusal[0]);
    return std::move(*document);
  }

  Document as_clingos_after(const Error& error) {
    Diagnostic note = error.diagnostics[0];
    note.severity = Severity::note;
    note.message = "only clingo's language has this, so the input is read in that";
    std::vector<Diagnostic> ignored;
    if (auto document = attempt([&] { return as_clingos_with(note); }, ignored)) return std::move(*document);
    throw Error(error.diagnostics);
  }

  template <class Read>
  static std::optional<Document> attempt(Read read, std::vector<Diagnostic>& errors) {
    try {
      return read();
    } catch (const InternalError&) {
      throw;
    } catch (const Error& error) {
      errors = error.diagnostics;
      return std::nullopt;
    }
  }

  std::vector<Input> inputs_;
  const Reading& reading_;
  Budget& budget_;
  bool may_be_clingos_ = false;
};

size_t statements_in(const Document& document) {
  if (document.theory) return document.theory->statements.size();
  if (!document.aba) return document.program->clauses.size();
  return document.aba->assumptions.size() + document.aba->contraries.size() + document.aba->rules.size();
}

}  // namespace

Document read_document(const std::vector<Input>& inputs, const Reading& reading, Budget& budget) {
  DocumentReader reader(inputs, reading, budget);
  size_t statements = 0;
  const Phase phase(budget, "reading",
                    [&] { return fmt::format("{} bytes, {} statements", reader.bytes, statements); });
  Document document = reader.run();
  statements = statements_in(document);
  return document;
}

}  // namespace abduce
