#include <gtest/gtest.h>

#include <algorithm>

#include "tests/traces/fixtures.hpp"
#include "traces/layout/picture.hpp"
#include "traces/model/fold.hpp"

namespace abduce::test {
namespace {

using traces::Picture;
using traces::Rect;

bool overlap(const Rect& a, const Rect& b) {
  return a.at.x < b.right() && b.at.x < a.right() && a.at.y < b.bottom() && b.at.y < a.bottom();
}

bool encloses(const Rect& outer, const Rect& inner) {
  return outer.at.x <= inner.at.x && outer.at.y <= inner.at.y && inner.right() <= outer.right() &&
         inner.bottom() <= outer.bottom();
}

std::vector<Rect> text_blocks(const Picture& picture) {
  std::vector<Rect> blocks{picture.heading, picture.legend};
  blocks.insert(blocks.end(), picture.listing.begin(), picture.listing.end());
  blocks.insert(blocks.end(), picture.nodes.begin(), picture.nodes.end());
  blocks.insert(blocks.end(), picture.tables.begin(), picture.tables.end());
  for (const auto& edge : picture.edges) blocks.push_back(edge.label);
  for (const auto& box : picture.boxes) blocks.push_back(box.label);
  std::erase_if(blocks, [](const Rect& block) { return block.width == 0; });
  return blocks;
}

void expect_readable_on(const traces::Page& page, const Trace& trace) {
  const Picture picture = traces::lay_out(trace, page);
  const auto blocks = text_blocks(picture);
  for (size_t i = 0; i < blocks.size(); ++i) {
    ASSERT_TRUE(encloses({{}, picture.width, picture.height}, blocks[i]));
    for (size_t j = 0; j < i; ++j) ASSERT_FALSE(overlap(blocks[i], blocks[j])) << "texts " << j << ", " << i;
  }
  for (const auto id : trace.nodes.ids()) {
    IdVector<Trace::BoxId, bool> around(trace.boxes.size());
    for (auto box = trace.nodes[id].box; box != none<Trace::BoxId>; box = trace.boxes[box].parent)
      around[box] = true;
    for (const auto box : trace.boxes.ids()) {
      const Rect& node = picture.nodes[id];
      ASSERT_TRUE(around[box] ? encloses(picture.boxes[box], node) : !overlap(picture.boxes[box], node));
    }
  }
  for (const auto id : trace.edges.ids()) {
    const auto& points = picture.edges[id].points;
    for (size_t i = 1; i < points.size() && !picture.edges[id].curved; ++i) {
      const traces::Point way = points[i] - points[i - 1];
      const Rect segment{{std::min(points[i].x, points[i - 1].x), std::min(points[i].y, points[i - 1].y)},
                         std::abs(way.x),
                         std::abs(way.y)};
      ASSERT_LT(std::min(segment.width, segment.height), 1e-6) << "edges are level or upright";
      for (const auto& other : picture.edges) {
        ASSERT_FALSE(!other.curved && other.label.width > 0 && overlap(segment, other.label))
            << "edge " << index(id);
      }
      for (const auto node : trace.nodes.ids()) {
        ASSERT_TRUE(node == trace.edges[id].from || !overlap(segment, picture.nodes[node]))
            << "edge " << index(id);
      }
    }
  }
}

void expect_readable(const Trace& trace) {
  expect_readable_on(traces::slide, trace);
  expect_readable_on(traces::article, trace);
}

TEST(Layout, NothingOverlapsAndBoxesHoldExactlyTheirNodes) {
  for (const Trace& trace :
       {marriage_trace(), ptree_trace(), dispute_trace(), graph_trace(), chain_trace(90, false)}) {
    SCOPED_TRACE(trace.title);
    expect_readable(trace);
  }
  for (uint32_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_readable(traces::fold(random_trace(seed, 2 + seed), 120));
  }
}

TEST(Layout, ACrossEdgeGoesRoundTheNodesInItsWay) {
  const Picture picture = traces::lay_out(dispute_trace(), traces::slide);
  const auto& curve = picture.edges.back().points;
  const traces::Point middle = (curve[0] + curve[1] * 3 + curve[2] * 3 + curve[3]) * 0.125;
  for (const Rect& node : picture.nodes) EXPECT_GT(middle.x, node.right());
}

TEST(Layout, SuitsASlide) {
  for (const Trace& trace : {marriage_trace(), chain_trace(60, false)}) {
    const Picture picture = traces::lay_out(trace, traces::slide);
    EXPECT_GT(picture.width, picture.height);
    EXPECT_LT(picture.width, 2.5 * picture.height);
  }
}

TEST(Layout, StacksNestedBoxesOnAnUprightPage) {
  EXPECT_LT(traces::lay_out(marriage_trace(), traces::phone).width,
            0.8 * traces::lay_out(marriage_trace(), traces::screen).width);
}

TEST(Layout, ListsTheClausesThatAStillPictureCites) {
  const Picture picture = traces::lay_out(marriage_trace(), traces::slide);
  std::string text;
  for (const traces::Label& part : picture.listing) {
    for (const traces::Line& line : part.lines) text += line.spans.back().text;
  }
  EXPECT_EQ(occurrences(text, "smarriage(X,Y) :- not umarriage(X,Y)."), 1);
  EXPECT_TRUE(traces::lay_out(marriage_trace(), traces::screen).listing.empty());
}

TEST(Layout, TakesTheDeepestNesting) {
  const Picture picture = traces::lay_out(chain_trace(Trace::max_nodes, true), traces::screen);
  EXPECT_TRUE(encloses(picture.boxes.front(), picture.boxes.back()));
  EXPECT_TRUE(encloses(picture.boxes.back(), picture.nodes.back()));
}

TEST(Fold, CountsEveryNodeThatItHides) {
  for (uint32_t most : {1, 2, 7, 50, 299, 300}) {
    const Trace folded = traces::fold(random_trace(most, 300), most);
    size_t drawn = 0;
    size_t hidden = 0;
    for (const Trace::Node& node : folded.nodes) {
      if (node.goal) ++drawn;
      if (!node.goal) hidden += std::stoul(node.literals.at(0).substr(std::string("… ").size()));
    }
    EXPECT_EQ(drawn, most);
    EXPECT_EQ(hidden, 300 - most);
    EXPECT_EQ(folded.edges.size(), folded.nodes.size() - 1);
  }
}

TEST(Fold, KeepsTheSuccess) {
  for (const Trace& trace : {marriage_trace(), chain_trace(5000, false)}) {
    const Trace folded = traces::fold(trace, 12);
    EXPECT_EQ(folded.nodes.back().mark, Trace::Mark::success);
    EXPECT_EQ(folded.nodes.back().box, Trace::BoxId{0});
  }
}

TEST(Fold, BoundsCrossEdgesAndRows) {
  Trace trace = graph_trace();
  trace.edges.resize(1000, trace.edges.back());
  trace.tables.push_back({"t", {"c"}, {1000, {"cell"}}});
  const Trace folded = traces::fold(trace, 10);
  EXPECT_EQ(folded.edges.size(), 30);
  EXPECT_EQ(occurrences(folded.caption, "970 edges not drawn"), 1);
  EXPECT_EQ(folded.tables[0].rows.back()[0], "… 998 more");
}

}  // namespace
}  // namespace abduce::test
