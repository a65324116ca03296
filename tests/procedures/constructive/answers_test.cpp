// What answers with unnamed individuals look like, and when `auto` gives them.

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "engine/base/strings.hpp"
#include "library/match.hpp"
#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

/// Each answer as "bindings | abduced | constraints".
Texts open_answers(const std::string& program, const std::string& goal,
                   const std::string& flags = "domain open") {
  const Reply reply = Loaded(program).ask(goal, flags + " n 0 max-steps 1000000");
  Texts all;
  for (const Answer& answer : reply.answers) {
    all.insert(joined(
        {*Reply{.answers = {answer}}.bindings().begin(), joined(answer.abduced), joined(answer.constraints)},
        " | "));
    EXPECT_NE(answer.admissible, false);
  }
  if (reply.outcome.reason) all.emplace(name(*reply.outcome.reason));
  return all;
}

Loaded open_example(const std::string& file) {
  std::ostringstream text;
  text << std::ifstream("examples/open/" + file).rdbuf();
  return Loaded(text.str());
}

TEST(OpenAnswers, HaveSimplifiedConstraints) {
  const std::string age = "#abducible age/1. ";
  EXPECT_EQ(open_answers(age, "age(N), N > 17, N > 3"), Texts{"_A | age(_A) | _A >= 18"});
  EXPECT_EQ(open_answers(age, "age(N), N > 17, N < 20, N =\\= 19"), Texts{"18 | age(18) | "});
  EXPECT_EQ(open_answers(age + "p :- age(N), N < M, M < 5.", "p"), Texts{" | age(_A) | _A =< 3"});
  EXPECT_EQ(open_answers("p(f(a,_)). p(g(Y,Y)). q(X) :- not p(X).", "q(X)"),
            Texts{"_A |  | _A \\= f(a,_), _A \\= g(_2,_2)"});
  EXPECT_EQ(open_answers("small(X) :- X < 3.", "not small(X)"),
            (Texts{"_A |  | _A >= 3", "_A |  | not integer(_A)"}));
}

TEST(OpenAnswers, ComeOnceAndMinimalOnesAreMostGeneral) {
  const std::string keys =
      "#abducible key/1, force/0. opens :- key(K), force. opens :- key(k1). opens :- key(K). opens :- "
      "key(L).";
  EXPECT_EQ(open_answers(keys, "opens", "domain open minimal on"), Texts{" | key(_A) | "});
  EXPECT_EQ(open_answers(keys, "opens"), (Texts{" | key(k1) | ", " | key(_A) | "}));
  EXPECT_EQ(open_answers("n(1). p(X) :- not n(X). p(_).", "p(X)"), (Texts{"_A |  | _A \\= 1", "_A |  | "}));
}

TEST(OpenAnswers, NeverRestOnAGuess) {
  EXPECT_EQ(open_answers("", "X > 1, Y > 1, X * Y =:= 91"), Texts{"floundered"});
  EXPECT_EQ(open_answers("", "X in 2..20, Y > X, X * Y =:= 91"), Texts{"7,13 |  | "});
  EXPECT_EQ(open_answers("", "X > 2, X = 1 + 2"), Texts{"1+2 |  | "});
  EXPECT_EQ(open_answers("e(1+2).", "X > 2, e(X)"), Texts{"floundered"});
  EXPECT_EQ(open_answers("", "X =:= 0, Y is 4 // X"), Texts{"floundered"});
  const Reply reply = Loaded("#abducible h/1. k(f(a)). :- not h(X).").ask("h(a)");
  EXPECT_EQ(reply.verdict(), "floundered");
  EXPECT_NE(reply.outcome.detail.find("the denial `:- not h(X).` cannot be decided"), std::string::npos);
  EXPECT_NE(reply.outcome.detail.find("`h(a)` would be an answer"), std::string::npos);
}

TEST(OpenAnswers, FollowTheNamedOnes) {
  Loaded loaded("#abducible key/1. lost(k1). opens :- key(K), not lost(K).");
  EXPECT_EQ(loaded.ask("opens").outcome.domain, Domain::open);
  EXPECT_EQ(loaded.ask("opens", "domain named").verdict(), "no");
  EXPECT_EQ(loaded.ask("not opens", "mode skeptical").verdict(), "no");
  EXPECT_EQ(loaded.ask("opens, not lost(k2)").answers.at(0).abduced, std::vector<std::string>{"key(k2)"});
  EXPECT_EQ(Loaded("#abducible k/1. c(new1). p :- k(X), not c(X).")
                .ask("p")
                .answers.at(0)
                .instance.value_or(Answer::Instance())
                .abduced,
            std::vector<std::string>{"k(new2)"});
}

TEST(OpenAnswers, SettleInfiniteProgramsUnderOtherSemantics) {
  EXPECT_EQ(Loaded("even(0). even(s(X)) :- not even(X).").ask("even(s(s(0)))", "semantics stable").verdict(),
            "yes");
  EXPECT_EQ(
      Loaded("p(0). p(s(X)) :- not p(s(X)), p(X).").ask("p(0)", "semantics stable domain open").verdict(),
      "no");
  EXPECT_EQ(Loaded("grow(X) :- grow(s(X)). goal(a) :- grow(0). goal(b).").ask("goal(X)").bindings(),
            Texts{"b"});
  EXPECT_EQ(open_answers("e(a,b). e(b,a). r(X,Y) :- e(X,Y). r(X,Y) :- r(X,Z), e(Z,Y).", "r(a,c)"), Texts{});
}

