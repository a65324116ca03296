// What it takes to read and print terms: the texts that were read, the terms in them, and the operators.
#pragma once

#include <cassert>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "engine/base/diagnostics.hpp"
#include "engine/terms/operators.hpp"
#include "engine/terms/printer.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// A term as the user wrote it: a clause, a query or a formula.
struct Sentence {
  struct Place {
    Term term;
    Location location;
  };
  Term term;
  std::vector<Symbol> names;  ///< of the variables, by number
  Location location = none<Location>;
  std::vector<Place> places;           ///< of the subterms, in the order in which they end
  std::vector<Location> first_places;  ///< of the variables, by number
  std::map<Term, Term> originals;  ///< what the parts that Prolog's constructs have become are to be shown as
  Term source;                     ///< of a query: the term as it was before Prolog's constructs were lowered
};

/// What "abc" stands for: Prolog's flag `double_quotes`.
enum class DoubleQuotes : uint8_t { string, codes, chars, atom };

/// What a variable of arithmetic can stand for.
enum class Numbers : uint8_t { integer, rational };

class Language {
 public:
  Language() : operators_(std::make_shared<Operators>(Operators::standard(terms))) {}

  const Operators& operators() const { return *operators_; }
  /// Only while loading.
  Operators& change_operators() {
    assert(operators_.use_count() == 1 && "a query shares the operators");
    return *operators_;
  }

  /// Among the integers, `2.0` is a term of its own, as it is in Prolog.
  Term numeral(const Number& size, bool is_negative, bool is_decimal) {
    const bool is_whole_decimal = is_decimal && size.is_integer();
    has_read_whole_decimal = has_read_whole_decimal || is_whole_decimal;
    if (is_whole_decimal && numbers == Numbers::integer) return terms.whole_decimal(size, is_negative);
    return terms.number(is_negative ? -size : size);
  }

  Sources sources;
  Terms terms;
  DoubleQuotes double_quotes = DoubleQuotes::string;
  Numbers numbers = Numbers::integer;
  bool has_read_whole_decimal = false;
  /// Arguments are read as in clingo: `(a,b)` is a tuple, `-f` is one symbol, and `#const` has named values.
  bool has_clingo_terms = false;
  std::map<Symbol, Term> named_values;
  bool has_fraction_terms = false;  ///< `31/10` is a number wherever it stands

 protected:
  /// A layer over a language that is frozen.
  explicit Language(const Language* frozen)
      : sources(Sources::over(frozen->sources)),
        terms(Terms::over(frozen->terms)),
        double_quotes(frozen->double_quotes),
        numbers(frozen->numbers),
        has_read_whole_decimal(frozen->has_read_whole_decimal),
        has_clingo_terms(frozen->has_clingo_terms),
        named_values(frozen->named_values),
        has_fraction_terms(frozen->has_fraction_terms),
        operators_(frozen->operators_) {}

 private:
  std::shared_ptr<Operators> operators_;
};

inline std::string term_text(const Language& language, Term term, const PrintStyle& style = {}) {
  return print(language.terms, language.operators(), term, style);
}

/// A part of the sentence as a goal, with the names of its variables.
inline std::string written(const Language& language, const Sentence& sentence, Term part,
                           size_t length = 2000) {
  const auto variable = [&](uint32_t number) {
    return std::string(language.terms.text(sentence.names[number]));
  };
  return term_text(language, part,
                   {.variable = variable, .priority = 1200, .length = length, .is_goal = true});
}

}  // namespace abduce
