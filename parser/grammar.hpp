// The Spirit X3 grammar of tokens and of plain facts. Operators can be declared as a file goes, and terms
// nest to any depth, so the grammar above tokens is the table-driven TermReader.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/terms.hpp"

namespace abduce {

struct Token {
  enum Kind {
    name,
    quoted_name,
    symbols,  ///< such as `=<`, or a sign such as `←`
    variable,
    integer,
    decimal,
    string,
    directive,    ///< such as `#show`
    punctuation,  ///< one of ( ) [ ] { } , |
    full_stop,
    end_of_text,
    fault,  ///< `text` says what is wrong
  };

  Kind kind = end_of_text;
  std::string text;  ///< without quotes, and with escapes read
  uint64_t value = 0;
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

/// Reads a fact such as `move(a,12).` that starts at `at`, and moves past it. Facts like these make up the
/// bulk of large files. For anything else it returns no term.
Term scan_plain_fact(const char*& at, const char* end, Terms& terms);

}  // namespace abduce
