// The grammar of literals and aggregates.
#include <algorithm>
#include <array>

#include "parser/clingo/syntax/statements.hpp"

namespace abduce::clingo {
namespace {

/// In the order of Aggregate::Kind.
constexpr auto aggregate_names =
    std::to_array<std::string_view>({"#count", "#sum", "#sum+", "#min", "#max", "{"});

bool names_an_aggregate(const Lexeme& token) { return std::ranges::count(aggregate_names, token.text) > 0; }

bool is_atom(const Expression& term, const Terms& terms) {
  const auto inner = [&](const Expression& part) { return is_atom(part, terms); };
  if (term.kind == Expression::pool) return std::ranges::all_of(term.parts, inner);
  if (term.kind == Expression::operation) return term.is(Operation::negate) && inner(term.parts[0]);
  return term.kind == Expression::function && terms.kind(term.name) == SymbolKind::name;
}

}  // namespace

bool StatementParser::is_at_aggregate() const { return names_an_aggregate(token()); }

std::optional<Relation> StatementParser::relation() const {
  static constexpr auto signs = std::to_array<std::string_view>({"<", "<=", "=", "!=", ">=", ">"});
  const std::string_view sign = token().is("==") ? "=" : token().is("<>") ? "!=" : token().text;
  const auto* found = std::ranges::find(signs, sign);
  return found == signs.end() ? std::nullopt : std::optional(static_cast<Relation>(found - signs.begin()));
}

uint8_t StatementParser::nots() {
  has_likely_slip = has_likely_slip || (token().is("not") && peek().is("-") && !peek().is_spaced);
  return !accept("not") ? 0 : accept("not") ? 2 : 1;
}

/// The term that a literal starts with, if it starts with one.
std::optional<Expression> StatementParser::first_term() {
  if (is_at_aggregate() || token().is("#true") || token().is("#false")) return std::nullopt;
  return term();
}

/// If an aggregate follows, `first` is its left bound.
std::optional<Aggregate> StatementParser::aggregate_after(std::optional<Expression>& first, bool in_head) {
  const std::optional<Relation> left = relation();
  if (left ? !names_an_aggregate(peek()) : !is_at_aggregate()) return std::nullopt;
  if (left) advance();
  Aggregate result{.kind = static_cast<Aggregate::Kind>(std::ranges::find(aggregate_names, token().text) -
                                                        aggregate_names.begin()),
                   .location = location()};
  if (first) result.bounds.push_back({mirrored(left.value_or(Relation::at_most)), std::move(*first)});
  if (result.kind != Aggregate::set) {
    note_own("an aggregate");
    advance();
  }
  const char* start = token().text.data();
  expect("{");
  for (bool more = !token().is("}"); more; more = accept(";"))
    result.elements.push_back(element(result.kind, in_head));
  if (!accept("}")) throw unexpected("`;` or `}`");
  result.text = text_since(start);
  const std::optional<Relation> right = relation();
  if (right) advance();
  if (right || (token().kind != Lexeme::sign && token().kind != Lexeme::end) || token().is("(") ||
      token().is("-") || token().is("|") || token().is("~"))
    result.bounds.push_back({right.value_or(Relation::at_most), term()});
  // To Prolog, `X = {a}` equates X with a term.
  const auto may_be_data = [&](const Bound& bound) {
    return !in_head && (bound.relation == Relation::equal || bound.relation == Relation::unequal) &&
           !terms_.as_integer(bound.value.term ? bound.value.term : terms_.constant("")) &&
           std::ranges::all_of(result.elements, [](const Element& one) { return one.condition.empty(); });
  };
  if (!std::ranges::all_of(result.bounds, may_be_data) && !only_clingos)
    only_clingos = {result.location, "a bound"};
  if (!in_head) note_difference(result.location, "these braces are a term here, but an aggregate to clingo");
  return result;
}

Element StatementParser::element(Aggregate::Kind kind, bool in_head) {
  Element result;
  if (kind != Aggregate::set) {
    for (bool more = !token().is(":"); more; more = accept(",")) result.tuple.push_back(term());
    if (in_head) expect(":");
  }
  if (kind == Aggregate::set || in_head) {
    const uint8_t signs = nots();
    result.literal = literal_after(signs, first_term());
  }
  result.condition = optional_condition();
  return result;
}

Conjunction StatementParser::optional_condition() {
  Conjunction result;
  if (!accept(":") || token().is(";") || token().is("}") || token().is(".")) return result;
  do {
    const uint8_t signs = nots();
    result.push_back(literal_after(signs, first_term()));
  } while (accept(","));
  return result;
}

Simple StatementParser::literal_after(uint8_t nots, std::optional<Expression> first) {
  if (first && !relation()) {
    if (!is_atom(*first, terms_)) throw unexpected("a comparison");
    for (const Expression& argument : (first->kind == Expression::operation ? first->parts[0] : *first).parts)
      note_arithmetic(argument);
    return {.nots = nots, .left = std::move(*first)};
  }
  Simple comparison = first ? comparison_after(std::move(*first)) : truth_value();
  return nots == 1 ? negation_of(std::move(comparison)) : comparison;
}

Simple StatementParser::truth_value() {
  if (is_at_aggregate()) throw error("an aggregate cannot stand here");
  note_own(token().text);
  const Relation relation = token().is("#true") ? Relation::equal : Relation::unequal;
  advance();
  return {Simple::comparison, 0, relation, number(0), number(0)};
}

Simple StatementParser::comparison_after(Expression first) {
  std::vector<Bound> links;
  while (const std::optional<Relation> next = relation()) {
    advance();
    Expression value = term();
    if (*next == Relation::equal || *next == Relation::unequal) {
      note_arithmetic(links.empty() ? first : links.back().value);
      note_arithmetic(value);
    }
    links.push_back({*next, std::move(value)});
  }
  has_likely_slip = has_likely_slip || links.size() > 1;
  Bound second = std::move(links.front());
  links.erase(links.begin());
  return {Simple::comparison, 0, second.relation, std::move(first), std::move(second.value),
          std::move(links)};
}

/// Our own reader takes a range as a whole argument or after `=`, and a minus sign before a number or a name.
void StatementParser::note_arithmetic(const Expression& term) {
  if (term.kind == Expression::range) return;
  const bool is_sign = term.is(Operation::negate) && term.parts[0].kind != Expression::variable;
  if (term.kind == Expression::operation && !is_sign)
    return note_difference(term.location, "this is not evaluated here, but it is by clingo");
  for (const Expression& part : term.parts) {
    if (part.kind == Expression::range)
      note_difference(part.location, "this range is just a term here, but clingo gives each of its values");
    note_arithmetic(part);
  }
}

}  // namespace abduce::clingo
