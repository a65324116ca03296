#include "traces/model/stepper.hpp"

#include <gtest/gtest.h>

#include "tests/traces/fixtures.hpp"

namespace abduce::test {
namespace {

TEST(Stepper, ShowsRuleSentenceClauseGoalAndHypotheses) {
  EXPECT_EQ(step_text(marriage_trace(), 5),
            "step 6 of 27  co1: The rule co1 applies to the selected literal.\n"
            "  clause   umarriage(X,Y) :- prefer(Y,Z,X), smarriage(Z,Y).  (line 3)\n"
            "  with     X = A, Y = b\n"
            "  in       consistency\n"
            "  goal     ← «prefer(b,Z,A)», smarriage(Z,b)\n"
            "  H        {not umarriage(A,b)}\n");
}

TEST(Stepper, GivesTheOutcomeOnlyOnceItIsKnown) {
  EXPECT_EQ(occurrences(step_text(marriage_trace(), 3), "outcome"), 0);
  EXPECT_EQ(occurrences(step_text(marriage_trace(), 4), "outcome  ■ no clause matches"), 1);
}

TEST(Stepper, StopsAtBothEnds) {
  const Trace trace = ptree_trace();
  Stepper stepper(trace);
  EXPECT_FALSE(stepper.back());
  stepper.to_end();
  EXPECT_TRUE(stepper.at_end());
  EXPECT_FALSE(stepper.forward());
  EXPECT_FALSE(stepper.over());
  EXPECT_EQ(occurrences(stepper.text(), "result:  inconsistent"), 1);
  EXPECT_TRUE(stepper.back());
  EXPECT_EQ(stepper.text(), step_text(trace, trace.steps.size() - 2));
}

TEST(Stepper, StepsOverANestedDerivation) {
  const Trace trace = marriage_trace();
  const size_t last = trace.steps.size() - 1;
  // Step 2 opens the outer bold box, and step 8 the thin box within it.
  for (const auto& [from, to] :
       {std::pair<size_t, size_t>{0, 1}, {1, last}, {2, last}, {3, 4}, {7, last - 1}}) {
    Stepper stepper(trace);
    for (size_t i = 0; i < from; ++i) stepper.forward();
    EXPECT_TRUE(stepper.over());
    EXPECT_EQ(stepper.text(), step_text(trace, to)) << from;
  }
}

TEST(Stepper, TakesATraceWithoutSteps) {
  const Trace trace = graph_trace();
  Stepper stepper(trace);
  stepper.to_end();
  EXPECT_FALSE(stepper.forward());
  EXPECT_EQ(stepper.text(), "There are no steps.\n");
}

}  // namespace
}  // namespace abduce::test
