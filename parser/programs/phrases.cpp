#include "parser/programs/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/strings.hpp"
#include "engine/program/clause_builder.hpp"

namespace abduce {
namespace {

std::vector<Phrase::Part> phrase_parts(const Program& program, const Sentence& sentence, Term atom,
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
    if (found == sentence.names.end() ||
        !program.terms.contains(atom, Term::variable(found - sentence.names.begin())))
      throw program.sources.error(location, fmt::format("`{}` is no variable of the atom before `::`", name));
    parts.push_back({std::string(text.substr(0, start)), Term::variable(found - sentence.names.begin()),
                     trimmed(inside.substr(std::min(colon + 1, inside.size())))});
    text.remove_prefix(end + 1);
  }
  parts.push_back({std::string(text)});
  return parts;
}

void declare_phrase(Program& program, const Sentence& sentence, Term declaration) {
  Terms& terms = program.terms;
  const Term words = terms.is(declaration, "::", 2) ? terms.argument(declaration, 1) : Term();
  if (!words || !words.is_structure() || terms.arity(words) != 0)
    throw program.sources.error(sentence.location,
                                "expected a sentence, as in: #pred flies(X) :: '@(X) can fly'");
  ClauseBuilder builder(program, sentence);
  const Term literal = terms.argument(declaration, 0);
  const std::optional<Term> negated = negated_term(terms, literal);
  const Term pattern = builder.atom(negated.value_or(literal));
  // Generated sentences have spaces to spare.
  const std::string text = joined(words_of(terms.text(terms.name(words))), " ");
  std::vector<Phrase::Part> parts = phrase_parts(program, sentence, pattern, text, builder.location(words));
  program.declare().phrases.push_back({pattern, negated.has_value(), std::move(parts)});
}

/// Whether the line can be passed over without the loss of a clause, wherever its quotes were meant to be.
bool holds_one_sentence(std::string_view line) {
  const std::string text = trimmed(line);
  const size_t end = std::min(text.find("'."), text.find("\"."));
  return end != std::string::npos &&
         (end + 2 == text.size() || trimmed(text.substr(end + 2)).starts_with('%'));
}

}  // namespace

void read_phrases(Loader& loader, TermReader& reader) {
  Program& program = loader.program;
  Operators operators = program.operators();
  operators.define_all(program.terms, "::", "xfx", 950);
  const std::string_view rest(reader.token().begin, reader.end() - reader.token().begin);
  const std::string_view line = rest.substr(0, rest.find('\n'));
  const auto warn = [&](const Error& error) {
    Diagnostic& warning = loader.document.warnings.emplace_back(error.diagnostics.at(0));
    warning.severity = Severity::warning;
    warning.message += "; the sentence is left out";
  };
  Sentence sentence;
  try {
    sentence = reader.read(operators);
  } catch (const Error& error) {
    if (!holds_one_sentence(line)) throw;
    warn(error);
    return reader.seek(line.data() + line.size());
  }
  for (const Term one : program.terms.operands(sentence.term, ",")) try {
      declare_phrase(program, sentence, one);
    } catch (const Error& error) {
      warn(error);
    }
}

}  // namespace abduce
