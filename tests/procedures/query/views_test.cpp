// What each view of a trace shows, and what explanations say.
#include <gtest/gtest.h>

#include <algorithm>

#include "engine/base/strings.hpp"
#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

const std::string wet_grass =
    "#abducible rain/0, sprinkler/0, sunny/0.\nwet :- rain.\nwet :- sprinkler.\n:- rain, sunny.\n";
const std::string queens = R"(n(1..4).
q(R,C) :- n(R), n(C), not free(R,C).
free(R,C) :- n(R), n(C), not q(R,C).
placed(R) :- q(R,C).
:- n(R), not placed(R).
:- q(R,C), q(R,D), C < D.
:- q(R,C), q(S,C), R < S.
:- q(R,C), q(S,D), R < S, S-R =:= abs(D-C).
)";

std::string rules_in(const Trace& trace) {
  std::vector<std::string> rules(trace.steps.size());
  std::ranges::transform(trace.steps, rules.begin(), &Trace::Step::rule);
  return joined(rules);
}

bool has_node(const Trace& trace, const std::string& literal) {
  return std::ranges::any_of(trace.nodes,
                             [&](const Trace::Node& node) { return node.literals == std::vector{literal}; });
}

TEST(Views, AnAbducibleIsOneStepAndADenialOneBox) {
  const Trace trace = Loaded(wet_grass).trace("wet");
  EXPECT_EQ(rules_in(trace), "start, ab1, assume, check, co2, leave out, denials, success");
  ASSERT_EQ(trace.boxes.size(), 2U);
  EXPECT_EQ(trace.boxes.back().title, "denial :- rain, sunny.");
  EXPECT_EQ(trace.members(trace.nodes.back().h), (std::vector<std::string>{"rain", "not sunny"}));
  EXPECT_EQ(trace.caption, "yes, abducing rain");
}

TEST(Views, TheCheckerObjectsInTheUsersTerms) {
  EXPECT_EQ(Loaded(wet_grass).check("rain, sunny").reasons.at(0).find("conflict: a violation of the denial"),
            0U);
  EXPECT_NE(Loaded("arg(a). arg(b). att(a,b).").check("b").reasons.at(0).find("a attacks b"),
            std::string::npos);
}

TEST(Views, TheReductionHasEveryStep) {
  const Trace trace = Loaded(wet_grass).trace("wet", "view reduction");
  EXPECT_EQ(trace.boxes.size(), 7U);
  EXPECT_EQ(trace.steps.size(), 27U);
  EXPECT_TRUE(has_node(trace, "against sunny"));
}

TEST(Views, AnArgumentIsOneStepAndAnAttackOneBox) {
  const Trace trace = Loaded("arg(a). arg(b). arg(c). att(a,b). att(b,c).").trace("c");
  EXPECT_EQ(rules_in(trace), "start, check, refute, assume, success, co3, assume, success");
}

TEST(Views, AProofHasWhatTheDenialsForceAndSumsUpTheRest) {
  const Trace trace = Loaded(queens).trace("q(1,2)", "view proof");
  EXPECT_LE(trace.nodes.size(), 30U);
  for (const char* literal : {"q(2,4)", "q(3,1)", "q(4,3)", "28 cases"})
    EXPECT_TRUE(has_node(trace, literal)) << literal;
  EXPECT_TRUE(std::ranges::none_of(trace.edges, &Trace::Edge::cross));
}

TEST(Views, AProofHasWhatIsAbducedOnlyForTheSakeOfADenial) {
  Loaded loaded(
      "#abducible off/1. n(1..5). rings(X) :- n(X), X > 4, not off(X). rings(X) :- n(X), broken. :- n(X), "
      "rings(X).\n"
      "#abducible broken/0.");
  EXPECT_TRUE(has_node(loaded.trace("true", "view proof"), "off(5)"));
}

TEST(Views, AutoGivesWayToTheProofOnlyWhereThereIsNoRoom) {
  Loaded loaded(wet_grass);
  const auto run = loaded.search("wet");
  run->next();
  EXPECT_EQ(run->trace(View::automatic, 7, loaded.budget).kind, Trace::Kind::derivation);
  EXPECT_EQ(run->trace(View::automatic, 6, loaded.budget).kind, Trace::Kind::dispute);
  EXPECT_EQ(run->trace(View::search, 6, loaded.budget).kind, Trace::Kind::derivation);
}

