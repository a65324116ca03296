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
constexpr double shortest_run = 420;  // a picture this low fits a slide in large type as it is
constexpr double shortest_row = 100;

/// The width of the smallest page that holds it.
double page_width(const Rect& extent, const Page& page) {
  return std::max(extent.width, extent.height * page.ratio);
}

/// Sets blocks in rows, from the left, breaking the rows so that the whole suits the page.
Rect shelve(const std::vector<Rect*>& blocks, Point corner, const Page& page) {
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
  for (double widest = fill(best).width; widest > shortest_run * page.ratio;) {
    widest *= 0.9;
    if (page_width(fill(widest), page) < page_width(fill(best), page)) best = widest;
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

Rect shelve_with_tables(std::vector<Root>& roots, Picture& picture, Point corner, const Page& page) {
  std::vector<Rect*> blocks;
  blocks.reserve(roots.size() + picture.tables.size());
  for (Root& root : roots) blocks.push_back(&root.extent);
  for (Picture::Table& table : picture.tables) blocks.push_back(&table);
  return shelve(blocks, corner, page);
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

/// Looks for the bounds that give the largest type on the page.
Rect place_trees(const Trace& trace, const Forest& forest, Picture& picture, Point corner, const Page& page) {
  TreeLayout layout(trace, forest, picture);
  std::vector<Root> roots;
  const auto attempt = [&](Bounds bounds) {
    roots = layout.measure(bounds);
    return shelve_with_tables(roots, picture, corner, page);
  };
  Bounds best;
  double narrowest = HUGE_VAL;
  for (uint32_t stacking = 0; page.ratio < 1 && stacking < 16; ++stacking) {
    const double width = page_width(attempt({.stacking = stacking}), page);
    if (width < narrowest) narrowest = width, best.stacking = stacking;
  }
  const Rect unbroken = attempt(best);
  double to_beat = page_width(unbroken, page);
  for (const double tallest : bounds_to_try(unbroken.height, shortest_run, trace.nodes.size())) {
    for (const double widest : bounds_to_try(unbroken.width, shortest_row, trace.nodes.size())) {
      // Each kind of break makes the tree harder to follow, so it has to gain a good deal.
      const double penalty = (std::isinf(tallest) ? 1 : 1.25) * (std::isinf(widest) ? 1 : 1.15);
      const double cost = penalty * std::max(page_width(attempt({tallest, widest, best.stacking}), page),
                                             shortest_run * slide.ratio * std::min(1.0, page.ratio));
      if (cost >= to_beat) continue;
      to_beat = cost;
      best = {tallest, widest, best.stacking};
    }
  }
  const Rect taken = attempt(best);
  layout.place(roots);
  return taken;
}

/// Sets the listing in so many columns. Returns the space taken.
Rect set_listing(std::vector<Label>& parts, size_t columns, Point corner) {
  const size_t in_a_column = (parts.size() + columns - 1) / columns;
  Rect taken{corner};
  Point at;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 && i % in_a_column == 0) at = {taken.width + block_gap, 0};
    parts[i].at = corner + at;
    at.y += parts[i].height;
    taken.width = std::max(taken.width, at.x + parts[i].width);
    taken.height = std::max(taken.height, at.y);
  }
  return taken;
}

/// Puts the listing beside the body or below it, whichever leaves the type larger. Returns both together.
Rect add_listing(Picture& picture, const Rect& body, const Page& page) {
  const auto attempt = [&](size_t below) {
    const Point corner = below == 0 ? Point{body.right() + block_gap, body.at.y}
                                    : Point{body.at.x, body.bottom() + page_margin};
    const Rect taken = set_listing(picture.listing, std::max<size_t>(below, 1), corner);
    return Rect{body.at, std::max(body.right(), taken.right()) - body.at.x,
                std::max(body.bottom(), taken.bottom()) - body.at.y};
  };
  size_t best = 0;
  for (size_t columns = 1; columns <= picture.listing.size(); ++columns) {
    if (page_width(attempt(columns), page) < page_width(attempt(best), page)) best = columns;
  }
  return picture.listing.empty() ? body : attempt(best);
}

}  // namespace

Picture lay_out(const Trace& trace, const Page& page) {
  const Forest forest(trace);
  Picture picture = label_picture(trace, forest, page);
  for (Picture::Table& table : picture.tables) move_table(table, {});
  picture.heading.at = {page_margin, page_margin};
  const Point corner{page_margin, picture.heading.bottom() + page_margin};

  Rect body;
  if (trace.is_graph()) {
    std::vector<Root> graph{{none<Trace::NodeId>, place_graph(trace, forest, picture, corner, page)}};
    body = shelve_with_tables(graph, picture, corner, page);
  } else {
    body = place_trees(trace, forest, picture, corner, page);
  }
  for (Picture::Table& table : picture.tables) move_table(table, table.at);

  body = add_listing(picture, add_curves(trace, picture, body), page);
  picture.legend.at = {page_margin, body.bottom() + page_margin};
  picture.width = std::max({body.right(), picture.heading.right(), picture.legend.right()}) + page_margin;
  picture.height = picture.legend.bottom() + page_margin;
  return picture;
}

}  // namespace abduce::traces
