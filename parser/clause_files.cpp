// From the files of a language of Prolog's terms to a document.
#include <utility>

#include "parser/frameworks/frameworks.hpp"
#include "parser/programs/directives.hpp"
#include "parser/programs/numbers.hpp"
#include "parser/readers.hpp"
#include "parser/theories/statements.hpp"

namespace abduce {
namespace {

/// What earlier readings of the same files have found out too late.
struct Foreknowledge {
  std::set<std::string> constants;
  std::set<std::pair<std::string, uint32_t>> defined;  ///< names that would otherwise be Prolog's
  std::optional<Numbers> numbers;
};

class ClauseFiles {
 public:
  ClauseFiles(ReadingTask& task, const InputLanguage& language) : task_(task), language_(language) {}

  /// A name may be used before the statement that gives it another meaning, and reading then starts over.
  Document run() {
    for (Foreknowledge known{.numbers = task_.reading.numbers};;) {
      Loader loader([this](Loader& own, const Sources::File& file) { read_file(own, file); }, task_.budget);
      names_.emplace(loader.program);
      if (language_.dialect.prepare != nullptr) language_.dialect.prepare(loader.program);
      apply(known, loader.program);
      task_.load(loader);
      if (is_overruled()) return {};
      if (language_.dialect.finish != nullptr) language_.dialect.finish(loader);
      loader.document.respell = language_.dialect.respell;
      declare_abducible_names(loader);
      if (!learn(loader, known)) return finish(loader);
    }
  }

 private:
  bool is_overruled() const { return heeds_signs_ && !task_.choice.is_open; }

  void read_file(Loader& loader, const Sources::File& file) {
    if (is_overruled()) return;
    task_.bytes += file.text.size();
    if (read_theory(loader, file)) return;
    if (may_be_framework_ && (read_framework_lines(loader, file) || read_flexable(loader, file))) return;
    if (is_ours_) adopt_conventions_of_name(loader, file);
    if (heeds_signs_) {
      for (const Diagnostic& warning : task_.choice.consider(file, task_.budget))
        loader.document.warnings.push_back(warning);
    }
    if (!is_overruled()) read_clauses(loader, file, *names_, language_.dialect);
  }

  static void apply(const Foreknowledge& known, Program& program) {
    for (const std::string& name : known.constants)
      program.terms.declare_constant(program.terms.symbol(name));
    for (const auto& [name, arity] : known.defined)
      program.predicates.edit(program.predicate(program.terms.functor(name, arity))).declared = true;
    program.numbers = known.numbers.value_or(program.numbers);
  }

  /// Whether the files must be read again.
  bool learn(Loader& loader, Foreknowledge& known) const {
    Program& program = loader.program;
    const std::vector<Functor> mistaken = names_->mistaken();
    for (const Functor one : mistaken)
      known.defined.emplace(program.terms.text(program.terms.name(one)), program.terms.arity(one));
    known.constants = loader.constants;
    const Numbers before = program.numbers;
    settle_numbers(loader, task_.reading.numbers);
    known.numbers = program.numbers;
    const bool has_misread_numbers = program.numbers != before && program.has_read_whole_decimal;
    return loader.constant_came_late || !mistaken.empty() || has_misread_numbers;
  }

  Document finish(Loader& loader) {
    Document& document = loader.document;
    if (loader.has_met_limit) task_.choice.possible = nullptr;
    loader.throw_errors();
    document.file_count = loader.program.sources.files().size();
    // A framework's errors are its own, and no reason to try another language.
    const InputLanguage* possible = std::exchange(task_.choice.possible, nullptr);
    if (may_be_framework_ && !document.aba && !document.theory) recognise_framework_facts(loader);
    if (!document.aba) task_.choice.possible = possible;
    if (!document.aba && !document.theory) {
      if (is_ours_ && !task_.reading.numbers) warn_of_changed_division(loader);
      finish_program(loader);
    }
    loader.throw_errors();
    return std::move(document);
  }

  ReadingTask& task_;
  const InputLanguage& language_;
  const bool is_ours_ = &language_ == &own_language();
  const bool may_be_framework_ = is_ours_ && task_.reading.format.empty();
  const bool heeds_signs_ = is_ours_ && task_.choice.is_open;
  std::optional<prolog::Names> names_;
};

}  // namespace

Document read_clause_files(ReadingTask& task, const InputLanguage& language) {
  return ClauseFiles(task, language).run();
}

}  // namespace abduce
