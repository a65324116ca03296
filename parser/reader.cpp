#include "parser/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "engine/base/log.hpp"
#include "parser/clingo/clingo.hpp"
#include "parser/frameworks/frameworks.hpp"
#include "parser/languages.hpp"
#include "parser/programs/directives.hpp"
#include "parser/programs/numbers.hpp"
#include "parser/programs/programs.hpp"
#include "parser/prolog/library.hpp"
#include "parser/text/decoding.hpp"
#include "parser/theories/statements.hpp"

namespace abduce {
namespace {

/// Ends the reading in our own language, since a file has a certain sign of another.
struct OtherLanguage {
  const InputLanguage* language;
  Diagnostic note;
};

/// What earlier readings of the same files have found out too late.
struct Foreknowledge {
  std::set<std::string> constants;
  std::set<std::pair<std::string, uint32_t>> defined;  ///< names that would otherwise be Prolog's
  std::optional<Numbers> numbers;
};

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

  /// Each file is searched for signs before it is read. A second language is tried only if the first one
  /// refuses the files, since a text can be in both, and some signs say no more than "not ours".
  Document run() {
    if (!reading_.constants.empty()) return read_as(*language_named("clingo"));
    if (!reading_.format.empty()) return read_as(*language_named(reading_.format));
    try {
      return read_clauses_as(ours(), true);
    } catch (const OtherLanguage& sign) {
      return read_by_sign(sign);
    } catch (const Error& error) {
      if (possible_ == nullptr) throw;
      const std::string why = fmt::format("only {} has this, so the input is read in that", possible_->title);
      return second_try(*possible_, error, Severity::note, why);
    }
  }

  size_t bytes = 0;

 private:
  static const InputLanguage& ours() { return input_languages()[0]; }

  Document read_as(const InputLanguage& language) {
    bytes = 0;
    return language.reader == InputLanguage::Reader::clingo ? read_clingo()
                                                            : read_clauses_as(language, false);
  }

  Document read_by_sign(const OtherLanguage& sign) try {
    Document document = read_as(*sign.language);
    document.warnings.insert(document.warnings.begin(), sign.note);
    return document;
  } catch (const Error& error) {
    if (sign.language->loss_as_ours.empty()) throw;
    return second_try(ours(), error, Severity::warning,
                      fmt::format("{}; so the input is not read in {}, and {}", error.diagnostics[0].message,
                                  sign.language->title, sign.language->loss_as_ours));
  }

  /// If this fails too, the first error stands.
  Document second_try(const InputLanguage& language, const Error& first, Severity severity,
                      std::string message) try {
    Document document = read_as(language);
    Diagnostic remark = first.diagnostics[0];
    remark.severity = severity;
    remark.message = std::move(message);
    if (severity == Severity::note) remark.excerpt.clear();
    document.warnings.insert(document.warnings.begin(), std::move(remark));
    return document;
  } catch (const Error&) {
    throw Error(first.diagnostics);
  }

  /// Throws OtherLanguage.
  void look_for_signs(Loader& loader, const Sources::File& file) {
    for (const InputLanguage& language : input_languages()) {
      Signs signs = language.find_signs == nullptr ? Signs() : language.find_signs(file, budget_);
      if (signs.certain) {
        signs.certain->message =
            fmt::format("the input is read in {}, since it has {}", language.title, signs.certain->message);
        signs.certain->excerpt.clear();
        throw OtherLanguage{&language, *signs.certain};
      }
      if (signs.is_possible) possible_ = &language;
      if (signs.warning) loader.document.warnings.push_back(std::move(*signs.warning));
    }
  }

