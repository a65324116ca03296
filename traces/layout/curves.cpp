#include "traces/layout/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace abduce::traces {
namespace {

using Curve = std::array<Point, 4>;

constexpr int curve_samples = 24;
/// Choosing costs nodes times edges. Past this, the picture is too dense to gain from it.
constexpr size_t most_curve_work = 100'000;

double length_of(Point way) { return std::hypot(way.x, way.y); }

Point along(const Curve& curve, double t) {
  const double s = 1 - t;
  return curve[0] * (s * s * s) + curve[1] * (3 * s * s * t) + curve[2] * (3 * s * t * t) +
         curve[3] * (t * t * t);
}

/// Where the ray from the rectangle's centre in a direction leaves it.
Point border_point(const Rect& rect, Point way) {
  const double reach =
      std::max(std::abs(way.x) / (rect.width / 2 + 2), std::abs(way.y) / (rect.height / 2 + 2));
  return rect.centre() + way * (1 / std::max(reach, 1e-9));
}

/// Bends to its left, so that opposite edges stay apart.
Curve arc(const Rect& from, const Rect& to) {
  if (&from == &to) {
    const Point top{from.centre().x, from.at.y - 1};
    return {top + Point{-7, 0}, top + Point{-24, -loop_height}, top + Point{24, -loop_height},
            top + Point{7, 0}};
  }
  const Point way = to.centre() - from.centre();
  const Point bend = from.centre() + way * 0.5 + Point{way.y, -way.x} * std::min(0.2, 70 / length_of(way));
  const Point start = border_point(from, bend - from.centre());
  const Point end = border_point(to, bend - to.centre());
  return {start, start + (bend - start) * (2.0 / 3), end + (bend - end) * (2.0 / 3), end};
}

/// Curves from each side of one node to each side of the other, tight and wide.
std::vector<Curve> detours(const Rect& from, const Rect& to) {
  constexpr std::array<Point, 4> sides = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  std::vector<Curve> curves;
  for (const Point out : sides) {
    for (const Point in : sides) {
      const Point start = border_point(from, out);
      const Point end = border_point(to, in);
      if (start == end) continue;
      for (const double swing : {40, 90, 180})
        curves.push_back({start, start + out * swing, end + in * swing, end});
    }
  }
  return curves;
}

bool is_blocked(Point at, const std::vector<Rect>& obstacles) {
  return std::any_of(obstacles.begin(), obstacles.end(), [&](const Rect& rect) {
    return at.x > rect.at.x - 1 && at.x < rect.right() + 1 && at.y > rect.at.y - 1 &&
           at.y < rect.bottom() + 1;
  });
}

/// Its length, and much more for each stretch that is over an obstacle or off the page.
double cost_of(const Curve& curve, const std::vector<Rect>& obstacles, Point corner) {
  double cost = 0;
  Point last = curve[0];
  for (int i = 1; i < curve_samples; ++i) {
    const Point at = along(curve, static_cast<double>(i) / curve_samples);

    cost += length_of(at - last) * (at.x < corner.x || at.y < corner.y ? 1000
                                    : is_blocked(at, obstacles)        ? 20
                                                                       : 1);
    last = at;
  }
  return cost;
}

Curve best_curve(const Rect& from, const Rect& to, const std::vector<Rect>& obstacles, Point corner) {
  Curve best = arc(from, to);
  if (obstacles.empty()) return best;
  double to_beat = 0.6 * cost_of(best, obstacles, corner);  // the plain arc looks best
  for (const Curve& curve : detours(from, to)) {
    if (length_of(curve[3] - curve[0]) >= to_beat) continue;
    if (const double cost = cost_of(curve, obstacles, corner); cost < to_beat) {
      to_beat = cost;
      best = curve;
    }
  }
  return best;
}

/// Beside the middle of the curve, on its outer side.
void place_label(Label& label, const Curve& curve) {
  const Point middle = along(curve, 0.5);
  const Point bulge = middle - (curve[0] + curve[3]) * 0.5;
  const Point out = length_of(bulge) < 1 ? Point{1, 0} : bulge * (1 / length_of(bulge));
  label.at = middle + out * 4 + Point{(out.x - 1) * label.width, (out.y - 1) * label.height} * 0.5;
  label.at.x = std::max(label.at.x, 0.0);
}

}  // namespace

Rect add_curves(const Trace& trace, Picture& picture, Rect body) {
  std::vector<Rect> obstacles;
  if (picture.nodes.size() * picture.edges.size() <= most_curve_work) {
    obstacles.assign(picture.nodes.begin(), picture.nodes.end());
    for (const Picture::Edge& edge : picture.edges) {
      if (!edge.points.empty() && !edge.label.lines.empty()) obstacles.push_back(edge.label);
    }
  }
  const auto hold = [&](Point at) {
    body.width = std::max(body.width, at.x - body.at.x);
    body.height = std::max(body.height, at.y - body.at.y);
  };
  for (const auto id : trace.edges.ids()) {
    Picture::Edge& edge = picture.edges[id];
    if (!edge.points.empty()) continue;
    const Curve curve = best_curve(picture.nodes[trace.edges[id].from], picture.nodes[trace.edges[id].to],
                                   obstacles, body.at);
    edge.curved = true;
    edge.points.assign(curve.begin(), curve.end());
    place_label(edge.label, curve);
    hold({edge.label.right(), edge.label.bottom()});
    for (int i = 1; i < curve_samples; ++i) hold(along(curve, static_cast<double>(i) / curve_samples));
  }
  return body;
}

}  // namespace abduce::traces
