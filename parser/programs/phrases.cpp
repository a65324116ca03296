#include "parser/programs/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/strings.hpp"
#include "engine/program/clause_builder.hpp"

namespace abduce {
namespace {

std::vector<Phrase::Part> phrase_parts(const Program& program, const Sentence& sentence,
                                       std::string_view text, Location location) {
  std::vector<Phrase::Part> parts;
  for (size_t start = 0; (start = text.find("@(")) != std::string_view::npos;) {
    const size_t end = text.find(')', start);
    if (end == std::string_view::npos)
      throw program.sources.error(location, "`@(` has no `)` in this sentence");
    const std::string_view inside = text.substr(start + 2, end - start - 2);
    const size_t colon = std::min(inside.find(':'), inside.size());
    const std::string name = trimmed(inside.substr(0, colon));
    const auto found =
        std::ranges::find_if(sentence.names, [&](Symbol one) { return program.terms.text(one) == name; });
    if (found == sentence.names.end())
      throw program.sources.error(location, fmt::format("`{}` is no variable of the atom before `::`", name));
    parts.push_back({std::string(text.substr(0, start)), Term::variable(found - sentence.names.begin()),
                     trimmed(inside.substr(std::min(colon + 1, inside.size())))});
    text.remove_prefix(end + 1);
  }
  parts.push_back({std::string(text)});
  return parts;
}

}  // namespace

Operators phrase_operators(Program& program) {
  Operators table = program.operators();
  table.define_all(program.terms, "::", "xfx", 950);
  return table;
}

void declare_phrase(Program& program, const Sentence& sentence) {
  Terms& terms = program.terms;
  const Term words = terms.is(sentence.term, "::", 2) ? terms.argument(sentence.term, 1) : Term();
  if (!words || !words.is_structure() || terms.arity(words) != 0)
    throw program.sources.error(sentence.location,
                                "expected a sentence, as in: #pred flies(X) :: '@(X) can fly'.");
  ClauseBuilder builder(program, sentence);
  const Term literal = terms.argument(sentence.term, 0);
  const std::optional<Term> negated = negated_term(terms, literal);
  const Term pattern = builder.atom(negated.value_or(literal));
  program.declare().phrases.push_back(
      {pattern, negated.has_value(),
       phrase_parts(program, sentence, terms.text(terms.name(words)), builder.location(words))});
}

}  // namespace abduce
