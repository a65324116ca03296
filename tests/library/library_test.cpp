#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <abduce/abduce.hpp>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

#include "tests/fuzz/targets.hpp"

namespace abduce::test {
namespace {

/// More pigeons than holes is hard enough to start the race between solvers.
std::string pigeons(int count, int holes) {
  return "pigeon(1.." + std::to_string(count) + "). hole(1.." + std::to_string(holes) +
         ")."
         "{in(P,H)} :- pigeon(P), hole(H). housed(P) :- in(P,_). :- pigeon(P), not housed(P). :- in(P,H), "
         "in(Q,H), P < Q.";
}

TEST(Library, AnswersOneAtATimeAndDraws) {
  Engine engine;
  engine.load_files({"examples/marriage.lp", "examples/even-loop.lp"});
  Engine::Query query = engine.query("smarriage(A,b)");
  EXPECT_EQ(query.next().value().hypotheses,
            (std::vector<std::string>{"not umarriage(A,b)", "not umarriage(B,a)"}));
  EXPECT_EQ(query.verdict(), Engine::Verdict::yes);
  EXPECT_NE(query.trace().find("digraph"), std::string::npos);
}

TEST(Library, KeepsItsProgramAfterABadLoad) {
  Engine engine;
  engine.load_text("p.");
  EXPECT_THROW(engine.load_text("p :- ("), Engine::Error);
  EXPECT_THROW(engine.load_file("no such file"), Engine::Error);
  EXPECT_THROW(engine.set("semantics", "best"), Engine::Error);
  EXPECT_TRUE(engine.query("p").next());
}

TEST(Library, QueriesInterleaveAndOutliveTheirEngine) {
  auto engine = std::make_unique<Engine>();
  engine->load_text("n(1..20). m(X) :- n(X), not k(X).");
  Engine::Query first = engine->query("m(X)");
  first.next();
  for (int i = 0; i < 100; ++i) engine->query("m(Y), not (n(Y), k(Y))").next();
  engine.reset();
  EXPECT_EQ(first.next().value().bindings.at(0).second, "2");
}

TEST(Library, EnginesShareNothing) {
  const auto work = [](const std::string& name, std::string& result) {
    Engine engine;
    engine.load_text("#constant A. p(" + name + ") :- not q.");
    for (int i = 0; i < 50; ++i) result = engine.query("p(X)").next().value().bindings.at(0).second;
  };
  std::string left;
  std::string right;
  {
    const std::jthread other(work, "A", std::ref(left));
    work("b", right);
  }
  EXPECT_EQ(left + right, "Ab");
}

TEST(Threads, CancelReachesGroundingAndSearch) {
  for (const std::string& program :
       {std::string("n(0). n(Y) :- n(X), Y is X+1. p :- n(X), X < 0."), pigeons(15, 14) + " p."}) {
    Engine engine;
    engine.load_text(program);
    engine.set("procedure", "solver");
    Engine::Query query = engine.query("p");
    const std::jthread user([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(300));
      engine.cancel();
    });
    EXPECT_FALSE(query.next());
    EXPECT_EQ(query.reason(), "interrupted");
  }
}

TEST(Library, KeepsItsNumbersIfItCannotReadItsProgramAgain) {
  const std::string path = testing::TempDir() + "abduce-numbers-" + std::to_string(getpid()) + ".lp";
  const auto write = [&] { std::ofstream(path) << "half(X) :- X is 7/2."; };
  write();
  Engine engine;
  engine.load_file(path);
  std::filesystem::remove(path);
  EXPECT_THROW(engine.set("numbers", "rational"), Engine::Error);
  EXPECT_TRUE(engine.query("half(3)").next());
  write();
  engine.set("numbers", "rational");
  EXPECT_TRUE(engine.query("half(3.5)").next());
  std::filesystem::remove(path);
}

TEST(Library, DerivesSumsFromTheFilesAsTheyWereLoaded) {
  const std::string path = testing::TempDir() + "abduce-sums-" + std::to_string(getpid()) + ".lp";
  for (const bool is_removed : {false, true}) {
    std::ofstream(path) << "{ a(1..9) }. many :- 4 { a(X) }.";
    Engine engine;
    engine.load_text(fmt::format(R"(#const n = 1. #include "{0}". #include "{0}".)", path));
    std::ofstream(path) << "other.";
    if (is_removed) std::filesystem::remove(path);
    engine.set("semantics", "preferred");
    engine.set("procedure", "ek");
    EXPECT_TRUE(engine.query("many").next());
  }
}

TEST(Library, DrawsWithinItsStepLimit) {
  Engine engine;
  engine.load_text("n(1..20). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X).");
  engine.set("max-steps", "3");
  EXPECT_THROW(engine.labellings(), Engine::Stopped);
}

TEST(Threads, TheVerdictDoesNotDependOnTheirNumber) {
  for (const char* threads : {"1", "2", "4"}) {
    for (const int holes : {7, 8}) {
      Engine engine;
      engine.set("threads", threads);
      engine.set("semantics", "stable");
      engine.load_text(pigeons(8, holes));
      Engine::Query query = engine.query("true");
      query.next();
      EXPECT_EQ(query.verdict(), holes == 8 ? Engine::Verdict::yes : Engine::Verdict::no);
    }
  }
}

TEST(Fuzzing, ItsFindingsStayMended) {
  for (const auto& entry : std::filesystem::directory_iterator("tests/fuzz/inputs")) {
    std::ostringstream input;
    input << std::ifstream(entry.path()).rdbuf();
    for (const char* target : {"program", "framework", "theory", "query", "clingo", "prolog", "systems"})
      EXPECT_EQ(exercise(target, input.str()), "") << entry.path();
  }
}

}  // namespace
}  // namespace abduce::test
