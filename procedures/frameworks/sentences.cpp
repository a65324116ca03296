#include "procedures/frameworks/sentences.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce::logics {

Error error_in(const Program& program, const Sentence& sentence, Term part, std::string_view complaint) {
  const auto place = std::ranges::find(sentence.places, part, &Sentence::Place::term);
  return program.sources.error(place == sentence.places.end() ? sentence.location : place->location,
                               fmt::format("`{}` {}", written(program, sentence, part), complaint));
}

Diagnostic warning_in(const Program& program, const Sentence& sentence, Term part,
                      std::string_view complaint) {
  Diagnostic warning = error_in(program, sentence, part, complaint).diagnostics[0];
  warning.severity = Severity::warning;
  return warning;
}

std::vector<std::pair<std::string, std::string>> bindings_text(const Program& program,
                                                               const Sentence& sentence,
                                                               const std::vector<Term>& values) {
  std::vector<std::pair<std::string, std::string>> found;
  for (size_t i = 0; i < values.size(); ++i) {
    const std::string_view variable = program.terms.text(sentence.names[i]);
    if (values[i] && !variable.starts_with('_')) found.emplace_back(variable, term_text(program, values[i]));
  }
  return found;
}

}  // namespace abduce::logics
