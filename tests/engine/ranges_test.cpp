// Variables that nothing binds, computed numbers, and arithmetic without a value.
#include <gtest/gtest.h>

#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

const std::vector<std::string> every_way{"procedure ek", "procedure solver", "minimal on",
                                         "semantics stable"};

const std::string payments =
    "#abducible payment/1. :- payment(X), X > 100. pay(N) :- fib(N,0,1,F), payment(F)."
    "fib(0,A,_,A). fib(N,A,B,F) :- N > 0, M is N-1, C is A+B, fib(M,B,C,F).";

TEST(Denials, SeeComputedNumbersWithoutARange) {
  for (const std::string& way : every_way) {
    Loaded loaded(payments);
    EXPECT_EQ(loaded.ask("pay(20)", way).verdict(), "no") << way;
    const Answer answer = loaded.ask("pay(10)", way).answers.at(0);
    EXPECT_EQ(answer.abduced, std::vector<std::string>{"payment(55)"}) << way;
    EXPECT_EQ(answer.admissible, true) << way;
  }
  for (const char* denial : {":- large(X), payment(X).", ":- large(X), paid(X). paid(X) :- payment(X)."}) {
    for (const std::string& way : every_way)
      EXPECT_EQ(Loaded(payments + "large(X) :- X > 50. " + denial).ask("pay(10)", way).verdict(), "no")
          << way;
  }
  EXPECT_EQ(Loaded(payments).ask("not pay(20)", "mode skeptical").verdict(), "yes");
}

TEST(Denials, AndOtherAttacksSeeWhatIsAssumedLater) {
  for (const std::string& way : every_way) {
    EXPECT_EQ(Loaded("#abducible p/1. high :- p(X), X > 5.").ask("not high, Y is 3+3, p(Y)", way).verdict(),
              "no")
        << way;
    EXPECT_EQ(Loaded("#abducible p/1. p(0). :- p(X), X > 5.").ask("Y is 3+3, p(Y)", way).verdict(), "no")
        << way;
  }
}

TEST(Denials, ThatComputeDoNotRunAway) {
  for (const std::string& way : every_way) {
    Loaded loaded("#abducible works/1. :- works(D), E is D+1, works(E).");
    EXPECT_EQ(loaded.ask("works(1), D is 1+1, works(D)", way).verdict(), "no") << way;
    EXPECT_EQ(as_set(loaded.ask("works(1), works(3)", way).answers.at(0).abduced),
              (Texts{"works(1)", "works(3)"}))
        << way;
  }
}

TEST(Denials, NeedNoRangeWithFunctionSymbolsUnderTheSolver) {
  Loaded loaded("#abducible hot/1, cold/1. label(box(1)). :- hot(D), cold(D).");
  EXPECT_EQ(loaded.ask("hot(tea), cold(f(ice))", "minimal on").verdict(), "yes");
  EXPECT_EQ(loaded.ask("hot(f(a)), cold(f(a))").verdict(), "no");
}

TEST(Ranges, HoldTheNumbersOfTheWholeProgram) {
  for (const std::string& way : every_way) {
    Loaded loaded(
        "q(1). other(X) :- not q(X). t :- other(X). u :- Y is 1+1, other(Y). far(N) :- N is 1+1+1.");
    EXPECT_EQ(loaded.ask("other(X)", way + " n 0").bindings(), Texts{"2"}) << way;
    EXPECT_EQ(Loaded("q(1). q(3). t :- not q(X). u :- between(1,3,Y), not q(Y).").ask("t", way).verdict(),
              "yes")
        << way;
  }
}

TEST(Ranges, WithoutEndGiveNoNo) {
  for (const char* procedure : {"procedure ek", "procedure solver"}) {
    Loaded loaded(
        "#abducible p/1. n(0). n(Y) :- n(X), Y is X+1. u :- n(X), p(X). t :- p(X), X * X > 1000 * 1000 * "
        "1000.");
    EXPECT_EQ(loaded.ask("t", procedure).verdict(), "floundered") << procedure;
    EXPECT_EQ(loaded.ask("p(X), X > 1", procedure).verdict(), "yes") << procedure;
  }
}

TEST(Check, CountsTheConstantsOfItsHypotheses) {
  Loaded loaded("#abducible sick/1. k(ann). alarm :- sick(X). :- sick(X), sick(Y), X \\= Y.");
  const Finding one = loaded.check("sick(bob)", "alarm");
  EXPECT_EQ(one.admissible, true);
  EXPECT_EQ(one.derives_goal, true);
  EXPECT_EQ(loaded.check("sick(bob), sick(cy)").admissible, false);
  EXPECT_EQ(Loaded("q(a). t :- not q(X).").check("not q(b)", "t").derives_goal, true);
}

TEST(Minimal, IsRightWhenAnAnswerHasAVariable) {
  const auto explanations = [](const std::string& clauses) {
    Texts all;
    for (const Answer& answer :
         Loaded("#abducible a/0, b/0. c(2). " + clauses).ask("p(X)", "minimal on n 0 procedure ek").answers)
      all.insert(answer.bindings.at(0).second + ":" + std::to_string(answer.abduced.size()));
    return all;
  };
  EXPECT_EQ(explanations("p(X) :- a. p(1) :- a, b."), Texts{"_0:1"});
  EXPECT_EQ(explanations("p(X) :- a, b. p(1) :- a."), (Texts{"1:1", "2:2"}));
  EXPECT_EQ(Loaded("#abducible p/1. n(1..6). :- p(Z), Z > 6.").ask("p(1)", "n 0").answers.size(), 1U);
}

