#include <gtest/gtest.h>

#include "tests/support/asking.hpp"

namespace abduce::test {
namespace {

using namespace std::string_literals;

std::string value_of(const std::string& term, const std::string& program = "") {
  return *Loaded(program).ask("X = (" + term + ")").bindings().begin();
}

std::string warnings_of(const std::string& program) {
  Loaded loaded(program);
  std::string text;
  for (const Diagnostic& warning : loaded.workspace->warnings()) text += warning.text();
  return text;
}

#define EXPECT_HAS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

TEST(Terms, PrintAsTheyAreWritten) {
  for (const char* term :
       {"f(a,[1,2|b],\"s\")", "'Kim Lee'", "1-2-3", "1-(2-3)", "2*(3+4)", "-a", "-1", "1- -1", "[]", "zoë",
        "'it\\'s'", "9223372036854775807", "-9223372036854775808", "a:b:c", "'50%_$'", "f((a, b))", "1.5"}) {
    EXPECT_EQ(value_of(term), term);
  }
}

TEST(Terms, HaveOtherSpellings) {
  EXPECT_EQ(value_of("0'a + 0x1F"), "97+31");
  EXPECT_EQ(value_of("'a''b\\x41\\'"), "'a\\'bA'");
  EXPECT_EQ(value_of("‘Kim’ - “Lee”"), "'Kim'-\"Lee\"");
  EXPECT_EQ(value_of("likes(kim,tea)", ":- op(700, xfx, likes)."), "kim likes tea");
}

TEST(Terms, ReadAsInProlog) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1_000_000 + 1 000", "1000000+1000"},
      {"16'FF + 36'z + 0b1_0", "255+35+2"},
      {"1e3 + 1.50 - -2.5E-7", "1000.0+1.5- -0.00000025"},
      {"a ',' b", "(a, b)"},
      {"`ab`", "[97,98]"},
      {"'{}'((a,b))", "{a,b}"},
      {"-((1+2)^2)", "-((1+2)^2)"},
      {"assumed(a)", "assumed(a)"},
      {"':'(mon,'-'(9,10))", "mon:9-10"}};
  for (const auto& [written, printed] : cases) EXPECT_EQ(value_of(written), printed);
  EXPECT_EQ(value_of("\"ab\"", ":- set_prolog_flag(double_quotes, codes)."), "[97,98]");
  EXPECT_EQ(value_of("\"aé\"", ":- set_prolog_flag(double_quotes, chars)."), "[a,é]");
  EXPECT_EQ(Loaded("").ask("9.5 @< 10.5, 1.5 @< 2, 2.0 @< 2, 2 @< \"z\", \"z\" @< a, a @< f(a)").verdict(),
            "yes");
  EXPECT_EQ(Loaded("p(1). n(N) :- N = {p(X) : p(X)}.").ask("n(1)").verdict(), "yes");
}

TEST(Terms, NestAMillionDeep) {
  constexpr size_t depth = 1'000'000;
  std::string term;
  for (size_t i = 0; i < depth; ++i) term += "s(";
  term += "0" + std::string(depth, ')');
  EXPECT_TRUE(*Loaded("n(" + term + ").").ask("n(X)").bindings().begin() == term);
}

TEST(Clauses, HaveManySpellings) {
  for (const char* program :
       {"p :- not q, r. r.", "p <- not(q), r. r <- .", "p ← ¬q ∧ r. r ← .", "p:-\\+q,r. r.",
        "p :- tnot(q), r. r :- true.", "p :- (q ; not q), r. r.", "/* a */ p :- not q, % b\n r. r."}) {
    EXPECT_EQ(Loaded(program).ask("p").answers.at(0).hypotheses, std::vector<std::string>{"not q"})
        << program;
  }
}

TEST(Clauses, RangesStandForSeveralFacts) {
  EXPECT_EQ(Loaded("cell(1..2,a,3..4). none(2..1).").ask("cell(X,_,Y) ; none(X), none(Y)", "n 0").bindings(),
            (Texts{"1,3", "1,4", "2,3", "2,4"}));
}

TEST(Clauses, AConstantMayBeDeclaredAfterItsUse) {
  Loaded loaded("man(A). man(X) :- member(X,[b]). #constant A, H, T.");
  EXPECT_EQ(loaded.ask("man(Who)", "n 0").bindings(), (Texts{"A", "b"}));
}

TEST(Errors, HavePlaceAndCaret) {
  EXPECT_EQ(
      error_of("p.\né(a) :- q r.\n"),
      "test.lp:2:11: error: expected a comma or a full stop before `r`\n  é(a) :- q r.\n            ^\n");
}

TEST(Errors, ComeSeveralInOneRun) {
  const std::string text = error_of("p :- (q.\nok.\n3 :- r.\ns :- 'open.\n");
  for (const char* place : {"test.lp:1:", "test.lp:3:1", "test.lp:4:6"}) EXPECT_HAS(text, place);
}

