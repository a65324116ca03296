// Reads terms with operators, by precedence, on explicit stacks.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/terms/language.hpp"
#include "parser/text/grammar.hpp"

namespace abduce {

/// Signs such as ¬ and ∧ mean one thing in a clause and another in a formula.
/// The library's clauses are out of reach of `#constant`, and their names that start with `$` are hidden.
enum class Dialect { clauses, formulas, library };

class TermReader {
 public:
  static constexpr size_t max_nesting = 2'000'000;  ///< of brackets

  TermReader(Language& language, const Sources::File& file, Dialect dialect, Budget& budget);

  /// Reads up to and including a full stop; in a query the end of the text does as well. Throws Error.
  Sentence read(const Operators& operators, bool query = false);
  /// After an error: moves to the start of the next sentence.
  void recover();

  const Token& token() const { return token_; }
  /// The token after the current one.
  Token peek() const;
  void advance() { seek(token_.end); }
  void seek(const char* at);
  const char* end() const { return end_; }
  Location location() const { return file_.location(token_.begin); }
  Error error(const std::string& message) const { return language_.sources.error(location(), message); }

 private:
  struct Operand {
    Term term;
    Location location;
    bool is_bare_range = false;  ///< it is written as `A..B`, with no brackets around it
    bool is_numeral = false;
  };
  struct Pending {
    Symbol name;
    Operators::Use use;
    bool infix;
    Location location;
    bool is_sign_of_symbol = false;
  };
  struct Bracket {
    char closing;
    Symbol functor;  ///< of a compound term
    size_t operands;
    size_t pending;
    Location location;
    bool has_tail = false;
    bool holds_data = false;  ///< and not goals
  };
  struct Numbered {
    uint64_t sentence = 0;
    uint32_t number = 0;
  };

  bool read_operand();
  bool read_name();
  bool read_operator();
  bool read_closing();
  void read_aggregate();
  void split_symbols(bool after_operand);
  void open(char closing, Symbol functor = none<Symbol>);
  void push(Term term, Location location);
  void push_number(bool negative, Location location);
  Term quotation(DoubleQuotes meaning);
  void reduce(uint16_t priority);
  Term fraction(Symbol op, const Operand& left, const Operand& right);
  Term widened_range(Symbol op, const Operand& left, const Operand& right);
  Term variable(Symbol name);
  bool starts_operand(const Token& token) const;
  bool is_in_data() const;
  bool is_in_clingo_term() const { return language_.has_clingo_terms && is_in_data(); }
  Term named_value(Symbol name);
  bool is_followed_by(char c) const { return token_.end != end_ && *token_.end == c; }
  Error unexpected(std::string_view wanted) const;

  Language& language_;
  Terms& terms_ = language_.terms;
  const Sources::File& file_;
  const char* end_;
  Dialect dialect_;
  Budget& budget_;
  Token token_;
  const char* previous_end_ = nullptr;

  const Operators* operators_ = nullptr;
  Sentence sentence_;
  uint64_t sentences_ = 0;
  std::unordered_map<Symbol, Numbered> numbers_;
  std::vector<Operand> operands_;
  std::vector<Pending> pending_;
  std::vector<Bracket> brackets_;
  std::vector<Term> arguments_;
};

}  // namespace abduce
