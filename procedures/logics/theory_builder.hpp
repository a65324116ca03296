// What the mappings of the classical logics share: ground instances, facts, and terms as formulas.
#pragma once

#include <map>

#include "procedures/frameworks/mapping.hpp"
#include "procedures/logics/propositions.hpp"

namespace abduce::logics {

class TheoryBuilder {
 public:
  /// Takes in the facts, and the atoms and beliefs of the question.
  TheoryBuilder(Program& program, const Theory& theory, std::vector<Term> constants, const Question& question,
                Budget& budget);

  using Visit = std::function<void(const Sentence& sentence, Term instance, StatementId statement)>;
  /// Visits each ground instance of each statement with this keyword.
  void for_each(Theory::Keyword keyword, const Visit& visit);

  /// The sentence for a ground formula, and for its negation.
  SentenceId sentence(Term formula);
  SentenceId negation(Term formula) { return sentence(negated(formula)); }
  Term negated(Term formula);
  /// Makes the formula an assumption whose contrary is its negation.
  void assume_unless_refuted(Term formula);
  /// Reiter's M(F): a token, which is an assumption whose contrary is ~F.
  SentenceId justification(Term formula);
  /// Adds a belief in the formula that is none of those there are.
  void add_unrelated_belief(Term formula);

  /// The ground atoms, and the formulas L(F), that have come up.
  const std::vector<Term>& atoms() const { return atoms_; }
  const std::vector<Term>& beliefs() const { return beliefs_; }
  /// The instances of the goal, if the question is whether some naive extension lacks one.
  std::vector<Term> goals_to_leave_out();

  const Theory& theory() const { return theory_; }
  Program& program() { return program_; }
  Framework& framework() { return framework_; }

  /// Adds the question.
  Framework finish();

 private:
  using Instance = std::function<void(Term instance, const std::vector<Term>& values)>;
  void for_instances(const Sentence& sentence, Term part, const Instance& visit);
  std::vector<Term> proposed();
  Formula formula(Term term) { return propositions_(term); }

  Program& program_;
  Terms& terms_ = program_.terms;
  const Theory& theory_;
  std::vector<Term> constants_;
  Question question_;
  Budget& budget_;
  Framework framework_;
  Term essence_;  ///< of the goal
  Propositions propositions_{terms_, framework_.formulas, budget_, [this](Term leaf) {
                               (terms_.is(leaf, "L", 1) ? beliefs_ : atoms_).push_back(leaf);
                             }};
  std::map<Formula, SentenceId> sentences_;
  std::map<Formula, SentenceId> justifications_;
  std::vector<Term> atoms_;
  std::vector<Term> beliefs_;
};

/// The mappings, each in a file of its own.
void map_theorist(TheoryBuilder& builder);
void map_default_logic(TheoryBuilder& builder);
void map_circumscription(TheoryBuilder& builder);
void map_autoepistemic(TheoryBuilder& builder);
void map_modal(TheoryBuilder& builder);

}  // namespace abduce::logics
