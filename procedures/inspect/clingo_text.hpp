// Terms and literals in clingo's syntax.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

bool is_clingo_name(std::string_view text);

/// Spells the names of one program, so that different terms stay different.
class ClingoNames {
 public:
  explicit ClingoNames(const Terms& terms);

  /// A name that nothing else has.
  std::string fresh(std::string_view hint);
  /// Of a predicate or a function.
  std::string functor(Symbol symbol);
  /// A constant that clingo has no name for becomes a string.
  std::string constant(Symbol symbol);

  /// A symbol that clingo would put elsewhere in the order of terms, of those spelled so far; none if there
  /// is none.
  Symbol out_of_order() const;
  void note_function(Symbol symbol);

 private:
  const Terms& terms_;
  std::set<std::string, std::less<>> taken_;
  std::set<std::string, std::less<>> strings_;
  std::map<std::string, std::string> renamed_;
  std::map<Symbol, std::string> constants_;
  Symbol respelled_ = none<Symbol>;
  Symbol string_ = none<Symbol>;
  bool has_plain_constant_ = false;
};

/// The parts of one rule.
class ClingoRule {
 public:
  ClingoRule(const Program& program, ClingoNames& names, ClauseId clause = none<ClauseId>);

  std::string atom(Term term) { return text(term, Reading::atom); }
  std::string data(Term term) { return text(term, Reading::data); }
  /// Adds the literal to the body. Throws Error for arithmetic that clingo lacks.
  void add(const Literal& literal);

  std::vector<std::string> variables;
  std::vector<std::string> body;
  std::vector<int64_t> wide_integers;  ///< that do not fit in clingo's 32 bits

 private:
  /// In arithmetic, operators keep their meaning. In data, clingo must be kept from evaluating them.
  enum class Reading { atom, data, arithmetic };

  std::string text(Term root, Reading reading);
  std::string leaf(Term term, Reading reading);
  std::string operation(Term term, const std::vector<std::string>& operands);
  std::string named(const std::string& expression);

  const Program& program_;
  const Terms& terms_ = program_.terms;
  ClingoNames& names_;
  Location location_ = none<Location>;
  bool is_in_arithmetic_ = false;
};

}  // namespace abduce
