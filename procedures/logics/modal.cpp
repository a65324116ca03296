// Autoepistemic logic (section 2.4) and non-monotonic modal logic (section 2.5). Both assume ~L(F) unless F
// can be derived. The first may also assume L(F); the second derives it from F, by necessitation.
//
// The paper has these assumptions for every formula. Here they are for the beliefs of the theory and the
// query, and ~L(true) stands in for the rest: an inconsistent set derives it, and so any set can answer such
// an attack.
#include "procedures/logics/theory_builder.hpp"

namespace abduce::logics {
namespace {

void assume_disbelief(TheoryBuilder& builder) {
  Terms& terms = builder.program().terms;
  builder.sentence(terms.make("L", {terms.constant("true")}));
  // A naive set may leave out a goal G for no other reason than that it holds ~L(G). So this is the one
  // further assumption that such a question needs. It must be a new one, about which the facts say nothing.
  for (const Term goal : builder.goals_to_leave_out()) builder.add_unrelated_belief(goal);
  for (const Term belief : builder.beliefs()) {
    const SentenceId disbelief = builder.negation(belief);
    builder.framework().assume(disbelief, {builder.sentence(terms.argument(belief, 0))});
  }
}

}  // namespace

void map_autoepistemic(TheoryBuilder& builder) {
  for (const Term belief : builder.beliefs()) builder.assume_unless_refuted(belief);
  assume_disbelief(builder);
}

void map_modal(TheoryBuilder& builder) {
  for (const Term belief : builder.beliefs()) {
    const SentenceId believed = builder.sentence(builder.program().terms.argument(belief, 0));
    builder.framework().rules.add({{believed}, {builder.sentence(belief)}});
  }
  assume_disbelief(builder);
}

}  // namespace abduce::logics
