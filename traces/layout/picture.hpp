// A trace as things to draw: wrapped text, rectangles and lines. DOT, HTML and TikZ all draw from this.
//
// Lengths are in points, and y grows downwards.
#pragma once

#include <array>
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
  /// The last two show only once their node is settled.
  enum class Role { plain, selected, strong, detail, hypotheses, mark, working };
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
  enum class Border { none, thin, bold, dashed };
  enum class Stroke { step, opens, attack, option };

  struct Node : Rect {
    Label label;
    Border border = Border::none;  ///< a goal in a box has none
    bool shaded = false;

    bool is_outlined() const { return border != Border::none; }
  };

  struct Edge {
    Label label;
    /// From `from` to `to`: the corners of a line, or the four points of a Bézier curve.
    std::vector<Point> points;
    Stroke stroke = Stroke::step;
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
  std::vector<Label> listing;  ///< the clauses that the picture cites, a few lines to each
  double width = 0;
  double height = 0;
};

/// What a picture is laid out for.
struct Page {
  double ratio;       ///< of its width to its height
  double text_width;  ///< of the heading and the legend
  bool lists_clauses;
};
constexpr Page slide{2, 900, true};  // 16:9, less the heading and the legend
constexpr Page article{0.63, 600, true};
// A screen has the program beside the picture.
constexpr Page screen{2, 900, false};
constexpr Page phone{0.6, 400, false};

/// All the text, wrapped and measured, with nothing placed yet.
Picture label_picture(const Trace& trace, const Forest& forest, const Page& page);
/// The whole picture, placed so as to suit the page. Takes time linear in the trace, and no recursion.
Picture lay_out(const Trace& trace, const Page& page);

inline std::string_view name(Picture::Border border) {
  return std::array{"", "thin", "bold", "dashed"}.at(static_cast<size_t>(border));
}
inline std::string_view name(Picture::Stroke stroke) {
  return std::array{"step", "opens", "attack", "option"}.at(static_cast<size_t>(stroke));
}

/// RRGGBB on white paper.
std::string_view colour_of(const Span& span);

}  // namespace abduce::traces