TEST(Views, TellAllOfTheseFromOneOfThese) {
  const Trace trace =
      Loaded("p :- not a, not b. a :- c. a :- d. c :- not p. d :- not p.").trace("p", "procedure solver");
  EXPECT_EQ(trace.nodes.at(0).junction, Trace::Junction::all);
  EXPECT_EQ(trace.nodes.at(1).junction, Trace::Junction::one);
}

TEST(WhyNot, NamesAMinimalSetOfDenials) {
  EXPECT_EQ(
      Loaded(wet_grass).explain("rain, sunny"),
      "rain can hold, and so can sunny, but not together.\n  That would violate this denial:\n    line 4: "
      ":- rain, sunny.");
  Loaded loaded(queens);
  const std::string lines = loaded.explain("q(1,1)", "semantics stable");
  for (const std::string line : {"line 5: ", "line 7: ", "line 8: "})
    EXPECT_NE(lines.find(line), std::string::npos) << lines;
  EXPECT_EQ(lines.find("line 6: "), std::string::npos);
  const Trace trace = loaded.trace("q(1,1)", "semantics stable");
  EXPECT_TRUE(has_node(trace, ":- n(R), not placed(R)."));
  EXPECT_EQ(std::ranges::count(trace.nodes, Trace::Mark::active, &Trace::Node::mark), 0);
}

TEST(Phrases, StandForTheirAtoms) {
  Loaded loaded(R"(#pred flies(X) :: '@(X:bird) can fly'.
#pred hurt(kiki) :: "Kiki has a bad wing". #pred hurt(X) :: '@(X) is hurt'.
#pred not tired(X) :: '@(X) is rested'. #pred -tame(X) :: '@(X) is wild'. #pred fed(X) :: '@(X) was fed'.
#abducible fed/1.
-tame(kiki). -tame('Jo Ann'). hurt('Jo Ann').
flies(X) :- -tame(X), fed(X), not hurt(X), not tired(X).)");
  EXPECT_TRUE(loaded.explain("flies(kiki)")
                  .starts_with("the bird kiki can fly (line 6), because kiki is wild, and kiki was fed, and "
                               "there is no evidence that Kiki has a bad wing, and kiki is rested."));
  EXPECT_NE(loaded.explain("flies('Jo Ann')").find("Jo Ann is hurt (line 5)"), std::string::npos);
  EXPECT_TRUE(has_node(loaded.trace("flies(kiki)", "view proof"), "the bird kiki can fly"));
}

TEST(Phrases, HaveLocatedWarnings) {
  const auto warns = [](const std::string& text, const std::string& words) {
    return Loaded(text).workspace->warnings().at(0).text().find(words) != std::string::npos;
  };
  EXPECT_TRUE(warns("#pred p(X) :: '@(Y) is'.", "test.lp:1:15: warning: `Y` is no variable"));
  EXPECT_TRUE(warns("#pred p(X) :: '@(X is'.", "has no `)`"));
  EXPECT_TRUE(warns("#pred p(X).", "expected a sentence"));
}

TEST(Labellings, MarkEachArgumentInOutOrUndecided) {
  Loaded loaded("arg(a). arg(b). arg(c). arg(d). att(a,b). att(c,c).");
  const Trace trace = draw_extensions(loaded.workspace, {}, 0, loaded.budget);
  Texts labels;
  for (const Trace::Node& node : trace.nodes) labels.insert(node.literals.at(0) + " " + node.note);
  EXPECT_EQ(labels, (Texts{"a in", "b out", "c undecided", "d in"}));
  ASSERT_EQ(trace.edges.size(), 2U);
  EXPECT_EQ(trace.nodes[trace.edges.front().from].literals.at(0), "a");
  EXPECT_EQ(trace.edges.front().link, Trace::Link::attack);
}

TEST(Marking, WorksInTheGeneralCoreToo) {
  Loaded loaded("asm(a). asm(b). asm(c). contrary(a,b). contrary(b,a). contrary(c,x).", Route::general_core);
  EXPECT_TRUE(loaded.check_extension("a, c", "preferred").is_extension);
  EXPECT_EQ(loaded.check_extension("a", "preferred").missing, std::vector<std::string>{"c"});
  EXPECT_FALSE(loaded.check_extension("a, b, c", "preferred").is_extension);
}

}  // namespace
}  // namespace abduce::test
