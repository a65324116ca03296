#include "parser/clingo/syntax/expressions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace abduce::clingo {
namespace {

Expression applied(const Function* operation, Location where, Expression operand) {
  Expression result{.kind = Expression::operation, .op = operation, .location = where};
  result.parts.push_back(std::move(operand));
  return result;
}

Expression pooled(std::vector<Expression> alternatives) {
  if (alternatives.size() == 1) return std::move(alternatives[0]);
  const Location where = alternatives[0].location;
  return {.kind = Expression::pool, .location = where, .parts = std::move(alternatives)};
}

std::string unescaped(std::string_view text) {
  std::string result;
  for (size_t i = 0; i < text.size(); ++i)
    result += text[i] != '\\' ? text[i] : text[++i] == 'n' ? '\n' : text[i];
  return result;
}

}  // namespace

ExpressionParser::ExpressionParser(Language& language, const Sources::File& file, Budget& budget)
    : language_(language), file_(file), budget_(budget) {
  seek(file.text.data());
}

void ExpressionParser::seek(const char* at) {
  budget_.poll();
  previous_end_ = at;
  token_ = next_lexeme(at, end_);
  const bool is_word = token_.kind == Lexeme::name || token_.kind == Lexeme::variable;
  const bool looks_like_arrow = token_.is("<") && token_.after() != end_ && *token_.after() == '-';
  has_telling_sign = has_telling_sign || (is_word && token_.text.ends_with('\'')) || looks_like_arrow ||
                     std::ranges::any_of(std::array{"|", "\\", "..", "?", "&", "~", "<>", ";"},
                                         [&](const char* sign) { return token_.is(sign); });
  if (token_.block_comment != nullptr)
    note_difference(file_.location(token_.block_comment),
                    "this comment ends with its line, but clingo's runs to *%");
}

bool ExpressionParser::accept(std::string_view sign) {
  if (!token_.is(sign)) return false;
  advance();
  return true;
}

void ExpressionParser::expect(std::string_view sign) {
  if (!accept(sign)) throw unexpected(fmt::format("`{}`", sign));
}

Error ExpressionParser::unexpected(std::string_view wanted) const {
  if (token_.is("%")) return error("this comment has no closing *%");
  if (token_.is("\""))
    return error(R"(this string is not closed on its line, or has an escape other than \n, \\ and \")");
  if (token_.kind == Lexeme::fault)
    return error("in clingo's language, this character can only stand in a string");
  if (token_.is("$")) return error("clingo's constraint variables `$` are not supported");
  if (token_.kind == Lexeme::end || std::find(previous_end_, token_.text.data(), '\n') != token_.text.data())
    return language_.sources.error(file_.location(previous_end_),
                                   fmt::format("expected {} at the end of this line", wanted));
  return error(fmt::format(
      "expected {} {}", wanted,
      token_.kind == Lexeme::string ? "here" : fmt::format("before `{}`", token_.text.substr(0, 40))));
}

void ExpressionParser::descend() {
  if (++depth_ > max_depth) throw error(fmt::format("this term is nested more than {} deep", max_depth));
}

Expression ExpressionParser::binary(uint32_t least_strength) {
  const uint32_t outer_depth = depth_;
  Expression left = unary();
  while (token_.kind == Lexeme::sign) {
    const Function* infix = find_clingo_function(token_.text, 2);
    const uint32_t strength = infix == nullptr ? 0 : infix->in_clingo.strength;
    const bool groups_to_the_right = token_.is("**");
    if ((infix == nullptr && !token_.is("..")) || strength < least_strength) break;
    if (token_.is("^")) note_difference(location(), "`^` is a power here, but clingo's exclusive or");
    descend();
    advance();
    const Location where = left.location;
    left = applied(infix, where, std::move(left));
    if (infix == nullptr) left.kind = Expression::range;
    left.parts.push_back(binary(strength + (groups_to_the_right ? 0 : 1)));
  }
  depth_ = outer_depth;
  return left;
}

Expression ExpressionParser::unary() {
  const Location where = location();
  descend();
  for (const std::string_view sign : {"-", "~"}) {
    if (accept(sign)) return applied(find_clingo_function(sign, 1), where, unary());
  }
  return primary();
}

Expression ExpressionParser::primary() {
  const Lexeme first = token_;
  const Location where = location();
  if (accept("(")) return arguments(terms_.tuple_symbol(), where);
  if (accept("|")) {
    std::vector<Expression> alternatives;
    do alternatives.push_back(applied(find_clingo_function("|", 1), where, term()));
    while (accept(";"));
    expect("|");
    return pooled(std::move(alternatives));
  }
  if (first.is("@")) throw error("a call with `@` needs a script, and scripts are not supported");
  if (first.is("&")) throw error("theory atoms are not supported");
  if (first.kind != Lexeme::variable && (first.kind != Lexeme::name || first.is("not")))
    return literal_value();
  const Symbol name = terms_.symbol(first.text);
  advance();
  if (first.kind == Lexeme::variable) return {.kind = Expression::variable, .location = where, .name = name};
  if (first.text[0] == '_') note_difference(where, "this is a variable here, but a name to clingo");
  if (first.text[0] == '_' || first.text.find('\'') != std::string_view::npos) terms_.declare_constant(name);
  return accept("(") ? arguments(name, where)
                     : Expression{.kind = Expression::function, .location = where, .name = name};
}

Expression ExpressionParser::literal_value() {
  Expression result{.location = location()};
  std::string_view text = token_.text;
  if (token_.kind == Lexeme::number) {
    const int radix = text.starts_with("0x")   ? 16
                      : text.starts_with("0o") ? 8
                      : text.starts_with("0b") ? 2
                                               : 10;
    text.remove_prefix(radix == 10 ? 0 : 2);
    int64_t value = 0;
    const auto [end, fault] = std::from_chars(text.data(), token_.after(), value, radix);
    if (fault != std::errc() || end != token_.after()) throw error("this is no integer of 64 bits");
    has_likely_slip = has_likely_slip || value > INT32_MAX;
    result.term = terms_.integer(value);
  } else if (token_.kind == Lexeme::string) {
    result.term =
        terms_.constant(terms_.symbol(unescaped(text.substr(1, text.size() - 2)), SymbolKind::string));
  } else if (text == "#inf" || text == "#infimum" || text == "#sup" || text == "#supremum") {
    note_own(text);
    result.term = terms_.constant(terms_.symbol(text.substr(0, 4), SymbolKind::hidden));
  } else {
    throw unexpected("a term");
  }
  advance();
  return result;
}

/// After the opening bracket of `f(a,b;c)` or `(a,b;c)`.
Expression ExpressionParser::arguments(Symbol name, Location where) {
  const bool is_tuple = terms_.kind(name) == SymbolKind::hidden;
  std::vector<Expression> alternatives;
  do {
    Expression one{.kind = Expression::function, .location = where, .name = name};
    bool has_comma = false;
    for (bool more = true; more && !token_.is(")") && !token_.is(";"); has_comma = has_comma || more) {
      one.parts.push_back(term());
      more = accept(",");
      if (more && !is_tuple && (token_.is(")") || token_.is(";"))) throw unexpected("a term");
    }
    alternatives.push_back(is_tuple && !has_comma && !one.parts.empty() ? std::move(one.parts[0])
                                                                        : std::move(one));
    if (token_.is(";"))
      note_difference(location(), "`;` makes one term here, but a pool of several to clingo");
  } while (accept(";"));
  if (!accept(")")) throw unexpected("a comma or `)`");
  return pooled(std::move(alternatives));
}

}  // namespace abduce::clingo
