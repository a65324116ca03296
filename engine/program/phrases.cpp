#include "engine/program/phrases.hpp"

namespace abduce {
namespace {

/// As in s(CASP), a value with a type reads "the bird kiki", and a variable "a bird".
std::string value_text(const Program& program, Term value, const std::string& type, const PrintStyle& style) {
  const Terms& terms = program.terms;
  const bool is_word = value.is_structure() && terms.arity(value) == 0;
  std::string text = is_word ? std::string(terms.text(terms.name(value)).substr(0, style.length))
                             : term_text(program, value, style);
  if (type.empty()) return text;
  if (!value.is_variable()) return "the " + type + " " + text;
  return (type.find_first_of("aeiou") == 0 ? "an " : "a ") + type;
}

std::optional<std::string> own_phrase(const Program& program, Term atom, bool negative,
                                      const PrintStyle& style) {
  for (const Phrase& phrase : program.declared().phrases) {
    std::vector<Term> values;
    if (phrase.negative != negative || !program.terms.matches(phrase.pattern, atom, values)) continue;
    std::string text;
    for (const auto& [words, variable, type] : phrase.parts)
      text += words + (variable ? value_text(program, values[variable.number()], type, style) : "");
    return text;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> phrase_for(Program& program, LiteralKind kind, Term atom,
                                      const PrintStyle& style) {
  if (program.declared().phrases.empty() || kind > LiteralKind::negative) return std::nullopt;
  const Predicate& predicate = program.predicates[program.predicate_of(atom)];
  const bool negative = (kind == LiteralKind::negative) != (predicate.role == Role::complement);
  const bool is_assumable = predicate.abducible != Abducible::no;
  if (const Term shown = predicate.shown)
    atom = program.terms.substitute(
        shown, [&](uint32_t position) { return program.terms.argument(atom, position); });
  if (auto own = own_phrase(program, atom, negative, style)) return own;
  if (const auto positive = negative ? own_phrase(program, atom, false, style) : std::nullopt)
    return (is_assumable ? "it is not the case that " : "there is no evidence that ") + *positive;
  Terms& terms = program.terms;
  if (!atom.is_structure() || terms.kind(terms.name(atom)) != SymbolKind::negated) return std::nullopt;
  const Term plain = terms.rename(atom, terms.functor(terms.text(terms.name(atom)), terms.arity(atom)));
  const auto denied = own_phrase(program, plain, false, style);
  if (!denied) return std::nullopt;
  return (negative ? "it is not known to be false that " : "it is not the case that ") + *denied;
}

}  // namespace abduce
