// What #hypotheses and #priority declare.
#pragma once

#include "procedures/logics/general_grounding.hpp"

namespace abduce::logics {

class DeclaredHypotheses {
 public:
  /// A literal that may hold variables, and where it was written.
  struct Pattern {
    GeneralLiteral literal;
    const Sentence* sentence;
    Term part;
  };

  /// Throws Error for a priority on what is no hypothesis, and for priorities that go round in a circle.
  explicit DeclaredHypotheses(Program& program);
  /// The same declarations, for the terms of a scope.
  DeclaredHypotheses(const DeclaredHypotheses& loaded, Program& scope)
      : program_(scope), declared_(loaded.declared_), ranked_(loaded.ranked_), levels_(loaded.levels_) {}

  /// The literals of a sequence with commas.
  static std::vector<Pattern> read(Program& program, const Sentence& sentence, Term sequence);

  const std::vector<Pattern>& declared() const { return declared_; }
  /// With no declaration, the hypotheses are the negative literals.
  bool contains(GeneralLiteral literal) const;
  /// The most important level, from 0, at which the hypothesis is named.
  std::optional<size_t> level(GeneralLiteral literal) const;

 private:
  bool covers(GeneralLiteral pattern, GeneralLiteral literal) const;
  void rank();

  Program& program_;
  std::vector<Pattern> declared_;
  std::vector<Pattern> ranked_;
  std::vector<size_t> levels_;  ///< of `ranked_`
};

}  // namespace abduce::logics
