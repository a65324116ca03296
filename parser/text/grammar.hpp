// The Spirit X3 grammar of tokens and of plain facts. Operators can be declared as a file goes, and terms
// nest to any depth, so the grammar above tokens is the table-driven TermReader.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/terms/terms.hpp"

namespace abduce {

struct Token {
  enum Kind {
    plain_name,
    quoted_name,
    symbols,  ///< such as `=<`, or a sign such as `←`
    variable,
    integer,
    decimal,  ///< or a fraction, such as 1r3
    string,
    codes,        ///< a text between backquotes
    directive,    ///< such as `#show`
    punctuation,  ///< one of ( ) [ ] { } , |
    full_stop,
    end_of_text,
    fault,  ///< `text` says what is wrong
  };

  Kind kind = end_of_text;
  std::string text;  ///< without quotes, and with escapes read
  Number value;
  const char* begin = nullptr;
  const char* end = nullptr;
  bool spaced = false;  ///< layout comes before it

  bool is(Kind wanted, std::string_view spelled) const { return kind == wanted && text == spelled; }
  bool is_punctuation(char c) const { return kind == punctuation && text[0] == c; }
};

/// The position after any white space and closed comments.
const char* skip_layout(const char* at, const char* end);

/// Reads the token at or after `at`.
void scan(const char* at, const char* end, Token& token);

/// A fact such as `move(a,12).` These make up the bulk of large files.
struct PlainFact {
  std::string_view name;
  Functor functor = none<Functor>;
  uint32_t arity = 0;
  std::array<Term, 12> arguments;
};

/// Reads a plain fact that starts at `at`, and moves past it and the layout after it. False for anything
/// else.
bool scan_plain_fact(const char*& at, const char* end, Terms& terms, PlainFact& fact);

}  // namespace abduce
