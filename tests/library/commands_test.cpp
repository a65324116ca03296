// The public header's commands, and the promise that a question leaves nothing behind.

#include <gtest/gtest.h>

#include <abduce/abduce.hpp>

#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

using Lines = std::vector<std::string>;

Engine engine_with(const std::string& text) {
  Engine engine;
  engine.load_text(text);
  return engine;
}

const char* const even_loop = "p :- not q.\nq :- not p.\n";

TEST(Library, ListsExtensionsOrSaysWhatIsToBlame) {
  Engine::Extensions all = engine_with(even_loop).extensions();
  Texts atoms;
  while (const auto one = all.next()) atoms.insert(one->true_atoms.at(0));
  EXPECT_EQ(atoms, (Texts{"p", "q"}));
  EXPECT_EQ(all.reason(), "");

  Engine odd = engine_with("a.\np :- not p.");
  odd.set("semantics", "stable");
  Engine::Extensions nothing = odd.extensions();
  EXPECT_FALSE(nothing.next());
  EXPECT_NE(nothing.notes().at(1).find("text:2:1"), std::string::npos);
}

TEST(Library, ALimitEndsAListingForGood) {
  Engine engine = engine_with("n(0). n(Y) :- n(X), Y is X+1.");
  engine.set("max-steps", "1000");
  Engine::Extensions all = engine.extensions();
  EXPECT_FALSE(all.next());
  EXPECT_FALSE(all.next());
  EXPECT_EQ(all.reason(), "step-limit");
  engine.cancel();
  EXPECT_THROW(engine.transform(), Engine::Stopped);
  EXPECT_TRUE(engine.query("n(0)").next()) << "the cancellation is spent";
}

TEST(Library, ComparesChecksAnalyzesAndTransforms) {
  Engine engine = engine_with(even_loop);
  const auto rows = engine.compare("p");
  EXPECT_EQ(rows.at(0).semantics, "well-founded");
  EXPECT_EQ(rows.at(0).credulous, Engine::Verdict::no);
  EXPECT_EQ(rows.at(4).credulous, Engine::Verdict::yes);
  EXPECT_EQ(rows.at(4).skeptical, Engine::Verdict::no);
  EXPECT_EQ(engine.check("not q", "p").verdict, Engine::Verdict::yes);
  EXPECT_EQ(engine.check("{not q, not p}").admissible, false);
  EXPECT_EQ(engine.analyze().stratified.witness, "q/0 needs not p/0 (line 2), p/0 needs not q/0 (line 1)");
  EXPECT_NE(engine.graphs().find("attack relationship graph"), std::string::npos);
  EXPECT_EQ(engine.transform().text, "q :- not p.\np :- not q.\n");
  EXPECT_THROW(engine_with("a ; b.").transform(), Engine::Error);
}

TEST(Library, ExplainsRefutesAndSteps) {
  Engine engine = engine_with(even_loop);
  Engine::Query query = engine.query("p");
  query.next();
  EXPECT_EQ(query.explanation().at(0), "p holds by line 1, from not q.");
  const Engine::Step third = query.steps().at(2);
  EXPECT_EQ(third.rule, "ab3");
  EXPECT_EQ(third.goal, Lines{"q"});
  EXPECT_EQ(third.hypotheses, Lines{"not q"});

  engine.set("mode", "skeptical");
  Engine::Query skeptical = engine.query("p, not r");
  EXPECT_FALSE(skeptical.next());
  EXPECT_EQ(skeptical.counterexample().value_or(Engine::Extension()).true_atoms, Lines{"q"});
  EXPECT_NE(skeptical.warnings().at(0).find("r/0 has no clause"), std::string::npos);
}

TEST(Library, PlaysADerivation) {
  Engine::Game game = engine_with("p :- a.\np :- b.\nb.").play("p");
  EXPECT_EQ(game.question(), "Which clause?");
  EXPECT_THROW(game.choose(2), Engine::Error);
  game.choose(0);
  EXPECT_EQ(game.can_win(), Engine::Verdict::no);
  EXPECT_TRUE(game.undo());
  EXPECT_FALSE(game.undo());
  game.choose(1);
  EXPECT_TRUE(game.is_won());
}

TEST(Library, Diagnoses) {
  using Atoms = std::vector<std::string>;
  Engine engine;
  engine.load_text("#abducible a/0, b/0, c/0.\np :- a.\np :- b, c.\n:- a, c.");
  ASSERT_EQ(engine.conflicts().size(), 1U);
  EXPECT_EQ(engine.conflicts()[0].atoms, (Atoms{"a", "c"}));
  EXPECT_EQ(engine.check_abduced("b, c", "p").verdict, Engine::Verdict::yes);
  EXPECT_EQ(engine.check_abduced("a, c", "p").verdict, Engine::Verdict::no);
  Engine::Dialogue dialogue = engine.diagnose("p");
  EXPECT_EQ(dialogue.question(), "a");
  EXPECT_EQ(dialogue.why().at(0), "p holds by line 2, from a.");
  for (const bool is_true : {false, true, true}) dialogue.reply(is_true);
  EXPECT_EQ(dialogue.explanation().value_or(Engine::Answer()).abduced, (Atoms{"b", "c"}));
  EXPECT_THROW(dialogue.reply(true), Engine::Error);
  Engine::Query query = engine.query("p");
  query.next();
  EXPECT_TRUE(query.proof().starts_with(R"({"kind":"answer")"));
}

TEST(Scopes, AQuestionLeavesNothingBehind) {
  for (const auto& [text, goal] :
       {std::pair{"#abducible a/1. k(c). p(X) :- a(X), not q(X).", "p(new), not (r(Y) ; k(z))"},
        {"k(c). p(X) ; q(X).", "p(new)"},
        {"#logic default. default : p(X) / p(X).", "p(new)"},
        {"asm(a). contrary(a,b).", "not new"}}) {
    Loaded loaded(text);
    const Program& program = loaded.workspace->program();
    const auto sizes = [&] {
      return std::vector<size_t>{program.predicates.size(), program.clauses.size(), program.literals.size(),
                                 program.terms.symbol_count(), program.sources.files().size()};
    };
    const auto before = std::pair(sizes(), loaded.models());
    EXPECT_EQ(loaded.ask(goal).verdict(), "yes") << text;
    EXPECT_NE(loaded.explain(goal, "mode skeptical"), "") << text;
    EXPECT_EQ(std::pair(sizes(), loaded.models()), before) << text;
  }
}

TEST(Scopes, NamesOfAFrameworkNeedNoQuotes) {
  Loaded numbered("007\n7\n1.10\n1.1\na-b\nnot\n#\n7 007\n1.10 1.1\nnot a-b\n");
  for (const char* accepted : {"7", "1.10", "not", "not, 1.10.", "not 007", "not a-b"})
    EXPECT_EQ(numbered.ask(accepted).verdict(), "yes") << accepted;
  for (const char* rejected : {"007", "1.1", "a-b", "7, 007"})
    EXPECT_EQ(numbered.ask(rejected).verdict(), "no") << rejected;

  const Loaded not_flat("asm(a). asm(b). contrary(a,x). contrary(b,y). rule(b,[a]). rule(true,[a]).");
  EXPECT_TRUE(abduce::Run(not_flat.workspace, {"true", GoalText::Form::argument}, {}, Budget()).next());
}

}  // namespace
}  // namespace abduce::test
