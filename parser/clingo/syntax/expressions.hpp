// The grammar of clingo's terms, by recursive descent.
#pragma once

#include <string>

#include "engine/base/budget.hpp"
#include "engine/terms/language.hpp"
#include "parser/clingo/syntax/lexer.hpp"
#include "parser/clingo/syntax/syntax.hpp"

namespace abduce::clingo {

/// A place in a text, and what stands there.
struct Sighting {
  Location location = none<Location>;
  std::string_view what;

  explicit operator bool() const { return location != none<Location>; }
};

class ExpressionParser {
 public:
  ExpressionParser(Language& language, const Sources::File& file, Budget& budget);

  /// Throws Error.
  Expression term() { return binary(0); }

  const Lexeme& token() const { return token_; }
  Lexeme peek() const { return next_lexeme(token_.after(), end_); }
  void advance() { seek(token_.after()); }
  void seek(const char* at);
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  Location location() const { return file_.location(token_.text.data()); }
  /// From there to the end of the last token taken.
  std::string_view text_since(const char* start) const {
    return {start, static_cast<size_t>(previous_end_ - start)};
  }
  Error error(const std::string& message) const { return language_.sources.error(location(), message); }
  Error unexpected(std::string_view wanted) const;

  /// Notes a construct that our own reader would take for something else.
  void note_difference(Location where, std::string_view what) {
    if (!difference) difference = {where, what};
  }
  /// Notes a construct that our own language lacks.
  void note_own(std::string_view what) {
    if (!only_clingos) only_clingos = {location(), what};
  }

  Sighting only_clingos;
  Sighting difference;
  bool has_likely_slip = false;
  bool has_telling_sign = false;  ///< that our own language lacks, or allows in fewer places

 protected:
  Expression number(int64_t value) const { return {.location = location(), .term = terms_.integer(value)}; }

  Language& language_;
  Terms& terms_ = language_.terms;
  const Sources::File& file_;
  const char* end_ = file_.text.data() + file_.text.size();
  uint32_t depth_ = 0;

 private:
  Expression binary(uint32_t least_strength);
  Expression unary();
  Expression primary();
  Expression literal_value();
  Expression arguments(Symbol name, Location where);
  void descend();

  Budget& budget_;
  Lexeme token_;
  const char* previous_end_ = nullptr;
};

}  // namespace abduce::clingo
