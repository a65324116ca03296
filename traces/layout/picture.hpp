// A trace as things to draw: wrapped text, rectangles and lines. DOT, HTML and TikZ all draw from this.
//
// Lengths are in points, and y grows downwards.
#pragma once

#include <string>
#include <vector>

#include "traces/model/forest.hpp"
#include "traces/model/trace.hpp"

namespace abduce::traces {

struct Point {
  double x = 0;
  double y = 0;
  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
  bool operator==(const Point&) const = default;
};

struct Rect {
  Point at;  ///< the top left corner
  double width = 0;
  double height = 0;
  double right() const { return at.x + width; }
  double bottom() const { return at.y + height; }
  Point centre() const { return {at.x + width / 2, at.y + height / 2}; }
};

struct Span {
  enum class Role { plain, selected, strong, detail, hypotheses, mark };
  std::string text;  ///< printable, and not empty
  Role role = Role::plain;
  Trace::Mark mark = Trace::Mark::plain;  ///< gives Role::mark its colour
};

struct Line {
  std::vector<Span> spans;
  double size = 0;  ///< of the type
  double width = 0;
  double height() const { return size * 1.25; }
};

/// Lines set flush left.
struct Label : Rect {
  std::vector<Line> lines;
};

struct Picture {
  struct Node : Rect {
    Label label;
    bool outlined = false;  ///< a node that is no goal in a box has a border of its own
    bool bold = false;
  };

  struct Edge {
    Label label;
    /// From `from` to `to`: the corners of a line, or the four points of a Bézier curve.
    std::vector<Point> points;
    bool curved = false;
    bool backwards = false;  ///< the arrow points at `from`, which is attacked
  };

  struct Box : Rect {
    Label label;
    bool drawn = false;                        ///< it has nodes
    Trace::BoxId around = none<Trace::BoxId>;  ///< the box that it is drawn in
  };

  struct Table : Rect {
    Label title;
    std::vector<std::vector<Label>> rows;  ///< the column heads first; all rows are equally long
    std::vector<double> widths;            ///< of the columns, padding included
    std::vector<double> rules;             ///< the y of the line under each row
    static constexpr Point padding{8, 4};
  };

  IdVector<Trace::NodeId, Node> nodes;
  IdVector<Trace::EdgeId, Edge> edges;
  IdVector<Trace::BoxId, Box> boxes;
  std::vector<Table> tables;
  Label heading;  ///< title and caption
  Label legend;
  bool tangled = false;  ///< a curve runs over text
  double width = 0;
  double height = 0;
};

/// All the text, wrapped and measured, with nothing placed yet.
Picture label_picture(const Trace& trace, const Forest& forest);

/// The whole picture, placed so as to suit a 16:9 slide. Takes time linear in the trace, and no recursion.
Picture lay_out(const Trace& trace);

/// RRGGBB on white paper.
std::string_view colour_of(const Span& span);

}  // namespace abduce::traces
