// Unification where variables are quantified in different ways.
//
// Bindings treats all variables alike. Here it matters which of two variables is bound to the other, and the
// caller needs to see which were bound. Variables are numbered across a whole derivation, so a term needs no
// frame.
#pragma once

#include <optional>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// Of two variables, the one that comes later here is bound to the other.
enum class Quantifier : uint8_t {
  existential,  ///< an answer may bind it
  universal,    ///< it belongs to one goal that must fail, for all its values
  local,        ///< it belongs to one disequality, as the `_` in X \= f(_)
};

inline Quantifier quantifier(Term variable) { return static_cast<Quantifier>(variable.number() % 3); }

struct Equation {
  Term variable;
  Term value;
};

class Substitution {
 public:
  struct Mark {
    uint32_t variables = 0;
    uint32_t trail = 0;
  };

  Substitution(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  Term fresh(Quantifier kind);
  /// The term with every bound variable replaced.
  Term resolve(Term term);
  /// With the occurs check. After a failure, bindings remain until the caller takes them back.
  bool unify(Term a, Term b);

  Mark mark() const { return {static_cast<uint32_t>(values_.size()), static_cast<uint32_t>(trail_.size())}; }
  /// Takes back the bindings, and keeps the variables.
  void unbind(Mark mark);
  void undo(Mark mark);
  /// What has been bound since the mark, but for the variables of a quantifier beyond `last`.
  std::vector<Equation> bound_since(Mark mark, Quantifier last);
  /// What it would take to make the terms equal; none if nothing could. It leaves no trace.
  std::optional<std::vector<Equation>> solve(Term a, Term b, Quantifier last = Quantifier::existential);

  /// Every variable that is bound.
  const std::vector<Term>& bound() const { return trail_; }
  /// The variables of one kind in a term that is resolved, each once, from left to right.
  std::vector<Term> variables(Term term, Quantifier kind) const;

 private:
  Term& value(Term variable) { return values_[variable.number() / 3]; }
  Term follow(Term term);
  bool bind(Term variable, Term term);

  Terms& terms_;
  Budget& budget_;
  std::vector<Term> values_;
  std::vector<Term> trail_;
  // Work space, kept to spare allocations.
  std::vector<std::pair<Term, size_t>>
      open_;  ///< structures being resolved, each with the start of its parts
  std::vector<Term> parts_;
  std::vector<std::pair<Term, Term>> pairs_;
};

}  // namespace abduce
