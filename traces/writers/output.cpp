#include "traces/writers/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "engine/base/diagnostics.hpp"
#include "engine/base/log.hpp"
#include "engine/base/platform.hpp"
#include "engine/base/strings.hpp"
#include "traces/model/text.hpp"
#include "traces/writers/graphviz.hpp"
#include "traces/writers/writers.hpp"

namespace abduce {
namespace {

struct Format {
  std::string_view extension;
  std::string (*write)(const Trace&, const TraceStyle&);  ///< none if only Graphviz can
  bool by_graphviz = false;                               ///< a file is drawn from the DOT
};

template <std::string (*write)(const Trace&)>
std::string without_style(const Trace& trace, const TraceStyle& /*style*/) {
  return write(trace);
}

constexpr auto formats = std::to_array<Format>({
    {"dot", traces::to_dot},
    {"svg", traces::to_svg, true},
    {"pdf", nullptr, true},
    {"png", nullptr, true},
    {"tex", traces::to_tikz},
    {"txt", without_style<traces::to_outline>},
    {"json", without_style<traces::to_json>},
    {"html", without_style<traces::to_html>},
});

const Format* find_format(std::string_view extension) {
  const auto* found = std::ranges::find(formats, extension, &Format::extension);
  return found == formats.end() ? nullptr : found;
}

void write_file(const std::filesystem::path& path, std::string_view content, Budget& budget) try {
  platform::write_file(path, content, budget);
} catch (const std::system_error& error) {
  throw Error(fmt::format("cannot write {}: {}", traces::printable(path.string()), error.code().message()));
}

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

std::vector<std::string> trace_extensions() {
  std::vector<std::string> all(formats.size());
  std::ranges::transform(formats, all.begin(),
                         [](const Format& one) { return "." + std::string(one.extension); });
  return all;
}

std::string trace_format(const std::filesystem::path& path) {
  std::string format = path.extension().string().erase(0, 1);
  for (char& c : format) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return format;
}

uint32_t nodes_drawn(std::string_view format, const TraceStyle& style) {
  return format == "txt" || format == "json" || format == "html" ? 0 : style.fold;
}

void require_trace_format(const std::filesystem::path& path) {
  if (find_format(trace_format(path)) != nullptr) return;
  const std::vector<std::string> all = trace_extensions();
  throw Error(fmt::format("cannot tell the trace format of {}: end the name in {} or {}",
                          traces::printable(path.string()), joined({all.begin(), all.end() - 1}),
                          all.back()));
}

std::string render_trace(const Trace& trace, std::string_view format, const TraceStyle& style) {
  const Format* found = find_format(format);
  if (found == nullptr || found->write == nullptr)
    throw Error(fmt::format("cannot render a trace as '{}'", traces::printable(format)));
  return found->write(trace, style);
}

void write_trace(const Trace& trace, const std::filesystem::path& path, const TraceStyle& style,
                 Budget& budget) {
  require_trace_format(path);
  // A search that used up its steps still has a trace to draw.
  Budget drawing = budget.allowance(UINT64_MAX);
  const Phase phase(drawing, "drawing", [&] { return fmt::format("{} nodes", trace.nodes.size()); });
  const std::string format = trace_format(path);
  if (!find_format(format)->by_graphviz) return write_file(path, render_trace(trace, format, style), drawing);

  const std::string dot = traces::to_dot(trace, style);
  if (const auto picture = traces::run_graphviz(dot, format, drawing)) {
    return write_file(path, *picture, drawing);
  }
  const auto kept = place_for_dot(path);
  write_file(kept, dot, drawing);
  throw Error(
      fmt::format("Graphviz is not installed (no `dot` on PATH), so {} was not drawn; its DOT source is in "
                  "{}. Install the graphviz package, or ask for .html or .tex, which do without it",
                  traces::printable(path.string()), traces::printable(kept.string())));
}

}  // namespace abduce