TEST(Guards, ProtectADivisionWhereverTheyStand) {
  for (const char* clauses : {
           "t(Y) :- Y is 4 // X, n(X), pos(X).",
           "t(Y) :- n(X), Y is 4 // X, not zero(X).",
           "t(Y) :- n(X), Y is 4 // X, not small(X). small(X) :- n(X), not pos(X).",
           "t(Y) :- inverse(X,Y), good(X). inverse(X,Y) :- n(X), Y is 4 // X. good(X) :- pos(X).",
           "t(X) :- n(X), not big(X), good(X). big(X) :- 4 // X > 3. good(X) :- pos(X).",
           "t(X) :- n(X), not (4 // X > 3, pos(X)), X \\= 0.",
           ("t(Y) :- chain(X,Y), good(X). chain(X,Y) :- chain(X,Y). chain(X,Y) :- n(X), Y is 4 // X. good(X) "
            ":- pos(X)."),
       }) {
    for (const std::string& way : every_way) {
      const Reply reply =
          Loaded(std::string("n(0). n(2). pos(2). zero(0). ") + clauses).ask("t(Y)", way + " n 0");
      EXPECT_EQ(reply.bindings(), Texts{"2"}) << clauses << way;
    }
  }
}

TEST(Guards, ThatAreMissingLeaveAnError) {
  for (const char* clauses : {
           "t(Y) :- n(X), Y is 4 // X.",
           "t(Y) :- inverse(Y), n(Y). inverse(Y) :- n(X), Y is 4 // X.",
           "t(X) :- n(X), not big(X). big(X) :- 4 // X > 3.",
           "t(2). :- n(X), 4 // X > 3.",
           "t(N) :- count(1). count(N) :- N > 1 // 0, M is N-1, count(M).",
       }) {
    for (const std::string& way : every_way) {
      EXPECT_PRED_FORMAT2(testing::IsSubstring, "division by zero",
                          error_of(std::string("n(0). n(2). ") + clauses, "t(Y)", way + " n 0"))
          << clauses << way;
    }
  }
}

TEST(Length, EndsIfItIsKnown) {
  for (const char* way : {"procedure ek n 0", "procedure solver n 0"}) {
    EXPECT_EQ(Loaded("").ask("length(L,2), L = [a,b,c]", way).verdict(), "no") << way;
    EXPECT_EQ(Loaded("").ask("length([_|L],0)", way).verdict(), "no") << way;
    EXPECT_EQ(Loaded("").ask("length(L,-1)", way).verdict(), "no") << way;
    const Reply reply = Loaded("").ask("length(L,2)", way);
    EXPECT_EQ(reply.bindings(), Texts{"[_0,_1]"}) << way;
    EXPECT_FALSE(reply.outcome.reason) << way;
  }
}

/// Steps stand in for time: the solver alone would need far more than the limit.
TEST(Auto, LetsTheDerivationFinishWhereGroundingIsLong) {
  const std::string late = "late :- n(X), n(Y), X = 200, Y = 200. n(1..200). ";
  const Reply cubic = Loaded(late + "p :- late, n(X), n(Y), n(Z), not q(X,Y,Z). q(1,1,2) :- not p.")
                          .ask("p", "max-steps 2000000");
  EXPECT_EQ(cubic.verdict(), "yes");
  EXPECT_EQ(cubic.outcome.procedure, Procedure::ek);
}

TEST(Explanations, ShowTheCasesOfASkepticalProof) {
  const std::string lines =
      Loaded("a :- not b.\nb :- not a.\nq :- a.\nq :- b.\n").explain("q", "mode skeptical");
  for (const char* part : {"Each is one of 2 cases", "the extension has not a.", "the extension has not b.",
                           "q holds by line 3", "q holds by line 4"})
    EXPECT_PRED_FORMAT2(testing::IsSubstring, part, lines);
}

TEST(Ranges, HoldTheNumberForWhichANotFails) {
  for (const std::string& way : every_way) {
    EXPECT_EQ(Loaded("ab(X) :- X > 5. q :- Y is 3+3, not ab(Y). r :- ab(X).").ask("r", way).verdict(), "yes")
        << way;
    EXPECT_EQ(Loaded("#default p/1. q :- Y is 3+3, p(Y). r :- not p(X), X > 5. :- p(Z), Z > 5.")
                  .ask("r", way)
                  .verdict(),
              "yes")
        << way;
  }
}

TEST(Explanations, AreAboutTheExtensionsThatTheyName) {
  const std::string loop = "a :- not b.\nb :- not a.\n";
  Loaded undecided(loop + "c :- not c.\nd :- a, not c.\n");
  const Extension shown = undecided.ask("d", "mode skeptical").outcome.counterexample.value_or(Extension());
  EXPECT_EQ(as_set(shown.undefined).contains("d"),
            undecided.explain("d", "mode skeptical").find("d is undefined") != std::string::npos);
  EXPECT_NE(Loaded(loop + "x :- a, b.\nc :- not x.\n").explain("c", "mode skeptical").find("one of 2 cases"),
            std::string::npos);
}

}  // namespace
}  // namespace abduce::test
