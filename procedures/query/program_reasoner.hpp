// The reasoner for everything that reduces to a normal program: logic programs with or without abduction, and
// flat frameworks.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

class ProgramReasoner : public Reasoner {
 public:
  /// `program` is reduced already, and changes no more. `numbered` is as in Aba.
  explicit ProgramReasoner(const Program& program, int64_t numbered = -1)
      : analysis_(program),
        numbered_(numbered),
        standard_(program.conventions.defaults_to_stable ? Semantics::stable : Semantics::preferred) {}

  Options with_defaults(Options options) const override;
  std::vector<Semantics> semantics() const override;
  std::unique_ptr<Search> query(Program& scope, const Sentence& goal, const Options& options,
                                Budget& budget) override;
  std::unique_ptr<Listing> extensions(Program& scope, const Options& options, Budget& budget) override;
  Finding check(Program& scope, const std::optional<Sentence>& hypotheses,
                const std::optional<Sentence>& goal, Budget& budget) override;
  Completeness check_extension(Program& scope, const std::optional<Sentence>& hypotheses,
                               const Options& options, Budget& budget) override;

  /// Whether the atoms of `set`, and no others, can be abduced and then give the goal.
  Finding check_abduced(Program& scope, const std::optional<Sentence>& set,
                        const std::optional<Sentence>& goal, const Options& options, Budget& budget);
  /// For a program that was reduced with DenialsAs::goal: the minimal explanations of that goal, smallest
  /// first.
  std::unique_ptr<Search> conflicts(Program& scope, const Options& options, Budget& budget);

  /// Makes the goal a clause of the scope.
  std::unique_ptr<Inquiry> inquire(Program& scope, const Sentence& goal, const Options& options,
                                   std::vector<Diagnostic>& warnings);
  /// For questions about the program as a whole.
  Context context(Program& scope) { return {scope, analysis_}; }

 private:
  std::unique_ptr<Inquiry> inquire(Program& scope, Query query, const Options& options);
  void check_sentences(Context& context, std::vector<Diagnostic>& warnings) const;

  SharedAnalysis analysis_;
  int64_t numbered_;
  Semantics standard_;
};

}  // namespace abduce
