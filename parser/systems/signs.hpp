// What the text of a file says about whether it is in some language.
#pragma once

#include <functional>
#include <optional>

#include "engine/base/budget.hpp"
#include "engine/base/diagnostics.hpp"
#include "parser/text/grammar.hpp"

namespace abduce {

struct Signs {
  std::optional<Diagnostic> certain;  ///< the first thing that only this language has
  bool is_possible = false;           ///< it could be, should our own reader refuse it
  std::optional<Diagnostic> warning;  ///< to give if it is read as ours all the same
  /// The first thing that this language has and ours lacks. A file can declare it as an operator, so it
  /// counts only if our own reader refuses it.
  std::optional<Diagnostic> foreign;
  bool is_likelier = false;  ///< than another language that has the same foreign thing
};

/// A token, with what it takes to tell what it is there for.
struct TokenInContext {
  const Token& token;
  const Token& next;
  const Token& first;  ///< of its statement

  bool starts_statement() const { return token.begin == first.begin; }
  bool is_call() const { return next.is_punctuation('(') && !next.spaced; }
  bool is_call_of(std::string_view name) const { return token.is(Token::plain_name, name) && is_call(); }
  /// `words` has a space on each side of each.
  bool is_among(Token::Kind kind, std::string_view words) const {
    return token.kind == kind && words.find(" " + token.text + " ") != std::string_view::npos;
  }
};

/// Calls `visit` on the tokens, unless the text holds none of the clues, which spaces separate. It may leave
/// out a plain fact, unless its start, such as `enum(`, is a clue.
void for_tokens_of(const Sources::File& file, std::string_view clues, Budget& budget,
                   const std::function<void(const TokenInContext&)>& visit);

/// Puts a note on the token into `sign`, unless that has one.
void note_sign(std::optional<Diagnostic>& sign, const Sources::File& file, const Token& token);

}  // namespace abduce