TEST(OpenAnswers, KnowTheSpellingsOfClpfd) {
  const std::string clpfd = ":- use_module(library(clpfd)). ";
  EXPECT_EQ(open_answers(clpfd, "[X,Y] ins 1..2, all_different([X,Y]), label([X,Y])", ""),
            (Texts{"1,2 |  | ", "2,1 |  | "}));
  EXPECT_EQ(open_answers(clpfd, "X + Y #= 10, X - Y #= 4", ""), Texts{"7,3 |  | "});
  EXPECT_EQ(open_answers(clpfd + "e(Y,Y+1).", "e(Y,_S), _S #= 2", ""), Texts{"1 |  | "});
  EXPECT_EQ(open_answers(clpfd + "e(0,0). e(s(N),S+1) :- e(N,S). two(N) :- e(N,S), S #= 2.",
                         "member(N,[s(0),s(s(0))]), not two(N)", ""),
            Texts{"s(0) |  | "});
  EXPECT_EQ(Loaded(clpfd + "e(1,1+1). e(2,2+1).").ask("e(Y,_S), _S #= 2", "domain named").bindings(),
            Texts{"1"});
  EXPECT_EQ(open_answers(clpfd, "X in 0..sup, [X] ins inf..1", ""), Texts{"_A |  | _A >= 0, _A =< 1"});
  EXPECT_NE(error_of(clpfd, "X in 1..2, circuit([X])").find("not supported"), std::string::npos);
  EXPECT_EQ(Loaded("in(cat,box). t(in(cat,box)).").ask("t(T), cat in box").bindings(), Texts{"in(cat,box)"});
}

TEST(OpenAnswers, TheExamplesGiveWhatTheySay) {
  const auto first = [](const char* file, const char* goal) {
    return open_example(file).ask(goal, "domain open").answers.at(0);
  };
  EXPECT_EQ(joined(first("car.lp", "not holds_at(in,100)").constraints), "_A >= 1, _A =< 99");
  EXPECT_EQ(joined(first("dose.lp", "cured").constraints), "_A >= 12.5, _A =< 30");
  EXPECT_EQ(joined(first("tank.lp", "level(4,3)").abduced), "opened(1.4)");
  EXPECT_EQ(first("sussman.lp", "holds(on(a,b),T), holds(on(b,c),T)").abduced.size(), 3U);
  EXPECT_EQ(as_set(first("culprit.lp", "robbed").constraints), (Texts{"_A \\= ann", "_A \\= bob"}));
  EXPECT_EQ(as_set(first("view-update.lp", "senior(kim)").constraints),
            (Texts{"_B >= 5001", "_B =< 8000", "_A \\= sales"}));
}

TEST(OpenAnswers, ShowTheirCasesInTracesAndGames) {
  Loaded loaded("#abducible k/1. bad(X) :- X > 3, worse(X). worse(_). p :- k(X), X > 0, not bad(X).");
  EXPECT_EQ(std::ranges::count(loaded.trace("p", "domain open").steps,
                               "Suppose that X > 3 is false. Then the attack fails.", &Trace::Step::sentence),
            1);
  EXPECT_TRUE(loaded.explain("p", "domain open")
                  .starts_with("In the example:\n  p holds by line 1, from k(1), 1 > 0, not bad(1)."));
  Match match(Loaded("#abducible k/1. :- k(X), X > 3, k(5).").workspace, {"k(5), k(Y)"},
              {.domain = Domain::open}, loaded.budget);
  EXPECT_EQ(match.hint(loaded.budget).can_win, Verdict::no);
  Match open(Loaded("#abducible k/1.").workspace, {"k(a), k(Y)"}, {.domain = Domain::open}, loaded.budget);
  ASSERT_EQ(open.position().options.size(), 2U);
  open.choose(1, loaded.budget);
  EXPECT_TRUE(open.position().won);
}

TEST(OpenAnswers, ArithmeticFailsOnANameWhenTheyAreChecked) {
  Loaded loaded(
      "#abducible temp/1. high(T) :- T > 38. low(T) :- T =< 38. odd :- temp(T), not high(T), not low(T).");
  for (const char* goal : {"odd", "temp(X), not high(X), X = ann"})
    EXPECT_EQ(loaded.ask(goal, "domain open").answers.at(0).admissible, true) << goal;
}

TEST(OpenAnswers, TryEachValueThatComparisonsLeaveAUniversalVariable) {
  const Reply reply =
      Loaded("#abducible a/1. all :- not nope. nope :- X > 0, X < 4, not a(X).").ask("all", "domain open");
  EXPECT_EQ(as_set(reply.answers.at(0).abduced), (Texts{"a(1)", "a(2)", "a(3)"}));
}

TEST(OpenAnswers, HaveNoDifferenceThatABoundCouldSay) {
  Loaded loaded("");
  EXPECT_EQ(loaded.ask("X >= 1, X =< 3, X =\\= 2, X =\\= 1", "domain open").bindings(), Texts{"3"});
  EXPECT_EQ(loaded.ask("X =\\= 4-3", "domain open").answers.at(0).constraints.back(), "_A \\= 1");
}

TEST(OpenAnswers, AWellFoundedNoIsFalseOrUndefined) {
  Loaded loaded("even(0). even(s(X)) :- not even(X). liar(X) :- not liar(X). big :- X > 5, X < 3.");
  const auto truth = [&](const char* goal) {
    return loaded.ask(goal, "semantics well-founded domain open").outcome.truth;
  };
  EXPECT_EQ(truth("even(s(s(0)))"), Truth::yes);
  EXPECT_EQ(truth("even(s(0))"), Truth::no);
  EXPECT_EQ(truth("big"), Truth::no);
  EXPECT_EQ(truth("liar(s(0))"), Truth::undefined);
}

}  // namespace
}  // namespace abduce::test
