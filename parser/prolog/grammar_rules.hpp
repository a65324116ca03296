// Grammar rules as clauses, with two more arguments for the input before and after each phrase.
#pragma once

#include "engine/program/program.hpp"

namespace abduce::prolog {

class GrammarTranslator {
 public:
  /// The sentence gains the new variables. Their names start with `prefix`.
  GrammarTranslator(Program& program, Sentence& sentence, std::string_view prefix)
      : program_(program), sentence_(sentence), prefix_(prefix) {}

  /// `Head :- Body` for `Head --> Body`. These throw Error.
  Term rule(Term whole);
  /// The goal for a phrase that leads from one list to another.
  Term body(Term phrase, Term from, Term to, uint32_t nesting = 0);

 private:
  Term fresh();
  Term terminals(Term phrase, Term from, Term to);

  Program& program_;
  Terms& terms_ = program_.terms;
  Sentence& sentence_;
  std::string_view prefix_;
  uint32_t count_ = 0;
};

/// The callable term with more arguments.
Term extended(Terms& terms, Term closure, std::span<const Term> more);

}  // namespace abduce::prolog
