#include "parser/prolog/grammar_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/clause_builder.hpp"
#include "engine/terms/characters.hpp"

namespace abduce::prolog {

Term extended(Terms& terms, Term closure, std::span<const Term> more) {
  std::vector<Term> arguments(terms.arguments(closure).begin(), terms.arguments(closure).end());
  arguments.insert(arguments.end(), more.begin(), more.end());
  return terms.make(terms.functor(terms.name(closure), arguments.size()), arguments);
}

Term GrammarTranslator::fresh() {
  sentence_.names.push_back(terms_.symbol(fmt::format("{}{}", prefix_, count_++)));
  return Term::variable(sentence_.names.size() - 1);
}

Term GrammarTranslator::rule(Term whole) {
  const std::vector<Term> left = terms_.operands(terms_.argument(whole, 0), ",");
  const Term name = ClauseBuilder(program_, sentence_).atom(left[0]);
  const Term from = fresh();
  const Term to = fresh();
  const Term middle = left.size() > 1 ? fresh() : to;
  std::vector goals{body(terms_.argument(whole, 1), from, middle)};
  if (left.size() > 1) goals.push_back(body(conjunction(terms_, {left.begin() + 1, left.end()}), to, middle));
  return terms_.make(":-", {extended(terms_, name, std::array{from, to}), conjunction(terms_, goals)});
}

/// No term unless the phrase is a list or a string.
Term GrammarTranslator::terminals(Term phrase, Term from, Term to) {
  std::optional<std::vector<Term>> words = terms_.as_list(phrase);
  if (terms_.is_string(phrase)) {
    words.emplace();
    for (const uint32_t code : code_points(terms_.text(terms_.name(phrase))))
      words->push_back(terms_.integer(code));
  }
  return words ? terms_.make("=", {from, terms_.list(*words, to)}) : Term();
}

Term GrammarTranslator::body(Term phrase, Term from, Term to, uint32_t nesting) {
  if (nesting > ClauseBuilder::max_nesting)
    throw program_.sources.error(sentence_.location, "this grammar rule is nested too deeply");
  const auto part = [&](uint32_t position, Term start, Term end) {
    return body(terms_.argument(phrase, position), start, end, nesting + 1);
  };
  const auto without_input = [&](Term goal) {
    return terms_.make(",", {goal, terms_.make("=", {from, to})});
  };
  if (const Term words = terminals(phrase, from, to)) return words;
  if (!terms_.is_callable(phrase) || terms_.is(phrase, Terms::list_name, 2))
    return terms_.make_helper("phrase", {phrase, from, to});
  if (terms_.is(phrase, "{}", 1)) return without_input(terms_.argument(phrase, 0));
  if (terms_.is(phrase, "!", 0)) return without_input(phrase);
  if (terms_.is(phrase, ";", 2) || terms_.is(phrase, "|", 2)) {
    const Term first = part(0, from, to);
    return terms_.make(";", {first, part(1, from, to)});
  }
  if (terms_.is(phrase, "\\+", 1)) {
    sentence_.names.push_back(terms_.symbol("_"));
    return without_input(terms_.make("\\+", {part(0, from, Term::variable(sentence_.names.size() - 1))}));
  }
  if (terms_.is(phrase, "->", 2) || terms_.is(phrase, "*->", 2)) {
    const Term middle = fresh();
    const Term condition = part(0, from, middle);
    return terms_.make(terms_.functor(phrase), std::array{condition, part(1, middle, to)});
  }
  std::vector<Term> goals = terms_.operands(phrase, ",");
  if (goals.size() == 1) return extended(terms_, phrase, std::array{from, to});
  for (Term& goal : goals) {
    const Term next = &goal == &goals.back() ? to : fresh();
    goal = body(goal, std::exchange(from, next), next, nesting + 1);
  }
  return conjunction(terms_, goals);
}

}  // namespace abduce::prolog
