#include "parser/language_choice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "parser/frameworks/frameworks.hpp"
#include "parser/theories/statements.hpp"

namespace abduce {
namespace {

LanguageChoice chosen_by_name(std::string_view name) {
  LanguageChoice choice;
  choice.language = language_named(name);
  choice.is_open = false;
  return choice;
}

}  // namespace

const std::vector<Diagnostic>& LanguageChoice::consider(const Sources::File& file, Budget& budget) {
  const auto [at, is_new] = warnings_.try_emplace({file.name, file.text.size()});
  std::vector<Diagnostic>& warnings = at->second;
  if (!is_new) return warnings;
  for (const InputLanguage& other : input_languages()) {
    if (!is_open || other.find_signs == nullptr) continue;
    Signs signs = other.find_signs(file, budget);
    if (signs.is_possible) possible = &other;
    if (signs.warning) warnings.push_back(std::move(*signs.warning));
    if (signs.foreign) foreign_.emplace_back(&other, std::move(*signs.foreign));
    if (signs.is_likelier) likelier_.insert(&other);
    if (signs.certain) settle(other, std::move(*signs.certain));
  }
  return warnings;
}

bool LanguageChoice::follow(const Error& refusal) {
  std::stable_partition(foreign_.begin(), foreign_.end(),
                        [&](const auto& one) { return likelier_.contains(one.first); });
  for (const auto& [other, sign] : foreign_) {
    // An operator that starts a line is missed at the end of the line before.
    const auto is_there = [&, &sign = sign](const Diagnostic& error) {
      return error.file == sign.file && (error.line == sign.line || error.line + 1 == sign.line);
    };
    if (is_open && std::ranges::any_of(refusal.diagnostics, is_there)) return settle(*other, sign), true;
  }
  return false;
}

void LanguageChoice::settle(const InputLanguage& other, Diagnostic sign) {
  language = &other;
  is_open = false;
  note = std::move(sign);
  note->message = fmt::format("the input is read in {}, since it has {}", other.title, note->message);
  note->excerpt.clear();
}

LanguageChoice choose_language(const Reading& reading, std::span<const InputText> texts, Budget& budget) {
  if (!reading.constants.empty()) return chosen_by_name("clingo");
  if (!reading.format.empty()) return chosen_by_name(reading.format);
  LanguageChoice choice;
  for (const InputText& text : texts) {
    // What would be a sign in a program is none in a theory or a framework, or in the files that follow one.
    if (starts_theory(text.file) || has_framework_lines(text.file) || may_be_flexable(text.file)) break;
    choice.consider(text.file, budget);
  }
  return choice;
}

}  // namespace abduce
