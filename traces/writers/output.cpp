#include "traces/writers/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "engine/base/diagnostics.hpp"
#include "traces/atomic_file.hpp"
#include "traces/model/text.hpp"
#include "traces/writers/graphviz.hpp"
#include "traces/writers/writers.hpp"

namespace abduce {
namespace {

constexpr std::array<std::string_view, 5> own_formats = {"dot", "tex", "txt", "json", "html"};
constexpr std::array<std::string_view, 3> graphviz_formats = {"svg", "pdf", "png"};

std::string format_of(const std::filesystem::path& path) {
  std::string format = path.extension().string().erase(0, 1);
  for (char& c : format) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return format;
}

bool needs_graphviz(std::string_view format) { return std::ranges::count(graphviz_formats, format) > 0; }

/// x.dot for x.svg. The user did not name that file, so one that exists is spared.
std::filesystem::path place_for_dot(const std::filesystem::path& picture) {
  auto path = std::filesystem::path(picture).replace_extension(".dot");
  std::error_code ignored;
  for (int copy = 2; std::filesystem::exists(std::filesystem::symlink_status(path, ignored)); ++copy) {
    path = std::filesystem::path(picture).replace_extension(fmt::format(".{}.dot", copy));
  }
  return path;
}

}  // namespace

void require_trace_format(const std::filesystem::path& path) {
  const std::string format = format_of(path);
  if (needs_graphviz(format) || std::ranges::count(own_formats, format) > 0) return;
  throw Error(
      fmt::format("cannot tell the trace format of {}: end the name in .dot, .svg, .pdf, .png, .tex, "
                  ".txt, .json or .html",
                  traces::printable(path.string())));
}

std::string render_trace(const Trace& trace, std::string_view format, const TraceStyle& style) {
  if (format == "dot") return traces::to_dot(trace, style);
  if (format == "txt") return traces::to_outline(trace);
  if (format == "html") return traces::to_html(trace);
  if (format == "tex") return traces::to_tikz(trace, style);
  if (format == "json") return traces::to_json(trace);
  throw Error(fmt::format("cannot render a trace as '{}'", traces::printable(format)));
}

void write_trace(const Trace& trace, const std::filesystem::path& path, const TraceStyle& style,
                 Budget& budget) {
  require_trace_format(path);
  // A search that used up its steps still has a trace to draw.
  Budget drawing = budget.allowance(UINT64_MAX);
  drawing.set_phase("drawing");
  const std::string format = format_of(path);
  if (!needs_graphviz(format)) return traces::write_file(path, render_trace(trace, format, style), drawing);

  const std::string dot = traces::to_dot(trace, style);
  if (const auto picture = traces::run_graphviz(dot, format, drawing)) {
    return traces::write_file(path, *picture, drawing);
  }
  const auto kept = place_for_dot(path);
  traces::write_file(kept, dot, drawing);
  throw Error(
      fmt::format("Graphviz is not installed (no `dot` on PATH), so {} was not drawn; its DOT source is in "
                  "{}. Install the graphviz package, or ask for .html or .tex, which do without it",
                  traces::printable(path.string()), traces::printable(kept.string())));
}

}  // namespace abduce
