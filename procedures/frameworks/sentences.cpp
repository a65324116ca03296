#include "procedures/frameworks/sentences.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce::logics {

std::string written(const Program& program, const Sentence& sentence, Term part) {
  constexpr size_t longest = 2000;
  const auto variable = [&](uint32_t number) {
    return std::string(program.terms.text(sentence.names[number]));
  };
  return term_text(program, part, {variable, 1200, longest, true});
}

Error fault_in(const Program& program, const Sentence& sentence, Term part, std::string_view complaint) {
  const auto place = std::ranges::find(sentence.places, part, &Sentence::Place::term);
  return program.sources.error(place == sentence.places.end() ? sentence.location : place->location,
                               fmt::format("`{}` {}", written(program, sentence, part), complaint));
}

Diagnostic slip_in(const Program& program, const Sentence& sentence, Term part, std::string_view complaint) {
  Diagnostic warning = fault_in(program, sentence, part, complaint).diagnostics[0];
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
