#include <gtest/gtest.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/base/diagnostics.hpp"
#include "tests/traces/fixtures.hpp"
#include "traces/model/text.hpp"
#include "traces/writers/output.hpp"
#include "traces/writers/tex_text.hpp"

namespace abduce::test {
namespace {

TEST(Outline, ShowsBoxesRulesMarksAndHypotheses) {
  EXPECT_EQ(render_trace(chain_trace(3, true), "txt"),
            "?- p(0)\n\n"
            "-- abductive --\n"
            "  ← «p(0)»\n"
            "    [ab3]  == consistency ==\n"
            "      ← «p(1)»  H = {not p(1)}\n"
            "        [co3]  -- abductive --\n"
            "          ← «p(2)»\n"
            "            [ab2]  □  ✓ success\n");
}

TEST(Outline, ShowsCrossEdgesAndTables) {
  EXPECT_EQ(occurrences(render_trace(dispute_trace(), "txt"), "[attacked by]  → p\n"), 1);
  EXPECT_EQ(occurrences(render_trace(ptree_trace(), "txt"), "{not a} | {b, c, not a} | c holds\n"), 1);
}

TEST(Outline, IsLinearOnTheDeepestTrace) {
  const std::string text = render_trace(chain_trace(Trace::max_nodes, true), "txt");
  EXPECT_LT(text.size(), 300 * Trace::max_nodes);
  EXPECT_EQ(occurrences(text, "H gains not p(99999)\n"), 1);
}

TEST(Json, NamesEveryField) {
  const auto json = nlohmann::json::parse(render_trace(marriage_trace(), "json"));
  EXPECT_EQ(json["kind"], "derivation");
  EXPECT_EQ(json["nodes"].size(), marriage_trace().nodes.size());
  EXPECT_EQ(json["boxes"][1], R"({"parent": 0, "bold": true, "title": "consistency"})"_json);
  EXPECT_EQ(json["edges"][0], R"({"from": 0, "to": 1, "link": "step", "cross": false, "rule": "ab1",
                                  "clause": 0, "bindings": "X = A, Y = b"})"_json);
  EXPECT_EQ(json["nodes"].back()["mark"], "success");
  EXPECT_EQ(json["sets"][1]["rest"], 0);
  EXPECT_TRUE(json["steps"][0]["edge"].is_null());
}

TEST(Json, KeepsAwkwardText) {
  for (const std::string& text : awkward_texts()) {
    const auto json = nlohmann::json::parse(render_trace(trace_saying(text), "json"));
    EXPECT_EQ(json["nodes"][0]["literals"][0], text == "\xff\xc0" ? "\uFFFD\uFFFD" : text);
  }
}

TEST(Printable, SpellsOutControlCharacters) {
  EXPECT_EQ(traces::printable("a\nb\x1b[0m\xff é"), "a\\nb\\x1b\\[0m\uFFFD é");
  EXPECT_EQ(traces::printable("ééé", 2), "éé…");
  EXPECT_EQ(occurrences(render_trace(trace_saying("\x1b"), "txt"), "\x1b"), 0);
}

TEST(Dot, DrawsThinAndBoldBoxesAndUnderlines) {
  const std::string dot = render_trace(marriage_trace(), "dot");
  EXPECT_EQ(occurrences(dot, "subgraph cluster"), 5);
  EXPECT_EQ(occurrences(dot, "style=bold"), 2);
  EXPECT_EQ(occurrences(dot, "<u>prefer(b,Z,A)</u>"), 1);
  EXPECT_EQ(occurrences(dot, "line 3: X = A, Y = b"), 1);
  EXPECT_EQ(occurrences(dot, "loop cut"), 0) << "the legend has only the marks that occur";
}

TEST(Dot, LeavesOnlySmallGraphsToGraphviz) {
  Trace graph = graph_trace();
  EXPECT_EQ(occurrences(render_trace(graph, "dot"), "pos="), 0);
  graph.edges.resize(400, graph.edges.front());
  EXPECT_EQ(occurrences(render_trace(graph, "dot"), "layout=nop2"), 1);
}

TEST(Dot, KeepsTheSelectedLiteralOfALongGoal) {
  Trace trace = chain_trace(2, false);
  auto& goal = trace.nodes.front();
  goal.literals.assign(5000, std::string(5000, 'x'));
  goal.literals[3000] = "chosen";
  goal.selected = 3000;
  const std::string dot = render_trace(trace, "dot");
  EXPECT_EQ(occurrences(dot, "<u>chosen</u>"), 1);
  EXPECT_LT(dot.size(), 20'000);
}

TEST(Html, NoTextCanEndTheScript) {
  const size_t brackets = occurrences(render_trace(trace_saying("a"), "html"), "<");
  for (const std::string& text : awkward_texts()) {
    EXPECT_EQ(occurrences(render_trace(trace_saying(text), "html"), "<"), brackets) << text;
  }
}

TEST(Tex, EscapesWhatTexWouldRead) {
  EXPECT_EQ(traces::tex_text("50%_$ \\x{#}"), R"(50\%\_\$\ \textbackslash{}x\{\#\})");
  EXPECT_EQ(traces::tex_text("←éα中"), R"($\leftarrow$\'{e}$\alpha${[U+4E2D]})");
  for (const std::string& text : awkward_texts()) {
    const std::string tex = render_trace(trace_saying(text), "tex", {.beamer = true});
    EXPECT_TRUE(std::ranges::all_of(tex, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); })) << text;
    EXPECT_EQ(occurrences(tex, "\\end{frame}"), 1) << text;
  }
}

