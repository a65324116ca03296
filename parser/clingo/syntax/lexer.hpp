// The tokens of clingo's language. They differ from Prolog's too much to share a scanner.
#pragma once

#include <string_view>

namespace abduce::clingo {

struct Lexeme {
  enum Kind : uint8_t { name, variable, number, string, keyword, sign, end, fault };

  Kind kind = end;
  std::string_view text;
  bool is_spaced = false;  ///< spaces or a comment come before it
  /// The start of a block comment before it that Prolog would end elsewhere.
  const char* block_comment = nullptr;

  bool is(std::string_view spelled) const { return text == spelled; }
  const char* after() const { return text.data() + text.size(); }
};

/// The token at or after `at`. A fault's text starts where the trouble does.
Lexeme next_lexeme(const char* at, const char* end);

}  // namespace abduce::clingo
