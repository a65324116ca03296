// Unification where variables are quantified in different ways.
//
// Bindings treats all variables alike. Here it matters which of two variables is bound to the other, and the
// caller needs to see which were bound. Variables are numbered across a whole derivation, so a term needs no
// frame.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/base/trail.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// Of two variables, the one that comes later here is bound to the other.
enum class Quantifier : uint8_t {
  existential,  ///< an answer may bind it
  universal,    ///< it belongs to one goal that must fail, for all its values
  inner,        ///< it belongs to one negated conjunction within such a goal
  local,        ///< it belongs to one disequality, as the `_` in X \= f(_)
};

inline Quantifier quantifier(Term variable) { return static_cast<Quantifier>(variable.number() % 4); }

/// The variables are counted from 0, whatever their quantifiers.
inline uint32_t serial(Term variable) { return variable.number() / 4; }

struct Equation {
  Term variable;
  Term value;
};

class Substitution final : Trail::Owner {
 public:
  /// What structures have been resolved to. It is good for as long as no binding changes.
  using Memo = std::unordered_map<uint32_t, Term>;

  Substitution(Trail& trail, Terms& terms, Budget& budget)
      : Owner(trail), trail_(trail), terms_(terms), budget_(budget) {}

  /// The trail does not take variables back, so that one can outlive the trial in which it was made.
  Term fresh(Quantifier kind);
  uint32_t variable_count() const { return values_.size(); }
  void forget_variables_from(uint32_t count) { values_.resize(count); }

  /// The value of a bound variable, and any other term itself.
  Term follow(Term term) const {
    while (term.is_variable() && values_[serial(term)]) term = values_[serial(term)];
    return term;
  }

  /// The term with every bound variable replaced.
  Term resolve(Term term, Memo* memo = nullptr);
  /// The same, but a large structure only has its arguments followed. So a walk along a list takes linear
  /// time.
  Term resolve_if_small(Term structure);

  bool are_identical(Term a, Term b);
  bool occurs(Term variable, Term term);

  /// With the occurs check. After a failure, bindings remain until the trail is undone.
  bool unify(Term a, Term b);

  /// Every variable that is bound, the latest last.
  const std::vector<Term>& bound() const { return bound_; }
  /// The bindings after the first `count`, but for the variables of a quantifier beyond `last`.
  std::vector<Equation> bound_since(size_t count, Quantifier last);

  /// What it would take to make the terms equal; none if nothing could. It leaves no trace.
  std::optional<std::vector<Equation>> solve(Term a, Term b, Quantifier last = Quantifier::existential);

  // These take a term that is resolved.

  /// The variables of one kind, each once, from left to right.
  std::vector<Term> variables(Term term, Quantifier kind);
  bool has(Term term, Quantifier kind);

 private:
  /// Whether `is_wanted` holds for an unbound variable of the term. A large term has each shared part looked
  /// at once.
  template <class IsWanted>
  bool any_variable(Term term, IsWanted is_wanted);
  void take_back() override;

  Trail& trail_;
  Terms& terms_;
  Budget& budget_;
  std::vector<Term> values_;
  std::vector<Term> bound_;

  // Work space, kept to spare allocations.
  std::vector<std::pair<Term, size_t>>
      open_;  ///< structures being resolved, each with the start of its parts
  std::vector<Term> parts_;
  std::vector<Term> walk_;
  std::vector<std::pair<Term, Term>> pairs_;
  std::vector<uint64_t> last_listed_;  ///< for each variable, in which call of variables()
  uint64_t listings_ = 0;
};

}  // namespace abduce
