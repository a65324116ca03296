// `#abducible` is our own addition to clingo's language. It stands for a choice.
#include <fmt/format.h>

#include <set>

#include "parser/clingo/syntax/statements.hpp"

namespace abduce::clingo {
namespace {

bool has_variables(const Expression& term) {
  bool found = false;
  term.for_variables([&](const Expression&) { found = true; });
  return found;
}

void add_values(const Expression& term, std::vector<Expression>& values) {
  if (!has_variables(term)) return values.push_back(term);
  for (const Expression& part : term.parts) add_values(part, values);
}

Expression named_atom(Symbol name, Expression value) {
  return {
      .kind = Expression::function, .location = value.location, .name = name, .parts = {std::move(value)}};
}

/// The arguments and their parts that the statements write without a variable.
std::vector<Expression> written_values(const Terms& terms, const Script& script) {
  std::vector<Expression> values;
  const auto add = [&](const Expression& term, bool is_atom) {
    const Expression& atom = is_atom && term.is(Operation::negate) ? term.parts[0] : term;
    if (!is_atom) add_values(term, values);
    if (is_atom && atom.kind == Expression::value && terms.is_compound(atom.term)) {
      for (const Term one : terms.arguments(atom.term))
        values.push_back({.location = atom.location, .term = one});
    }
    for (const Expression& part : is_atom ? std::span(atom.parts) : std::span<const Expression>())
      add_values(part, values);
  };
  const auto add_elements = [&](const Aggregate& aggregate) {
    for (const Element& one : aggregate.elements) {
      if (one.literal) for_terms(*one.literal, add);
      for (const Simple& literal : one.condition) for_terms(literal, add);
    }
  };
  for (const Statement& statement : script.statements) {
    if (statement.head && statement.kind == Statement::rule) add_elements(*statement.head);
    for (const Aggregate& one : statement.aggregates) add_elements(one);
    for (const Simple& literal : statement.body) for_terms(literal, add);
  }
  std::set<Term> seen;
  for (const auto& [fact, location] : script.facts) {
    for (const Term one : terms.arguments(fact)) {
      if (seen.insert(one).second) values.push_back({.location = location, .term = one});
    }
  }
  return values;
}

}  // namespace

void StatementParser::read_abducibles(const Statement& statement) {
  for (bool more = true; more; more = accept(",")) {
    const char* start = token().text.data();
    Element one;
    if (const std::optional<Functor> named = signature()) {
      Expression atom{
          .kind = Expression::function, .location = statement.location, .name = terms_.name(*named)};
      for (uint32_t i = 1; i <= terms_.arity(*named); ++i)
        atom.parts.push_back({.kind = Expression::variable,
                              .location = statement.location,
                              .name = terms_.symbol(fmt::format("X{}", i))});
      one.literal = Simple{.left = std::move(atom)};
    } else {
      one = element(Aggregate::set, true);
    }
    if (one.literal->kind != Simple::atom || one.literal->nots > 0)
      throw language_.sources.error(statement.location, "expected an atom, or a predicate such as p/1");
    if (one.condition.empty() && has_variables(one.literal->left))
      script_.unbounded_abducibles.push_back(script_.statements.size());
    script_.statements.push_back(statement);
    script_.statements.back().head = {
        .elements = {std::move(one)}, .text = text_since(start), .location = statement.location};
  }
  expect(".");
}

void bound_abducibles(Program& program, Script& script) {
  if (script.unbounded_abducibles.empty()) return;
  Terms& terms = program.terms;
  const Symbol named = terms.name(program.add_worded("named", Role::part, "@ is named"));
  for (Expression& value : written_values(terms, script)) {
    const Location place = value.location;
    const Element only{.literal = Simple{.left = named_atom(named, std::move(value))}};
    script.statements.push_back(
        {.head = Aggregate{.kind = Aggregate::any, .elements = {only}}, .location = place});
  }
  for (const size_t position : script.unbounded_abducibles) {
    Element& one = script.statements[position].head->elements[0];
    const std::function<void(Expression&)> bind = [&](Expression& term) {
      for (Expression& part : term.parts) bind(part);
      if (term.kind != Expression::variable) return;
      if (terms.text(term.name) == "_") term.name = terms.symbol(fmt::format("Any{}", one.condition.size()));
      one.condition.push_back({.left = named_atom(named, term)});
    };
    bind(one.literal->left);
  }
}

}  // namespace abduce::clingo
