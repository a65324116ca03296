// What the statements of a theory may be. Every function throws a located Error for what they may not.
#pragma once

#include "engine/program/theory.hpp"

namespace abduce::logics {

enum class Connective { none, negation, conjunction, disjunction, implication, equivalence, belief };

Connective connective_of(const Terms& terms, Term formula);
/// For `=`, true; for `\=` and `!=`, false.
std::optional<bool> equality_of(const Terms& terms, Term formula);

/// Checks a formula, which is a part of the sentence, and adds its constants to the list.
void check_formula(const Program& program, Logic logic, const Sentence& sentence, Term formula,
                   std::vector<Term>& constants);

struct Default {
  Term prerequisite;  ///< may be absent
  std::vector<Term> justifications;
  Term consequent;
};

/// `rule` is the sentence's term or an instance of it.
Default read_default(const Program& program, const Sentence& sentence, Term rule);
/// The predicates after `minimize` or `vary`, each with its place in the sentence.
std::vector<std::pair<Functor, Term>> read_predicates(Program& program, const Sentence& sentence);

/// Checks every statement, and returns the constants in the order of the text, with repeats.
std::vector<Term> check_theory(Program& program, const Theory& theory);

}  // namespace abduce::logics
