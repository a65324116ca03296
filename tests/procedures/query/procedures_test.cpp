// What the random tests do not reach: function symbols, arithmetic, limits, and the papers' own derivations.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "engine/program/names.hpp"
#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

std::string example(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream("examples/" + name).rdbuf();
  return text.str();
}

std::string rules_of(const Trace& trace) {
  std::vector<std::string> rules;
  for (const Trace::Step& step : trace.steps) rules.push_back(step.rule);
  return joined(rules, " ");
}

/// Runs each of its tests once for each procedure that is complete.
class Either : public testing::TestWithParam<std::string> {
 protected:
  Texts answers(const std::string& program, const std::string& goal) {
    const Reply reply = Loaded(program).ask(goal, "n 0 procedure " + GetParam());
    return reply.outcome.reason ? Texts{reply.verdict()} : reply.bindings();
  }
  bool holds(const std::string& program, const std::string& goal) {
    return answers(program, goal) == Texts{""};
  }
};
INSTANTIATE_TEST_SUITE_P(Procedures, Either, testing::Values("ek", "solver"));

TEST_P(Either, Computes) {
  EXPECT_EQ(answers("", "A is -7 // 2, B is -7 mod 2, C is -7 div 2, D is 2 ** 62, E is max(abs(-3), 2)"),
            Texts{"-3,1,-4,4611686018427387904,3"});
  EXPECT_EQ(answers("", "A is 9223372036854775807 + 1, B is -9223372036854775808 // -1, C is 2 ** 64 rdiv 3"),
            Texts{"9223372036854775808,9223372036854775808,18446744073709551616r3"});
  for (const char* goal : {"X is 1 / 0", "X is 2 ** 40000", "X is 1.5 mod 2", "a < 1"}) {
    EXPECT_NE(error_of("", goal, "procedure " + GetParam()), "") << goal;
  }
}

TEST_P(Either, WaitsForBindings) {
  EXPECT_EQ(answers("n(1..3). odd(1). odd(3). p(Y) :- Y > 2, Y is X * 2, not odd(X), n(X).", "p(Y)"),
            Texts{"4"});
  EXPECT_EQ(answers("n(f(1)). n(f(2)). r(f(1)). q(X) :- not r(X).", "q(Y), n(Y)"), Texts{"f(2)"});
  EXPECT_EQ(answers("n(0..2). zero(0). inverse(Y) :- n(X), not zero(X), Y is 2 / X.", "inverse(Y)"),
            (Texts{"1", "2"}));
}

TEST_P(Either, HasTheOccursCheck) {
  EXPECT_EQ(answers("same(X,X).", "same(Y,f(Y))"), Texts{});
  EXPECT_EQ(answers("p(f(X),X).", "p(Y,Y)"), Texts{});
  EXPECT_EQ(answers("p(X,g(X),Y,Y).", "p(A,B,A,B)"), Texts{});
}

TEST_P(Either, KnowsTheLibraryUnlessTheProgramDoes) {
  EXPECT_EQ(answers("", "append(X,_,[a,b]), length(X,N), between(1,5,N), member(b,X)"), Texts{"[a,b],2"});
  EXPECT_EQ(answers("member(kim,staff).", "member(X,Y)"), Texts{"kim,staff"});
}

TEST_P(Either, NegatesMoreThanAtoms) {
  const std::string program = "bird(a). bird(b). flies(a).";
  EXPECT_FALSE(holds(program, "not bird(_)"));
  EXPECT_FALSE(holds(program, "not (bird(X), not flies(X))"));
  EXPECT_TRUE(holds(program, "not (flies(X), not bird(X))"));
  EXPECT_EQ(answers(program, "bird(X), not (flies(X) ; X = c)"), Texts{"b"});
  EXPECT_EQ(Loaded(program).ask("not swims(_)").answers.at(0).hypotheses,
            std::vector<std::string>{"not swims(_)"});
}

TEST_P(Either, FloundersOnlyWithFunctionSymbols) {
  EXPECT_EQ(answers("q(a). r(b). p(X) :- not q(X).", "p(X)"), Texts{"b"});
  EXPECT_EQ(answers("q(s(0)). p(X) :- not q(X).", "p(X)"), Texts{"floundered"});
}

