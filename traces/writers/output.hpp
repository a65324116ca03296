// Turns a trace into a file, in the format that the file's extension names.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/budget.hpp"
#include "traces/model/trace.hpp"

namespace abduce {

struct TraceStyle {
  uint32_t fold = 150;  ///< a picture draws at most this many nodes and folds the other subtrees; 0 draws all
  bool beamer = false;  ///< `.tex`: a Beamer frame with one overlay a step
};

/// ".dot", ".svg" and so on.
std::vector<std::string> trace_extensions();
/// The path's extension, in lower case and without its dot.
std::string trace_format(const std::filesystem::path& path);
/// How many nodes the format draws before it folds the rest; 0 if it draws all.
uint32_t nodes_drawn(std::string_view format, const TraceStyle& style);
/// Throws Error unless the path has one of them.
void require_trace_format(const std::filesystem::path& path);

/// `format` is an extension without its dot. Throws Error if there is no such format, or it needs Graphviz.
std::string render_trace(const Trace& trace, std::string_view format, const TraceStyle& style = {});

/// What the viewer in writers/viewer/ shows, as JSON. An `.html` trace has this and the viewer in one file.
/// It is folded past `most` nodes, unless that is 0.
std::string viewer_data(const Trace& trace, uint32_t most = 0);

/// Writes the whole file or leaves the path as it was. Throws Error, or Stopped if Graphviz outlasts the
/// budget. Where Graphviz is missing, the DOT is kept beside the path and the error says so.
void write_trace(const Trace& trace, const std::filesystem::path& path, const TraceStyle& style,
                 Budget& budget);

}  // namespace abduce
