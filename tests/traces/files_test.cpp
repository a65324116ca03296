// write_trace: the file system and Graphviz.
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <fstream>

#include "engine/base/diagnostics.hpp"
#include "tests/traces/fixtures.hpp"
#include "traces/model/text.hpp"
#include "traces/writers/output.hpp"

namespace abduce::test {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

class TraceFile : public testing::Test {
 protected:
  void TearDown() override { setenv("PATH", path_.c_str(), 1); }

  /// The error, or nothing.
  std::string write(const std::string& name, const Trace& trace = marriage_trace(), TraceStyle style = {}) {
    try {
      write_trace(trace, folder / name, style, budget);
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  }

  void fake_graphviz(const std::string& script) {
    std::ofstream(tools / "dot") << "#!/bin/sh\n" << script << '\n';
    fs::permissions(tools / "dot", fs::perms::owner_all);
    setenv("PATH", ((tools / "").string() + ":" + path_).c_str(), 1);
  }

  Scratch folder;
  Scratch tools;
  Budget budget;

 private:
  std::string path_ = getenv("PATH");
};

/// The characters of an SVG file, without tags, and with the entities that Graphviz writes decoded.
std::string svg_text(const std::string& svg) {
  std::string text;
  for (size_t at = svg.find("<text"); at != std::string::npos; at = svg.find("<text", at)) {
    for (at = svg.find('>', at) + 1; svg[at] != '<'; ++at) {
      if (svg[at] != '&') {
        text += svg[at];
        continue;
      }
      const std::string name = svg.substr(at + 1, svg.find(';', at) - at - 1);
      const int code = name[0] == '#'  ? std::stoi(name.substr(1))
                       : name == "lt"  ? '<'
                       : name == "gt"  ? '>'
                       : name == "amp" ? '&'
                                       : '"';
      text += code == 160 ? ' ' : static_cast<char>(code);
      at += name.size() + 1;
    }
  }
  return text;
}

TEST_F(TraceFile, GraphvizDrawsEveryFormatAndKind) {
  for (const auto& [name, start] :
       {std::pair{"m.svg", "<?xml"}, {"m.pdf", "%PDF"}, {"$(x); -m.png", "\x89PNG"}}) {
    EXPECT_EQ(write(name), "");
    EXPECT_TRUE(contents(folder / name).starts_with(start)) << name;
  }
  EXPECT_EQ(occurrences(contents(folder / "m.svg"), "class=\"cluster\""), 5);
  for (const Trace& trace : {ptree_trace(), dispute_trace(), graph_trace(), Trace{}}) {
    EXPECT_EQ(write("k.svg", trace), "");
    EXPECT_EQ(occurrences(contents(folder / "k.svg"), "class=\"edge\""), trace.edges.size());
  }
}

TEST_F(TraceFile, GraphvizTakesDeepNestingUnfolded) {
  EXPECT_EQ(write("deep.svg", chain_trace(1000, true), {.fold = 0}), "");
  EXPECT_EQ(occurrences(contents(folder / "deep.svg"), "class=\"cluster\""), 1000);
}

TEST_F(TraceFile, AwkwardTextStaysTextInSvg) {
  for (const std::string& text : awkward_texts()) {
    ASSERT_EQ(write("a.svg", trace_saying(text)), "") << text;
    EXPECT_GE(occurrences(svg_text(contents(folder / "a.svg")), traces::printable(text)), 10) << text;
  }
}

TEST_F(TraceFile, WithoutGraphvizTheDotIsKeptAndNothingIsOverwritten) {
  setenv("PATH", (tools / "").c_str(), 1);
  EXPECT_EQ(occurrences(write("m.svg"), "Graphviz is not installed"), 1);
  EXPECT_EQ(occurrences(write("m.svg", graph_trace()), "m.2.dot"), 1);
  EXPECT_EQ(folder.names(), (Names{"m.2.dot", "m.dot"}));
  EXPECT_EQ(contents(folder / "m.dot"), render_trace(marriage_trace(), "dot"));
}

TEST_F(TraceFile, AFailingGraphvizLeavesNothing) {
  fake_graphviz("echo half; echo out of ink >&2; exit 1");
  EXPECT_EQ(occurrences(write("m.svg", chain_trace(3000, false), {.fold = 0}), "out of ink"), 1);
  EXPECT_EQ(folder.names(), Names{});
}

TEST_F(TraceFile, GraphvizIsKilledAtTheTimeLimit) {
  fake_graphviz("echo $$ > \"$0.pid\"; exec sleep 600");
  budget = Budget({.seconds = 0.5});
  EXPECT_THROW(write("m.svg"), Stopped);
  EXPECT_EQ(folder.names(), Names{});
  if (const std::string pid = contents(tools / "dot.pid"); !pid.empty()) {
    EXPECT_FALSE(fs::exists("/proc/" + std::to_string(std::stoi(pid))));
  }
}

TEST_F(TraceFile, ASearchThatRanOutOfStepsIsStillDrawn) {
  budget = Budget({.steps = 1});
  budget.step();
  EXPECT_THROW(budget.step(), Stopped);
  EXPECT_EQ(write("m.svg"), "");
}

TEST_F(TraceFile, AnUnwritablePathIsAnError) {
  fs::create_directory(folder / "folder.txt");
  fs::create_symlink("cycle.txt", folder / "cycle.txt");
  ASSERT_EQ(mkfifo((folder / "unread.txt").c_str(), 0600), 0);
  for (const char* name : {"missing/m.txt", "folder.txt", "cycle.txt", "unread.txt"}) {
    EXPECT_EQ(occurrences(write(name), "cannot write"), 1) << name;
  }
  EXPECT_EQ(folder.names(), (Names{"cycle.txt", "folder.txt", "unread.txt"}));
  EXPECT_TRUE(fs::is_fifo(folder / "unread.txt"));
}

TEST_F(TraceFile, AWriteThatRunsOutOfRoomLeavesTheOldFile) {
  std::ofstream(folder / "m.txt") << "old";
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit tight{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const std::string error = write("m.txt");
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(occurrences(error, "cannot write"), 1);
  EXPECT_EQ(contents(folder / "m.txt"), "old");
  EXPECT_EQ(folder.names(), Names{"m.txt"});
}

TEST_F(TraceFile, APipeIsWrittenToAndStaysAPipe) {
  ASSERT_EQ(mkfifo((folder / "pipe.txt").c_str(), 0600), 0);
  std::fstream both_ends(folder / "pipe.txt", std::ios::in | std::ios::out);
  ASSERT_EQ(write("pipe.txt"), "");
  ASSERT_TRUE(fs::is_fifo(folder / "pipe.txt"));
  std::string title;
  std::getline(both_ends, title);
  EXPECT_EQ(title, "?- smarriage(A,b)");
}

TEST_F(TraceFile, ALinkAndThePermissionsOfItsTargetSurvive) {
  fs::create_symlink("target", folder / "link.txt");
  EXPECT_EQ(write("link.txt", graph_trace()), "");
  const auto secret = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder / "target", secret);
  EXPECT_EQ(write("link.txt"), "");
  EXPECT_TRUE(fs::is_symlink(folder / "link.txt"));
  EXPECT_EQ(contents(folder / "target"), render_trace(marriage_trace(), "txt"));
  EXPECT_EQ(fs::status(folder / "target").permissions(), secret);
}

}  // namespace
}  // namespace abduce::test
