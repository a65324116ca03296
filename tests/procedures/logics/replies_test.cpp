// What users are told: answers, explanations, blame and refusals.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "procedures/proofs/render.hpp"
#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

const char* const nixon = R"(#logic default.
fact quaker & republican.
default quaker : pacifist / pacifist.
default republican : ~pacifist / ~pacifist.
)";

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::vector<uint32_t> blamed_lines(const std::string& text) {
  Loaded loaded(text, Route::general_core);
  EXPECT_TRUE(loaded.extensions().empty());
  std::vector<uint32_t> lines;
  for (const Diagnostic& remark : loaded.remarks) {
    if (remark.line > 0) lines.push_back(remark.line);
  }
  return lines;
}

TEST(Replies, AnExplanationGivesTheAttackAndTheDefence) {
  Loaded loaded(nixon);
  const auto search = loaded.search("pacifist");
  EXPECT_EQ(search->next().value_or(Answer()).hypotheses, std::vector<std::string>{"M(pacifist)"});
  const std::vector<std::string> expected{
      "pacifist holds in this stable extension", "  pacifist holds by line 3, from quaker, M(pacifist).",
      "    M(pacifist) can be assumed: every attack on it is answered.",
      "      ~pacifist would attack it by line 4, from M(~pacifist), but pacifist attacks M(~pacifist)."};
  EXPECT_EQ(proofs::sentences(search->dispute(loaded.budget), false), expected);
  const Trace trace = search->trace(View::search, 0, loaded.budget);
  EXPECT_EQ(std::ranges::count(trace.edges, Trace::Link::attack, &Trace::Edge::link), 1);
}

TEST(Replies, AQueryWithVariablesHasAnAnswerForEachInstance) {
  Loaded loaded(R"(#logic circumscription.
                   fact bird(X) & ~ab(X) -> flies(X). fact bird(X) & X != pingu | X = pingu & bird(X) & ~flies(X).
                   fact bird(tweety) & bird(polly). minimize ab/1. vary flies/1.)");
  const auto search = loaded.search("flies(X)");
  std::vector<std::string> found;
  while (const auto answer = search->next())
    found.push_back(answer->bindings.at(0).second + " " + answer->hypotheses.at(0));
  EXPECT_EQ(found, (std::vector<std::string>{"tweety ~ab(tweety)", "polly ~ab(polly)"}));
}

TEST(Replies, BlameIsMinimal) {
  using Lines = std::vector<uint32_t>;
  EXPECT_EQ(blamed_lines("#logic theorist.\nfact p(a).\nfact r.\nfact p(X) -> q(X).\nassume r.\nfact ~q(a)."),
            (Lines{2, 4, 6}));
  EXPECT_EQ(blamed_lines("#logic modal.\nfact q.\nfact p.\nfact ~L(p)."), (Lines{3, 4}));
  EXPECT_EQ(blamed_lines("a ; b.\nc.\n:- a.\n-b."), (Lines{1, 3, 4}));
  EXPECT_EQ(blamed_lines("asm(a).\ncontrary(a,p).\nrule(q,[]).\nrule(a,[]).\nrule(p,[a])."), (Lines{4, 5}));
  EXPECT_EQ(blamed_lines("#logic default.\ndefault : ~p / p."), Lines{});
}

TEST(Replies, BadInputIsALocatedError) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"#logic theorist.\nfact p(f(a)).", "test.lp:2:6: error: `p(f(a))` has a function symbol"},
      {"#logic theorist.\nfact p & L(p).", "test.lp:2:10: error: `L(p)` needs"},
      {"#logic theorist.\nfact p, q.", "write `&`"},
      {"#logic modal.\nfact p | X.", "test.lp:2:10: error: `X` is a variable"},
      {"#logic default.\ndefault p.", "is not a default"},
      {"#logic circumscription.\nminimize p(X).", "is not a predicate"},
      {"#logic circumscription.\nminimize p/1. vary p/1.", "both minimised and varied"},
      {"a ; b.\n#abducible c.", "cannot have abducibles"},
      {"#hypotheses not a.\n#priority not a > not b.", "`not b` is not a hypothesis"},
      {"#priority not a > not b.\n#priority not b > not a.", "priority over itself"}};
  for (const auto& one : cases) {
    const std::string error = refusal_of([&] { const Loaded loaded(one.first); });
    EXPECT_NE(error.find(one.second), std::string::npos) << one.first << "\n" << error;
  }
}

TEST(Replies, WhatDoesNotApplyIsRefusedWithWhatDoes) {
  const auto procedure = refusal_of([] { Loaded(nixon).search("quaker", {.procedure = Procedure::ek}); });
  EXPECT_NE(procedure.find("--procedure solver"), std::string::npos);
  const auto semantics = refusal_of([] { Loaded("a ; b.").extensions(Semantics::preferred); });
  EXPECT_NE(semantics.find("-s max-cover"), std::string::npos);
}

TEST(Replies, CheckNamesTheConflictOrTheAttack) {
  Loaded loaded(nixon);
  EXPECT_EQ(loaded.check("M(pacifist)", "pacifist").admissible, true);
  EXPECT_EQ(loaded.check("pacifist, M(~pacifist)").reasons,
            std::vector<std::string>{"the set is inconsistent: {M(pacifist), M(~pacifist)} derives false"});
  EXPECT_EQ(Loaded("#logic modal. fact ~L(p) -> q.").check("~L(q)").reasons,
            std::vector<std::string>{
                "the set does not answer this attack: {~L(p)} derives q, the contrary of ~L(q)"});
  Loaded general("a :- not b. b :- not a. not b :- c. c.");
  EXPECT_EQ(general.check("not b", "a").derives_goal, true);
  EXPECT_EQ(general.check("not a").in_extension, false);
}

TEST(Replies, ALimitEndsTheSearchWithUnknown) {
  Loaded loaded("#logic theorist. fact c(1) & c(2) & c(3) & c(4). assume p(A,B,C,D,E,F,G,H,I,J,K,M,N,O).");
  const auto search = loaded.search("c(1)", {.limits = {.steps = 1000}});
  EXPECT_FALSE(search->next());
  EXPECT_EQ(search->outcome().reason, Reason::step_limit);
}

TEST(Replies, DeepFormulasNeedNoDeepStack) {
  std::string text = "#logic theorist. assume p0. fact p0 -> q";
  for (int i = 0; i < 30'000; ++i) text += fmt::format(" & q{}", i % 7);
  EXPECT_TRUE(Loaded(text + ".").holds("q6"));
}

}  // namespace
}  // namespace abduce::test
