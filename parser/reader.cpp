#include "parser/reader.hpp"

#include <fmt/format.h>

#include <variant>

#include "engine/base/log.hpp"
#include "parser/readers.hpp"

namespace abduce {
namespace {

using Attempt = std::variant<Document, Error>;

Attempt attempt_in(const InputLanguage& language, ReadingTask& task) try {
  return language.read(task, language);
} catch (const Error& error) {
  return error;
}

/// A text can be in two languages, and some signs say no more than "not ours". So files that the chosen
/// language refuses may get a second. If that refuses them too, the first error stands.
Attempt read_in_second_language(ReadingTask& task, const Error& first) {
  const LanguageChoice& choice = task.choice;
  const InputLanguage* second = nullptr;
  Diagnostic remark = first.diagnostics[0];
  if (choice.is_open && choice.possible != nullptr) {
    second = choice.possible;
    remark.severity = Severity::note;
    remark.message = fmt::format("only {} has this, so the input is read in that", second->title);
    remark.excerpt.clear();
  } else if (choice.note && !choice.language->loss_as_ours.empty()) {
    second = &own_language();
    remark.severity = Severity::warning;
    remark.message += fmt::format("; so the input is not read in {}, and {}", choice.language->title,
                                  choice.language->loss_as_ours);
  }
  Attempt attempt = second == nullptr ? Attempt(first) : attempt_in(*second, task);
  Document* document = std::get_if<Document>(&attempt);
  if (document == nullptr) return first;
  document->warnings.insert(document->warnings.begin(), std::move(remark));
  return attempt;
}

Document read_in_chosen_language(ReadingTask& task) {
  LanguageChoice& choice = task.choice;
  const InputLanguage* first_choice = choice.language;
  Attempt attempt = attempt_in(*first_choice, task);
  // Only reading tells which files are included, and one of those may have a sign.
  if (choice.language != first_choice) attempt = attempt_in(*choice.language, task);
  if (const Error* error = std::get_if<Error>(&attempt)) {
    Attempt second = read_in_second_language(task, *error);
    if (Document* document = std::get_if<Document>(&second)) return std::move(*document);
    if (choice.follow(*error)) attempt = attempt_in(*choice.language, task);
  }
  if (const Error* error = std::get_if<Error>(&attempt)) throw Error(error->diagnostics);
  auto& document = std::get<Document>(attempt);
  if (choice.note) document.warnings.insert(document.warnings.begin(), *choice.note);
  return std::move(document);
}

size_t statements_in(const Document& document) {
  if (document.theory) return document.theory->statements.size();
  if (!document.aba) return document.program->clauses.size();
  return document.aba->assumptions.size() + document.aba->contraries.size() + document.aba->rules.size();
}

}  // namespace

Document read_document(const std::vector<Input>& inputs, const Reading& reading, Budget& budget) {
  size_t bytes = 0;
  size_t statements = 0;
  const Phase phase(budget, "reading",
                    [&] { return fmt::format("{} bytes, {} statements", bytes, statements); });
  ReadingTask task(inputs, reading, budget);
  Document document = read_in_chosen_language(task);
  bytes = task.bytes;
  statements = statements_in(document);
  return document;
}

}  // namespace abduce
