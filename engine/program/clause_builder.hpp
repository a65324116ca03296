// Turns a body as written into normal clauses. A disjunction, or a `not` before more than an atom, gets a
// hidden predicate of its own, so the result is linear in the text.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

/// The atom under `not`, `\+` or `tnot`, if the term is such a negation.
std::optional<Term> negated_term(const Terms& terms, Term term);

inline bool is_disjunction(const Terms& terms, Term term) {
  return terms.is(term, ";", 2) || terms.is(term, "|", 2);
}

/// Of one goal or more.
inline Term conjunction(Terms& terms, const std::vector<Term>& goals) {
  Term all = goals.back();
  for (size_t i = goals.size() - 1; i-- > 0;) all = terms.make(",", {goals[i], all});
  return all;
}

/// Whether the term is one of clingo's aggregates, which the parser reads as a constant such as #count.
bool is_aggregate(const Terms& terms, Term term);

/// The side of a built-in literal that is an aggregate, or no term. Braces beside `=` are data, as in Prolog,
/// unless they are equated with a number or hold a condition, as in `N = {p(X) : q(X)}`.
Term compared_aggregate(const Terms& terms, Term comparison, const Builtin& row);

/// A query, as the only clause of a hidden predicate whose arguments are the variables to report.
struct Query {
  PredicateId predicate;
  ClauseId clause;
};

/// Builds the clauses of one sentence. Its functions throw Error for what is no literal.
class ClauseBuilder {
 public:
  ClauseBuilder(Program& program, const Sentence& sentence) : program_(program), sentence_(sentence) {}
  /// The atom that a head or literal names, with `-p(X)` as an atom of the predicate -p.
  Term atom(Term term);
  /// `a` or `not a`, with no hidden predicate.
  Literal simple_literal(Term term);
  Location location(Term subterm);

  /// `body` is absent for a fact.
  void add_rule(Term head, Term body);
  void add_denial(Term body);
  void add_abducible_instance(Term head, Term body);
  void add_general_rule(const std::vector<Term>& head, Term body);
  /// A sentence without a term is the empty query, which holds.
  Query add_query();

  static constexpr uint32_t max_nesting = 1000;  ///< of `not` and `;` inside one another

 private:
  struct Pending {
    Term head;
    Term body;
    uint32_t nesting;
  };

  static constexpr uint64_t max_work = 10'000'000;

  void spend();
  void add_pending();
  std::vector<Literal> conjunction(const Pending& clause);
  Literal negation(Term negated, const Pending& clause);
  const Builtin* builtin(Term term) const;
  Literal plain(Term term);
  Term name_part(Term part, Role role, const Pending& clause);
  Term hidden_atom(std::string_view hint, Role role, Term shown, const std::vector<uint32_t>& variables);
  std::vector<Term> disjuncts(Term term) const;
  std::vector<uint32_t> occurrences(Term term) const;
  bool is_anonymous(uint32_t variable);
  bool has_anonymous(Term term);

  Program& program_;
  Terms& terms_ = program_.terms;
  const Sentence& sentence_;
  std::deque<Pending> pending_;
  std::vector<uint32_t> in_sentence_;  ///< how often each variable occurs
  std::vector<uint32_t> in_clause_;
  uint64_t work_ = 0;
  size_t next_place_ = 0;
  bool in_query_ = false;
};

}  // namespace abduce
