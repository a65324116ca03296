// Whole statements. literals.cpp has their parts.
#include "parser/clingo/syntax/statements.hpp"

#include <fmt/format.h>

#include "parser/text/grammar.hpp"

namespace abduce::clingo {

void StatementParser::read() {
  if (read_plain_fact()) return;
  depth_ = 0;
  const char* start = token().text.data();
  const size_t known = script_.statements.size();
  Statement statement{.location = location()};
  const bool is_term = token().is("#true") || token().is("#false") || token().text.starts_with("#inf") ||
                       token().text.starts_with("#sup");
  if (is_at_abducible()) {
    advance();
    read_abducibles(statement);
  } else if (token().kind == Lexeme::keyword && !is_term && !is_at_aggregate()) {
    read_directive(std::move(statement));
  } else {
    read_rule(std::move(statement));
  }
  for (size_t i = known; i < script_.statements.size(); ++i) script_.statements[i].text = text_since(start);
}

void StatementParser::recover() {
  while (!is_at_end() && !accept(".")) token().is("%") ? seek(end_) : advance();
  if (token().is("[")) {
    while (!is_at_end() && !accept("]")) advance();
  }
}

bool StatementParser::read_plain_fact() {
  const char* after = token().text.data();
  PlainFact fact;
  if (token().kind != Lexeme::name || token().is("not") || !scan_plain_fact(after, end_, terms_, fact))
    return false;
  script_.facts.emplace_back(terms_.make(fact.functor, {fact.arguments.data(), fact.arity}), location());
  seek(std::find(token().after(), after, '.') + 1);  // `after` lies past Prolog's idea of a comment
  return true;
}

void StatementParser::read_directive(Statement statement) {
  const std::string_view name = token().text;
  const auto refusal = [&](std::string_view why) {
    return language_.sources.error(statement.location, std::string(why));
  };
  const bool optimises =
      name == "#minimize" || name == "#minimise" || name == "#maximize" || name == "#maximise";
  if (!optimises &&
      std::string_view(
          "#const #show #include #program #script #theory #external #defined #edge #heuristic #project ")
              .find(fmt::format("{} ", name)) == std::string_view::npos)
    throw error(fmt::format("clingo's language has no directive {}", name));
  if (name != "#show" && name != "#include") note_own(name);
  if (name == "#script" || name == "#theory") {
    seek(end_);  // its text is in another language
    throw refusal(name == "#script" ? "scripts are not supported" : "theories are not supported");
  }
  advance();
  if (optimises) return read_optimisation(statement, name.starts_with("#max"));
  if (name == "#show") return read_show(std::move(statement));
  if (name == "#const") {
    script_.constants.push_back(definition());
  } else if (name == "#include") {
    if (token().is("<")) throw refusal("this include is for multi-shot solving, which is not supported");
    if (token().kind != Lexeme::string) throw unexpected("a file name in quotes");
    script_.includes.emplace_back(terms_.text(terms_.name(term().term)), statement.location);
  } else if (name == "#program") {
    if (!accept("base") || (accept("(") && !accept(")")))
      throw refusal("a part other than `base` is for multi-shot solving, which is not supported");
  } else if (name == "#defined") {
    const std::optional<Functor> named = signature();
    if (!named) throw unexpected("a predicate such as p/1");
    script_.defined.push_back(*named);
  } else if (name != "#project" || !signature()) {
    statement.kind = name == "#edge" ? Statement::edge : Statement::external;
    statement.head = head_of({});
    statement.head->elements[0].literal->left = term();
    read_optional_body(statement);
    // A heuristic changes no model, and nor does a projection without clingo's option for it.
    if (name == "#edge" || name == "#external") script_.statements.push_back(statement);
  }
  expect(".");
  if (!accept("[")) return;
  if (name == "#external" && !token().is("false"))
    throw refusal("an external atom can only be false; write a fact or a choice instead");
  if (name == "#const") script_.constants.back().overrides = token().is("override");
  while (!is_at_end() && !token().is("]")) advance();
  expect("]");
}

Constant StatementParser::definition() {
  if (token().kind != Lexeme::name) throw unexpected("a name");
  const Symbol name = terms_.symbol(token().text);
  advance();
  expect("=");
  return {name, term()};
}

/// `p/2` or `-p/2` before a full stop or a comma. Otherwise nothing is taken.
std::optional<Functor> StatementParser::signature() {
  const char* start = token().text.data();
  const bool is_negated = accept("-");
  if (const Lexeme name = token(); name.kind == Lexeme::name && peek().is("/")) {
    seek(peek().after());
    if (token().kind == Lexeme::number && token().text.size() < 7 && (peek().is(".") || peek().is(","))) {
      const auto arity = static_cast<uint32_t>(terms_.as_integer(term().term).value_or(0));
      return terms_.functor(terms_.symbol(name.text, is_negated ? SymbolKind::negated : SymbolKind::name),
                            arity);
    }
  }
  seek(start);
  return std::nullopt;
}

void StatementParser::read_show(Statement statement) {
  if (const std::optional<Functor> named = token().is(".") ? none<Functor> : signature()) {
    script_.shown.push_back(*named);
  } else {
    note_difference(statement.location, "this has no effect here, but clingo shows the term");
    statement.kind = Statement::show;
    statement.head = head_of({term()});
    read_optional_body(statement);
    script_.statements.push_back(std::move(statement));
  }
  expect(".");
}

Aggregate StatementParser::head_of(std::vector<Expression> tuple) {
  const Expression atom{.kind = Expression::function,
                        .location = tuple.empty() ? location() : tuple[0].location,
                        .name = terms_.tuple_symbol(),
                        .parts = std::move(tuple)};
  return {.kind = Aggregate::any, .elements = {{.literal = Simple{.left = atom}}}};
}

/// `weight@priority,t1,t2` as the weight, the priority, and the tuple of the rest.
std::vector<Expression> StatementParser::weighted_tuple() {
  std::vector<Expression> parts{term()};
  parts.push_back(accept("@") ? term() : number(0));
  parts.push_back({.kind = Expression::function, .location = location(), .name = terms_.tuple_symbol()});
  while (accept(",")) parts[2].parts.push_back(term());
  return parts;
}

void StatementParser::read_optimisation(const Statement& statement, bool maximises) {
  expect("{");
  for (bool more = !token().is("}"); more; more = accept(";")) {
    std::vector<Expression> tuple = weighted_tuple();
    if (maximises)
      tuple[0] = {.kind = Expression::operation,
                  .op = &function_for(Operation::negate),
                  .location = tuple[0].location,
                  .parts = {tuple[0]}};
    script_.statements.push_back({.kind = Statement::cost,
                                  .head = head_of(std::move(tuple)),
                                  .body = optional_condition(),
                                  .location = statement.location});
  }
  expect("}");
  expect(".");
}

void StatementParser::read_rule(Statement statement) {
  const bool is_weak = token().is(":~");
  if (is_weak) note_own("a weak constraint");
  if (!is_weak && !token().is(":-")) read_head(statement);
  if (accept(":-") || (is_weak && accept(":~"))) read_body(statement);
  if (!accept(".")) throw unexpected("a comma or a full stop");
  if (is_weak) {
    expect("[");
    statement.kind = Statement::cost;
    statement.head = head_of(weighted_tuple());
    expect("]");
  }
  script_.statements.push_back(std::move(statement));
}

void StatementParser::read_head(Statement& statement) {
  const char* start = token().text.data();
  uint8_t signs = nots();
  std::optional<Expression> first = first_term();
  if (signs == 0) statement.head = aggregate_after(first, true);
  if (statement.head) return;
  Aggregate disjunction{.kind = Aggregate::any, .location = statement.location};
  for (;; signs = nots(), first = first_term()) {
    Element& one = disjunction.elements.emplace_back();
    one.literal = literal_after(signs, std::move(first));
    if (token().is(":") && !condition) condition = {location(), "a condition"};
    one.condition = optional_condition();
    has_likely_slip = has_likely_slip || token().is(",") || one.literal->kind != Simple::atom;
    if (!accept(";") && !accept("|") && !accept(",")) break;
  }
  disjunction.text = text_since(start);
  statement.head = std::move(disjunction);
}

void StatementParser::read_optional_body(Statement& statement) {
  if (accept(":")) read_body(statement);
}

void StatementParser::read_body(Statement& statement) {
  for (bool more = !token().is("."); more; more = accept(",") || accept(";")) {
    read_body_part(statement);
    if (token().is(";")) note_difference(location(), "`;` in a body is \"or\" here, but \"and\" to clingo");
  }
}

void StatementParser::read_body_part(Statement& statement) {
  const char* start = token().text.data();
  const uint8_t signs = nots();
  std::optional<Expression> first = first_term();
  if (std::optional<Aggregate> found = aggregate_after(first, false)) {
    found->nots = signs;
    return statement.aggregates.push_back(std::move(*found));
  }
  Simple literal = literal_after(signs, std::move(first));
  if (!token().is(":")) return statement.body.push_back(std::move(literal));
  if (!condition) condition = {location(), "a condition"};
  const Element only{.literal = std::move(literal), .condition = optional_condition()};
  statement.aggregates.push_back({.kind = Aggregate::all,
                                  .elements = {only},
                                  .text = text_since(start),
                                  .location = file_.location(start)});
}

}  // namespace abduce::clingo
