// The reasoner for everything that reduces to a normal program: logic programs with or without abduction, and
// flat frameworks.
#pragma once

#include <memory>

#include "engine/resolution/clause_index.hpp"
#include "procedures/core/inquiry.hpp"

namespace abduce {

class ProgramReasoner : public Reasoner {
 public:
  /// `program` is reduced already. `numbered` is as in Aba.
  explicit ProgramReasoner(Program& program, int64_t numbered = -1)
      : program_(program), numbered_(numbered) {}

  Options with_defaults(Options options) const override;
  std::vector<Semantics> semantics() const override;
  std::unique_ptr<Search> query(const Sentence& goal, const Options& options, Budget& budget) override;
  bool extensions(const Options& options, Budget& budget, const std::function<bool(const Extension&)>& take,
                  std::vector<Diagnostic>& remarks) override;
  Finding check(const std::optional<Sentence>& hypotheses, const std::optional<Sentence>& goal,
                Budget& budget) override;

  std::unique_ptr<Inquiry> inquire(const Sentence& goal, const Options& options,
                                   std::vector<Diagnostic>& warnings);
  /// For questions about the program as a whole.
  Context context() { return {program_, index_, program_.predicates.next_id()}; }

 private:
  void check_sentences(LiteralId first, std::vector<Diagnostic>& warnings) const;
  Term assumed_atom(ClauseBuilder& builder, Term written);

  Program& program_;
  int64_t numbered_;
  ClauseIndex index_{program_};
};

}  // namespace abduce
