#include "parser/clingo/syntax/lexer.hpp"

#include <algorithm>

#include "engine/terms/characters.hpp"
#include "parser/text/grammar.hpp"

namespace abduce::clingo {
namespace {

bool is_small(char c) { return c >= 'a' && c <= 'z'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_in_word(char c) { return is_small(c) || is_capital(c) || is_digit(c) || c == '_' || c == '\''; }

bool starts(const char* at, const char* end, std::string_view text) {
  return std::string_view(at, end - at).starts_with(text);
}

const char* after_string(const char* at, const char* end) {
  for (++at; at != end && *at != '\n'; ++at) {
    if (*at == '"') return at + 1;
    if (*at == '\\' && (++at == end || std::string_view("n\\\"").find(*at) == std::string_view::npos)) break;
  }
  return nullptr;
}

}  // namespace

Lexeme next_lexeme(const char* at, const char* end) {
  Lexeme token;
  const auto ending = [&](Lexeme::Kind kind, const char* after) {
    token.kind = after == nullptr ? Lexeme::fault : kind;
    token.text = {at, static_cast<size_t>(after == nullptr ? 1 : after - at)};
    return token;
  };
  for (; at != end; token.is_spaced = true) {
    if (*at == ' ' || *at == '\n' || *at == '\t') {
      ++at;
    } else if (starts(at, end, "%*")) {
      const char* after = after_clingo_comment(at, end);
      if (after == nullptr) return ending(Lexeme::fault, nullptr);
      if (skip_layout(at, end) != skip_layout(after, end)) token.block_comment = at;
      at = after;
    } else if (*at == '%' || starts(at, end, "#!")) {
      at = std::find(at, end, '\n');
    } else {
      break;
    }
  }
  if (at == end) return ending(Lexeme::end, end);
  if (is_in_word(*at)) {
    const char* after = std::find_if_not(at, end, is_in_word);
    const char* first = std::find_if(at, after, [](char c) { return c != '_' && c != '\''; });
    if (is_digit(*at)) return ending(Lexeme::number, after);
    if (first == after || is_digit(*first)) return ending(Lexeme::variable, *at == '_' ? at + 1 : nullptr);
    return ending(is_small(*first) ? Lexeme::name : Lexeme::variable, after);
  }
  if (*at == '"') return ending(Lexeme::string, after_string(at, end));
  if (*at == '#')
    return ending(Lexeme::keyword,
                  starts(at, end, "#sum+") ? at + 5 : std::find_if_not(at + 1, end, is_small));
  if (at + 1 != end && std::string_view("()[]{},;").find(*at) == std::string_view::npos) {
    for (const std::string_view sign : {":-", ":~", "..", "**", "==", "!=", "<>", "<=", ">="}) {
      if (starts(at, end, sign)) return ending(Lexeme::sign, at + 2);
    }
  }
  const bool is_sign = std::string_view("()[]{},;.:+-*/\\^&?~|<>=@$").find(*at) != std::string_view::npos;
  return ending(Lexeme::sign, is_sign ? at + 1 : nullptr);
}

}  // namespace abduce::clingo