TEST(Errors, NameTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"p :- not q\nq.", "1:11: error: expected a comma or a full stop at the end of this line"},
      {"p :- not-q.", "not -q"},
      {"p :- a = b = c.", "parentheses"},
      {"p(1e99999).", "digits"},
      {"/* open", "no closing"},
      {"X :- p.", "is a variable"},
      {"a = b.", "built in"},
      {"a, b :- c.", "built in"},
      {"p(1..9223372036854775807).", "at most"},
      {":- retractible p.", "only an abducible literal"},
      {"p :- retractible q.", "denial"},
      {":- assert(p).", "write what it asserts"},
      {"#include \"/no/such/file\".", "cannot include"},
      {"p aba 2\nr 1 3\n", "2:5: error: expected a number from 1 to 2"},
      {"p af 2\n1\n", "2:1: error: expected `i j`"},
      {"arg(a). att(a,b).", "`b` is not declared"},
      {"p.\0\0\0q."s, "not a text file"},
      {"é('\xE9').", "not UTF-8"},
  };
  for (const auto& [program, message] : cases) EXPECT_HAS(error_of(program), message);
}

TEST(Warnings, PointAtLikelySlips) {
  EXPECT_HAS(warnings_of("penguin(a). p :- pengiun(a)."), "did you mean penguin/1");
  EXPECT_HAS(warnings_of("q(a,b). p :- q(a)."), "did you mean q/2");
  EXPECT_HAS(warnings_of("q(a). p :- not q(X)."), "X occurs only under `not`");
  EXPECT_HAS(warnings_of("q(1). p(X+1) :- q(X)."), "`X+1` is not evaluated");
  EXPECT_HAS(warnings_of("%* note *% a.\nb."), "unlike clingo's");
  EXPECT_HAS(warnings_of("p(a;b)."), "pool");
  EXPECT_HAS(warnings_of("bird(Tweety)."), "1:6: warning: Tweety is a variable");
  EXPECT_EQ(warnings_of("first([X|Xs],X). any(_Thing). same(Thing,Thing)."), "");
  EXPECT_HAS(warnings_of("asm(a). asm(b). contary(a,b)."), "1:17: warning: because of this fact");
  EXPECT_EQ(warnings_of("%****%\n%* title *%\n:- initialization(main).\n:- begin_tests(x).\np."), "");
  EXPECT_EQ(warnings_of(":- dynamic r/0.\nq(a). p :- not q(_), not r. pair(K-V) :- q(K), q(V)."), "");
}

TEST(Encodings, AllGiveTheSameProgram) {
  for (const std::string& bytes :
       {"\xEF\xBB\xBFp(zoë).\r\n"s, "p(zoe\u0308)."s, "% x\rp(zo\xEB).\r"s,
        "\xFF\xFEp\0(\0z\0o\0\xEB\0)\0.\0"s, "\0p\0(\0z\0o\0\xEB\0)\0."s, "p(\u00A0zoë\t)."s}) {
    EXPECT_EQ(Loaded(bytes).ask("p(X)").bindings(), Texts{"zoë"});
  }
}

TEST(PrologFiles, LoadWithTheirDirectivesAndDrivers) {
  const std::string file =
      ":- module(m, [p/0, op(200, xfy, ^^)]).\n:- use_module(library(lists)).\n:- import length/2 from "
      "basics.\n"
      ":- table p/0 as subsumptive.\n:- dynamic(q/0).\np :- tnot(q).\nr(a ^^ b).\n"
      "main :- findall(X, r(X), L), format(\"~w~n\", [L]).\n:- initialization(main).\n:- "
      "main.\n";
  EXPECT_EQ(Loaded(file).ask("p").verdict(), "yes");
  EXPECT_EQ(Loaded(file).extensions("stable").size(), 1U);
  EXPECT_HAS(error_of(file, "main"), "8:30: error: reached format/2");
}

TEST(PrologFiles, WhatIsUnsupportedIsNeverPassedOver) {
  for (const char* procedure : {"procedure ek", "procedure solver"}) {
    EXPECT_HAS(error_of("p :- !, fail. p.", "not p", procedure), "cut");
    EXPECT_HAS(error_of("p :- (true -> nl ; true).", "p", procedure), "nl/0");
    EXPECT_HAS(error_of("#default a. p :- 2 < #count{X : q(X)}.", "p", procedure), "#count");
  }
}

TEST(Frameworks, MayUseAnyName) {
  Loaded abstract("arg(true). arg(fail). arg(Big). att(fail,true). att(true,Big).");
  EXPECT_EQ(abstract.ask("true").verdict(), "no");
  EXPECT_EQ(abstract.ask("fail, Big").verdict(), "yes");
  EXPECT_EQ(Loaded("asm(A). contrary(A,false). rule(false,[]). rule(P,[A]).").ask("false, not P").verdict(),
            "yes");
  EXPECT_HAS(error_of("asm(a). rule(p(X),[q(X)])."), "cannot hold variables");
}

TEST(Frameworks, AreRecognisedByContent) {
  for (const char* text :
       {"arg(a). arg(b). att(b,a).", "a\nb label\n#\nb a\n", "asm(a). asm(b). contrary(a,x). rule(x,[b]).",
        "myAsm(a). myAsm(b). contrary(a,b). toBeProved([b])."}) {
    EXPECT_EQ(Loaded(text).ask("a").verdict(), "no") << text;
    EXPECT_EQ(Loaded(text).ask("b").answers.at(0).hypotheses, std::vector<std::string>{"b"}) << text;
  }
  EXPECT_EQ(Loaded("arg(a). other.").ask("arg(X)").bindings(), Texts{"a"});
}

}  // namespace
}  // namespace abduce::test
