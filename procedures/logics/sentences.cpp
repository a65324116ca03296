#include "procedures/logics/sentences.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/names.hpp"

namespace abduce::logics {

std::string written(const Program& program, const Sentence& sentence, Term part) {
  constexpr size_t longest = 2000;
  const auto variable = [&](uint32_t number) {
    return std::string(program.terms.text(sentence.names[number]));
  };
  return term_text(program, part, {variable, 1200, longest});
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

bool matches(const Terms& terms, Term pattern, Term instance, std::vector<Term>& values) {
  for (std::vector<std::pair<Term, Term>> open{{pattern, instance}}; !open.empty();) {
    const auto [general, special] = open.back();
    open.pop_back();
    if (general.is_variable()) {
      if (general.number() >= values.size()) values.resize(general.number() + 1);
      Term& value = values[general.number()];
      if (value && value != special) return false;
      value = special;
    } else if (general.is_ground() || !special.is_structure()) {
      if (general != special) return false;
    } else {
      if (terms.functor(general) != terms.functor(special)) return false;
      for (uint32_t i = 0; i < terms.arity(general); ++i) {
        open.emplace_back(terms.argument(general, i), terms.argument(special, i));
      }
    }
  }
  return true;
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
