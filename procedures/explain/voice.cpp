#include "procedures/explain/voice.hpp"

#include "engine/program/names.hpp"
#include "engine/program/phrases.hpp"
#include "procedures/core/trace_builder.hpp"

namespace abduce {
namespace {

constexpr size_t literals_in_a_sentence = 12;

template <class Say>
std::vector<std::string> first_dozen(const std::vector<Spoken>& literals, Say say) {
  std::vector<std::string> texts;
  for (size_t i = 0; i < literals.size() && i <= literals_in_a_sentence; ++i)
    texts.push_back(i < literals_in_a_sentence ? std::invoke(say, literals[i]) : "…");
  return texts;
}

}  // namespace

Spoken::Spoken(Program& program, LiteralKind kind, Term atom, PrintStyle style) {
  style.length = TraceBuilder::text_length;
  const std::optional<std::string> phrase = phrase_for(program, kind, atom, style);
  has_phrase_ = phrase.has_value();
  text_ = phrase ? *phrase : literal_text(program, kind, atom, style);
  is_prose_ = has_phrase_ || (kind <= LiteralKind::negative && is_of_aggregate(program.role_of(atom)));
}

std::string names_of(const std::vector<Spoken>& literals) {
  return joined(first_dozen(literals, &Spoken::name));
}

std::vector<std::string> labels_of(const std::vector<Spoken>& literals) {
  return first_dozen(literals, &Spoken::label);
}

std::string claims_of(const std::vector<Spoken>& literals) {
  return joined(first_dozen(literals, &Spoken::holds), ", and ");
}

}  // namespace abduce