TEST_P(Either, AbducesOnlyTheDeclaredAtoms) {
  EXPECT_EQ(answers("{p(1..2)}. {q(X) : n(X)}. n(2). n(3).", "p(X), q(X)"), Texts{"2"});
  for (const char* declaration : {"#abducible p/1.", "#abducible p(X).", "abducible(p/1).",
                                  "abducible(p(_)).", "abducible_predicate(p).", "abds([p/1])."}) {
    EXPECT_TRUE(holds(std::string("q :- p(a). ") + declaration, "q")) << declaration;
  }
}

TEST_P(Either, RangesOverComputedNumbersWhereTheyMatter) {
  EXPECT_EQ(answers("#abducible a/1. :- a(X).", "X = 1..3, a(X)"), Texts{});
  EXPECT_EQ(answers("#abducible a/1. #abducible -a/1.", "X is 1+1, a(X), -a(X)"), Texts{});
  EXPECT_EQ(answers("#abducible a/1. r :- not a(_).", "r, X is 1+1, a(X)"), Texts{});
  EXPECT_EQ(answers("q(2). p(X,N) :- not q(X), N is 2+3.", "p(X,N)"), Texts{"3,5"});
  EXPECT_TRUE(holds("p(X) :- X > 1. n(X) :- between(1,3,X), X < 3. r :- p(X), n(X).", "r"));
  EXPECT_TRUE(holds("p(X) :- not r. s :- p(X).", "s"));
}

TEST_P(Either, ForgivesANameInArithmeticOnlyIfItRanged) {
  EXPECT_EQ(answers("c(a). c(1). big(X) :- X > 0, not c2(X).", "big(X)"), Texts{"1"});
  EXPECT_NE(error_of("age(bob,ten). c(b). w :- not c(X). minor(P) :- age(P,A), A < 18.", "w, not minor(bob)",
                     "procedure " + GetParam()),
            "");
}

TEST_P(Either, KeepsDisjunctsApart) {
  EXPECT_FALSE(holds("s(1). s(2). ok(1). p :- not (s(X), not ok(X)) ; s(X), X > 5.", "p"));
}

TEST_P(Either, AbducesBesideFacts) {
  const std::string program =
      "#abducible h/1. h(a). t(a). t(b). t(c). bad(a). bad(c). :- retractible h(X), bad(X).";
  EXPECT_EQ(answers(program, "t(X), h(X)"), (Texts{"a", "b"}));
  EXPECT_EQ(answers(program, "t(X), not h(X)"), (Texts{"b", "c"}));
  EXPECT_TRUE(Loaded(program).ask("h(a)", "semantics stable").answers.at(0).abduced.empty());
}

TEST(EshghiKowalski, TakesTheStepsOfDungsFigure1) {
  EXPECT_EQ(rules_of(Loaded(example("even-loop.lp")).trace("p")),
            "start ab1 ab3 co1 co3 ab1 ab2 success co3 ab3 success");
}

TEST(EshghiKowalski, TracesANo) {
  EXPECT_EQ(rules_of(Loaded("p :- not p.").trace("p")), "start ab1 ab3 co1 fail fail");
  EXPECT_EQ(rules_of(Loaded("p :- p.").trace("p")), "start ab1 loop");
  EXPECT_EQ(rules_of(Loaded("p :- p.").trace("p", "loop-check none max-depth 3")), "start ab1 ab1 limit");
}

TEST(EshghiKowalski, TheRulesForCo3DifferAsInAppendixD) {
  Loaded loaded(example("co3.lp"));
  const std::string plain = "procedure ek loop-check none max-depth 30 co3 ";
  EXPECT_EQ(as_set(loaded.ask("a").answers.at(0).hypotheses), (Texts{"not b", "not d"}));
  const Answer wrong = loaded.ask("a", plain + "ek89").answers.at(0);
  EXPECT_EQ(as_set(wrong.hypotheses), (Texts{"not b", "not c"}));
  EXPECT_EQ(wrong.admissible, false);
  EXPECT_EQ(loaded.ask("a", plain + "ek88").verdict(), "depth-limit");
  EXPECT_EQ(loaded.ask("b", "procedure ek co3 dung-strict").verdict(), "not-proved");
}

TEST(EshghiKowalski, GivesTheFirstAnswersOfEndlessTables) {
  EXPECT_EQ(Loaded("nat(s(X)) :- nat(X). nat(0).").ask("nat(X)", "procedure ek n 3").answers.size(), 3U);
  EXPECT_EQ(Loaded("").ask("member(a,L)", "procedure ek n 2").bindings(), (Texts{"[a|_0]", "[_0,a|_1]"}));
  EXPECT_EQ(Loaded("n(0). n(Y) :- n(X), Y is X+1.").ask("n(7)", "semantics stable").verdict(), "yes");
}