  /// A name may be used before the statement that gives it another meaning, and reading then starts over.
  Document read_clauses_as(const InputLanguage& language, bool looks_for_signs) {
    const bool may_be_framework = reading_.format.empty() && &language == &ours();
    std::optional<prolog::Names> names;
    const auto read_file = [&](Loader& loader, const Sources::File& file) {
      bytes += file.text.size();
      if (read_theory(loader, file) ||
          (may_be_framework && (read_framework_lines(loader, file) || read_flexable(loader, file))))
        return;
      if (&language == &ours()) adopt_conventions_of_name(loader.program, file.name);
      if (looks_for_signs) look_for_signs(loader, file);
      read_clauses(loader, file, *names);
    };
    for (Foreknowledge known{.numbers = reading_.numbers};;) {
      bytes = 0;
      Loader loader(read_file, budget_);
      names.emplace(loader.program);
      if (language.prepare != nullptr) language.prepare(loader.program);
      apply(known, loader.program);
      for (const Input& input : inputs_) loader.read(input);
      declare_abducible_names(loader);
      if (!learn(loader, *names, known)) return finish(loader, may_be_framework);
    }
  }

  static void apply(const Foreknowledge& known, Program& program) {
    for (const std::string& name : known.constants)
      program.terms.declare_constant(program.terms.symbol(name));
    for (const auto& [name, arity] : known.defined)
      program.predicates.edit(program.predicate(program.terms.functor(name, arity))).declared = true;
    program.numbers = known.numbers.value_or(program.numbers);
  }

  /// Whether the files must be read again.
  bool learn(Loader& loader, const prolog::Names& names, Foreknowledge& known) const {
    Program& program = loader.program;
    const std::vector<Functor> mistaken = names.mistaken();
    for (const Functor one : mistaken)
      known.defined.emplace(program.terms.text(program.terms.name(one)), program.terms.arity(one));
    known.constants = loader.constants;
    const Numbers before = program.numbers;
    settle_numbers(loader, reading_.numbers);
    known.numbers = program.numbers;
    const bool has_misread_numbers = program.numbers != before && program.has_read_whole_decimal;
    return loader.constant_came_late || !mistaken.empty() || has_misread_numbers;
  }

  Document finish(Loader& loader, bool may_be_framework) {
    Document& document = loader.document;
    if (loader.has_met_limit) possible_ = nullptr;
    loader.throw_errors();
    document.file_count = loader.program.sources.files().size();
    const InputLanguage* possible = std::exchange(possible_, nullptr);  // a framework's errors are its own
    if (may_be_framework && !document.aba && !document.theory) recognise_framework_facts(loader);
    if (!document.aba) possible_ = possible;
    if (!document.aba && !document.theory) finish_program(loader);
    loader.throw_errors();
    return std::move(document);
  }

  Document read_clingo() {
    clingo::Script script;
    const auto read_file = [&](Loader& loader, const Sources::File& file) {
      bytes += file.text.size();
      clingo::read_file(loader, file, script);
    };
    Loader loader(read_file, budget_);
    loader.needs_clauses_for_sums = reading_.needs_clauses_for_sums;
    if (reading_.inclusions) loader.earlier_inclusions = &*reading_.inclusions;
    for (const Input& input : inputs_) loader.read(input);
    loader.throw_errors();
    loader.document.file_count = loader.program.sources.files().size();
    clingo::finish_script(loader, std::move(script), reading_.constants);
    prolog::add_library(loader.program);
    if (reading_.numbers == Numbers::rational)
      loader.warn(none<Location>, "--numbers has no effect, since clingo's language has only integers");
    if (loader.program.has_bare_sums()) keep_inputs(loader.document);
    return std::move(loader.document);
  }

  /// An input without a text among the sources was passed over, as another name of a file that had been read.
  void keep_inputs(Document& document) const {
    const auto keep_text = [&](Input& input) {
      const auto& files = document.program->sources.files();
      const auto file = std::ranges::find(files, input.name, &Sources::File::name);
      if (input.text || file == files.end()) return;
      input.text = file->text;
      input.is_edited = true;
    };
    document.inputs = inputs_;
    for (Input& input : document.inputs) keep_text(input);
    for (auto& inclusion : document.inclusions) keep_text(inclusion.second);
    std::erase_if(document.inputs, [](const Input& input) { return !input.text; });
    std::erase_if(document.inclusions, [](const auto& inclusion) { return !inclusion.second.text; });
  }

  std::vector<Input> inputs_;
  const Reading& reading_;
  Budget& budget_;
  const InputLanguage* possible_ = nullptr;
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
