// Arranges the page: heading, trees, tables and legend.
#include <algorithm>
#include <cmath>

#include "traces/layout/curves.hpp"
#include "traces/layout/graph_layout.hpp"
#include "traces/layout/picture.hpp"
#include "traces/layout/tree_layout.hpp"

namespace abduce::traces {
namespace {

constexpr double page_margin = 12;
constexpr double block_gap = 22;
constexpr double slide_ratio = 2;     // 16:9, less the heading and the legend
constexpr double shortest_run = 420;  // a picture this low fits a slide in large type as it is
constexpr double shortest_row = 100;

/// The width of the smallest slide that holds it.
double slide_width(const Rect& extent) { return std::max(extent.width, extent.height * slide_ratio); }

/// Sets blocks in rows, from the left, breaking the rows so that the whole suits a slide.
Rect shelve(const std::vector<Rect*>& blocks, Point corner) {
  const auto fill = [&](double widest) {
    Rect all{corner};
    Point at;
    for (Rect* block : blocks) {
      if (at.x > 0 && at.x + block->width > widest) at = {0, all.height + block_gap};
      block->at = corner + at;
      all.width = std::max(all.width, at.x + block->width);
      all.height = std::max(all.height, at.y + block->height);
      at.x += block->width + block_gap;
    }
    return all;
  };
  double best = HUGE_VAL;
  for (double widest = fill(best).width; widest > shortest_run * slide_ratio;) {
    widest *= 0.9;
    if (slide_width(fill(widest)) < slide_width(fill(best))) best = widest;
  }
  return fill(best);
}

/// Places the title and the cells, and so finds the table's size.
void move_table(Picture::Table& table, Point to) {
  constexpr Point padding = Picture::Table::padding;
  table.at = to;
  table.title.at = to + Point{padding.x, 0};
  table.width = table.title.width + 2 * padding.x;
  table.height = table.title.height + padding.y;
  table.rules.clear();
  for (auto& row : table.rows) {
    double x = 0;
    double height = 0;
    for (size_t i = 0; i < row.size(); ++i) {
      row[i].at = to + Point{x, table.height} + padding;
      x += table.widths[i];
      height = std::max(height, row[i].height);
    }
    table.width = std::max(table.width, x);
    table.height += height + 2 * padding.y;
    table.rules.push_back(table.bottom());
  }
}

Rect shelve_with_tables(std::vector<Root>& roots, Picture& picture, Point corner) {
  std::vector<Rect*> blocks;
  blocks.reserve(roots.size() + picture.tables.size());
  for (Root& root : roots) blocks.push_back(&root.extent);
  for (Picture::Table& table : picture.tables) blocks.push_back(&table);
  return shelve(blocks, corner);
}

/// No bound, and then ever tighter ones. A large trace gets fewer tries.
std::vector<double> bounds_to_try(double from, double down_to, size_t nodes) {
  std::vector<double> bounds{HUGE_VAL};
  const double shrink = nodes > 1000 ? 0.2 : 0.8;
  for (double bound = from * shrink; bound > down_to;) {
    bounds.push_back(bound);
    bound *= shrink;
  }
  return bounds;
}

/// Looks for the bounds that give the largest type on a slide.
Rect place_trees(const Trace& trace, const Forest& forest, Picture& picture, Point corner) {
  TreeLayout layout(trace, forest, picture);
  std::vector<Root> roots;
  const auto attempt = [&](Bounds bounds) {
    roots = layout.measure(bounds);
    return shelve_with_tables(roots, picture, corner);
  };
  Bounds best;
  const Rect unbroken = attempt(best);
  double to_beat = slide_width(unbroken);
  for (const double tallest : bounds_to_try(unbroken.height, shortest_run, trace.nodes.size())) {
    for (const double widest : bounds_to_try(unbroken.width, shortest_row, trace.nodes.size())) {
      // Each kind of break makes the tree harder to follow, so it has to gain a good deal.
      const double penalty = (std::isinf(tallest) ? 1 : 1.25) * (std::isinf(widest) ? 1 : 1.15);
      const double cost =
          penalty * std::max(slide_width(attempt({tallest, widest})), shortest_run * slide_ratio);
      if (cost >= to_beat) continue;
      to_beat = cost;
      best = {tallest, widest};
    }
  }
  const Rect taken = attempt(best);
  layout.place(roots);
  return taken;
}

}  // namespace

Picture lay_out(const Trace& trace) {
  const Forest forest(trace);
  Picture picture = label_picture(trace, forest);
  for (Picture::Table& table : picture.tables) move_table(table, {});
  picture.heading.at = {page_margin, page_margin};
  const Point corner{page_margin, picture.heading.bottom() + page_margin};

  Rect body;
  if (trace.kind == Trace::Kind::graph) {
    std::vector<Root> graph{{none<Trace::NodeId>, place_graph(trace, forest, picture, corner)}};
    body = shelve_with_tables(graph, picture, corner);
  } else {
    body = place_trees(trace, forest, picture, corner);
  }
  for (Picture::Table& table : picture.tables) move_table(table, table.at);

  body = add_curves(trace, picture, body);
  picture.legend.at = {page_margin, body.bottom() + page_margin};
  picture.width = std::max({body.right(), picture.heading.right(), picture.legend.right()}) + page_margin;
  picture.height = picture.legend.bottom() + page_margin;
  return picture;
}

}  // namespace abduce::traces