TEST(EshghiKowalski, GoesAMillionDeep) {
  EXPECT_EQ(Loaded("up(0,[]). up(N,[N|T]) :- N > 0, M is N-1, up(M,T).")
                .ask("up(1000000,_L), length(_L,N)", "procedure ek")
                .bindings(),
            Texts{"1000000"});
  EXPECT_EQ(Loaded("even(0). even(N) :- N > 0, M is N-1, not even(M).")
                .ask("even(200000)", "procedure ek")
                .verdict(),
            "yes");
}

TEST(Limits, GiveUnknownAndNameThePredicate) {
  for (const char* procedure : {"auto", "ek", "solver"}) {
    const Reply reply = Loaded("n(0). n(Y) :- n(X), Y is X+1.")
                            .ask("n(X), X < 0", std::string("max-steps 100000 procedure ") + procedure);
    EXPECT_EQ(reply.verdict(), "step-limit");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "n/1 kept growing", reply.outcome.detail);
  }
}

TEST(Ptree, MissesWhatTheThesisClaims) {
  for (const char* file : {"li/3.9.lp", "li/incomplete.lp"}) {
    EXPECT_EQ(Loaded(example(file)).ask("c", "procedure ptree").verdict(), "not-proved");
    EXPECT_EQ(Loaded(example(file)).ask("c", "mode skeptical").verdict(), "yes");
  }
}

TEST(Ptree, ShowsItsWorking) {
  const Trace trace = Loaded(example("cases.lp")).trace("c", "procedure ptree");
  using Row = std::vector<std::string>;
  EXPECT_EQ(trace.tables.at(0).rows,
            (std::vector{Row{"{not b}", "{not a}", "inconsistent: a and not a", "{a, c, not b}",
                             "{not a} and {not b}"},
                         Row{"{not a}", "{not b}", "inconsistent: b and not b", "{b, c, not a}", ""}}));
  EXPECT_EQ(std::ranges::count(trace.nodes, "W = {a, c, not b}", &Trace::Node::detail), 2);
  EXPECT_EQ(std::ranges::count(trace.steps, "together", &Trace::Step::rule), 1);
  EXPECT_EQ(trace.tables.at(0).decisive, -1);
  const Trace::Table checks = Loaded(example("li/3.10.lp")).trace("c", "procedure ptree").tables.at(0);
  EXPECT_EQ(checks.rows.at(checks.decisive).at(3), "{d, not a, not b, not c, not e}");
  EXPECT_EQ(Loaded(example("li/3.11.lp")).trace("c", "procedure ptree").tables.at(0).rows.size(), 3U);
}

TEST(Solver, ProvesByCasesWithoutVisitingExtensions) {
  const std::string program =
      "n(1..300). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X). c(X) :- a(X). c(X) :- b(X)."
      "all(0). all(X) :- c(X), Y is X-1, all(Y). all(300) :- odd. odd :- not odd.";
  EXPECT_EQ(Loaded(program).ask("all(300)", "mode skeptical max-steps 100000").verdict(), "yes");
}

TEST(Solver, AbducesNothingFromARuleThatCannotFire) {
  Loaded loaded("#abducible x/0. a. b :- x, not a. a :- not a.");
  EXPECT_TRUE(loaded.ask("not b", "semantics stable").answers.at(0).abduced.empty());
}

TEST(Solver, ArguesEachAtomOnce) {
  const Trace trace = Loaded("p(0) :- not q. p(N) :- N > 0, M is N-1, p(M), r(M). r(N) :- p(N).")
                          .trace("p(100)", "procedure solver");
  EXPECT_EQ(std::ranges::count(trace.steps, "proof", &Trace::Step::rule), 201);
}

TEST(Explanations, BlameOnlyTheOddLoopThatNothingDefuses) {
  const std::string lines = Loaded("p :- not p.\np :- q.\nx :- not x.\nq :- not r.\nr :- not q.\n")
                                .explain("q", "semantics stable");
  EXPECT_EQ(lines, "there is no stable extension; these clauses are to blame:\n  line 3: x :- not x.");
  EXPECT_EQ(Loaded("a.\nb.\nc :- a.\n:- c.\n").explain("b"),
            "the denials cannot hold; these clauses are to blame:\n  line 1: a.\n  line 3: c :- a.\n  "
            "line 4: :- c.");
}

}  // namespace
}  // namespace abduce::test
