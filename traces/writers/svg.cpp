// SVG, straight from the built-in layout. A file gets Graphviz's instead, which lays graphs out better.
#include <fmt/format.h>

#include <cmath>

#include "traces/layout/picture.hpp"
#include "traces/model/fold.hpp"
#include "traces/model/wording.hpp"
#include "traces/writers/writers.hpp"

namespace abduce::traces {
namespace {

std::string xml_text(std::string_view text) {
  std::string out;
  for (const char c : text)
    out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  return out;
}

std::string svg_label(const Label& label) {
  std::string out;
  double y = label.at.y;
  for (const Line& line : label.lines) {
    out += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}">)", label.at.x, y + 0.97 * line.size,
                       line.size);
    for (const Span& span : line.spans) {
      out += fmt::format(R"(<tspan fill="#{}"{}>{}</tspan>)", colour_of(span),
                         span.role == Span::Role::selected ? R"( text-decoration="underline")"
                         : span.role == Span::Role::strong ? R"( font-weight="bold")"
                                                           : "",
                         xml_text(span.text));
    }
    out += "</text>\n";
    y += line.height();
  }
  return out;
}

std::string svg_border(const Rect& rect, Picture::Border border, double radius = 0, bool shaded = false) {
  return fmt::format(
      R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{}" fill="{}" stroke="#000" stroke-width="{}"{}/>)"
      "\n",
      rect.at.x, rect.at.y, rect.width, rect.height, radius, shaded ? "#DDD" : "none",
      border == Picture::Border::bold ? 3.5 : 1,
      border == Picture::Border::dashed ? R"( stroke-dasharray="5 4")" : "");
}

std::string svg_point(Point at) { return fmt::format("{:.1f},{:.1f} ", at.x, at.y); }

std::string svg_edge(const Picture::Edge& edge) {
  constexpr std::array dashes{"none", "5 4", "5 4", "2 4"};
  const std::vector<Point>& points = edge.points;
  std::string path = "M" + svg_point(points[0]) + (edge.curved ? "C" : "L");
  for (size_t i = 1; i < points.size(); ++i) path += svg_point(points[i]);
  const Point tip = edge.backwards ? points.front() : points.back();
  Point way = tip - (edge.backwards ? points[1] : points[points.size() - 2]);
  way = way * (1 / std::max(std::hypot(way.x, way.y), 1e-9));
  const Point side{3.6 * way.y, -3.6 * way.x};
  const std::string_view colour =
      style_of(edge.stroke == Picture::Stroke::attack ? Trace::Mark::failure : Trace::Mark::plain).colour;
  return fmt::format(
      R"(<path d="{0}" fill="none" stroke="#{1}" stroke-width="{2}" stroke-dasharray="{3}"/><path d="M{4}{5}{6}Z" fill="#{1}"/>)"
      "\n{7}",
      path, colour, edge.stroke >= Picture::Stroke::attack ? 1.6 : 1.1,
      dashes.at(static_cast<size_t>(edge.stroke)), svg_point(tip), svg_point(tip - way * 9 + side),
      svg_point(tip - way * 9 - side), svg_label(edge.label));
}

std::string svg_table(const Picture::Table& table) {
  std::string out = svg_label(table.title);
  for (size_t i = 0; i < table.rows.size(); ++i) {
    for (const Label& cell : table.rows[i]) out += svg_label(cell);
    out += fmt::format(R"(<path d="M{}h{:.1f}" stroke="#000"/>)"
                       "\n",
                       svg_point({table.at.x, table.rules[i]}), table.width);
  }
  return out;
}

}  // namespace

std::string to_svg(const Trace& whole, const TraceStyle& style) {
  const Trace trace = fold(whole, style.fold);
  const Picture picture = lay_out(trace, slide);
  std::string out = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      R"(font-family="DejaVu Sans,Verdana,sans-serif" xml:space="preserve"><rect width="100%" height="100%" fill="#FFF"/>)"
      "\n",
      picture.width, picture.height);
  out += svg_label(picture.heading) + svg_label(picture.legend);
  for (const Label& part : picture.listing) out += svg_label(part);
  for (const auto id : trace.boxes.ids()) {
    const Picture::Box& box = picture.boxes[id];
    if (box.drawn)
      out += svg_border(box, trace.boxes[id].bold ? Picture::Border::bold : Picture::Border::thin) +
             svg_label(box.label);
  }
  for (const Picture::Edge& edge : picture.edges) out += svg_edge(edge);
  for (const Picture::Node& node : picture.nodes)
    out += (node.is_outlined() ? svg_border(node, node.border, 8, node.shaded) : "") + svg_label(node.label);
  for (const Picture::Table& table : picture.tables) out += svg_table(table);
  return out + "</svg>\n";
}

}  // namespace abduce::traces