TEST(Tex, BeamerHasOneOverlayAStep) {
  const Trace trace = marriage_trace();
  const std::string tex = render_trace(trace, "tex", {.beamer = true});
  for (size_t step = 1; step <= trace.steps.size() + 1; ++step) {
    EXPECT_EQ(occurrences(tex, "\\only<" + std::to_string(step) + ">{\\textbf"), step <= trace.steps.size());
  }
  EXPECT_EQ(occurrences(render_trace(trace, "tex"), "\\only"), 0);
}

TEST(Tex, StaysWithinTheLargestDimension) {
  const std::string tex = render_trace(chain_trace(5000, true), "tex", {.fold = 0});
  const std::string corner = " rectangle (";
  const std::string size = tex.substr(tex.find(corner) + corner.size(), 30);
  const double longer = std::max(std::stod(size), std::stod(size.substr(size.find(',') + 1)));
  EXPECT_GT(longer, 10'000);
  EXPECT_LT(longer, 16'383);
}

TEST(Tex, FitsTheTextOfAnArticle) {
  for (const Trace& trace : {marriage_trace(), ptree_trace(), chain_trace(60, true)}) {
    const std::string tex = render_trace(trace, "tex");
    const auto number_after = [&](const std::string& text) {
      return std::stod(tex.substr(tex.find(text) + text.size(), 20));
    };
    EXPECT_LE(number_after("\\scalebox{") * number_after(" rectangle ("), 345) << trace.title;
  }
}

TEST(Formats, SayWhenRecordingStopped) {
  Trace trace = marriage_trace();
  trace.truncated = true;
  trace.caption.clear();
  for (const char* format : {"dot", "txt", "html"}) {
    EXPECT_EQ(occurrences(render_trace(trace, format), "only the start of the search"), 1) << format;
  }
}

TEST(Formats, UnknownOnesAreRefused) {
  EXPECT_THROW(render_trace({}, "pdf"), Error);
  EXPECT_THROW(require_trace_format("trace.lp"), Error);
  EXPECT_THROW(require_trace_format("svg"), Error);
  EXPECT_NO_THROW(require_trace_format("a b/trace.PNG"));
}

}  // namespace
}  // namespace abduce::test
