// What clingo's terms evaluate to, and their order.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "parser/clingo/syntax/syntax.hpp"
#include "parser/document/loader.hpp"

namespace abduce::clingo {

/// `#inf` comes first, then numbers, names, strings, compound terms and `#sup`.
std::strong_ordering compare(const Terms& terms, Term a, Term b);

/// -p for p, and p for -p.
Symbol with_other_sign(Terms& terms, Symbol name);

class Evaluator {
 public:
  explicit Evaluator(Loader& loader) : loader_(loader) {}

  /// No term if an operation is undefined, as 1/0 and a+1 are. Its variables must have values.
  Term value(const Expression& term) {
    return term.kind == Expression::value      ? term.term
           : term.kind == Expression::variable ? slots[term.slot]
                                               : compute(term);
  }
  std::optional<int64_t> integer(const Expression& term);
  bool holds(const Simple& comparison);
  /// Gives values to the variables that lack one, so that the pattern becomes the term.
  bool match(const Expression& pattern, Term term);
  /// Warns, once for each place.
  void warn(Location location, std::string_view message);

  /// The values of a rule's variables. No term stands for none yet.
  std::vector<Term> slots;

 private:
  bool holds(const Expression& left, Relation relation, const Expression& right);
  Term compute(const Expression& term);
  std::optional<int64_t> apply(const Expression& operation, int64_t a, int64_t b);
  Term negated(Term term);
  bool is_known(const Expression& term) const;
  bool solve(const Expression& operation, Term result);

  Loader& loader_;
  Terms& terms_ = loader_.program.terms;
  std::vector<Term> arguments_;
  std::set<Location> warned_;
};

/// Whether Evaluator::match() can find the other variables once these are bound. It adds them if so.
bool can_match(const Expression& pattern, std::vector<bool>& bound);
bool is_bound(const Expression& term, const std::vector<bool>& bound);

}  // namespace abduce::clingo
