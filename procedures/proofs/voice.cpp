#include "procedures/proofs/voice.hpp"

#include <fmt/format.h>

#include <functional>

#include "engine/base/strings.hpp"

namespace abduce::proofs {

std::string Voice::name(Literal literal) const {
  const bool is_prose =
      has_phrase(literal) || dispute_.subject(literal).sort == Dispute::Subject::Sort::aggregate;
  return is_prose ? "“" + label(literal) + "”" : label(literal);
}

std::string Voice::holds(Literal literal) const {
  const bool is_sentence =
      has_phrase(literal) || dispute_.subject(literal).sort == Dispute::Subject::Sort::test;
  return is_sentence ? label(literal) : name(literal) + " holds";
}

std::string Voice::fails(Literal literal) const {
  if (dispute_.subject(literal).sort == Dispute::Subject::Sort::test) return name(literal) + " is false";
  return has_phrase(literal) ? "it cannot be shown that " + label(literal) : name(literal) + " fails";
}

template <class Say>
std::vector<std::string> Voice::first_dozen(Literals literals, Say say) const {
  constexpr size_t dozen = 12;
  std::vector<std::string> texts;
  for (size_t i = 0; i < literals.size() && i <= dozen; ++i)
    texts.push_back(i < dozen ? std::invoke(say, this, literals[i]) : "…");
  return texts;
}

std::vector<std::string> Voice::labels(Literals literals) const {
  return first_dozen(literals, &Voice::label);
}

std::string Voice::names(Literals literals) const { return joined(first_dozen(literals, &Voice::name)); }

std::string Voice::claims(Literals literals) const {
  return joined(first_dozen(literals, &Voice::holds), ", and ");
}

std::string Voice::source(const Dispute::Node& node) const {
  std::vector<std::string> parts;
  for (const Trace::ClauseId clause : node.clauses) {
    const std::string& text = dispute_.citations[clause].text;
    if (!text.empty() && std::ranges::count(parts, text) == 0) parts.push_back(text);
  }
  return joined(parts, " and ");
}

std::string Voice::source(std::string_view word, const Dispute::Node& node) const {
  const std::string text = source(node);
  return text.empty() ? text : fmt::format(" {} {}", word, text);
}

}  // namespace abduce::proofs
