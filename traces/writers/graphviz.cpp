#include "traces/writers/graphviz.hpp"

#include <fmt/format.h>

#include <system_error>

#include "engine/base/diagnostics.hpp"
#include "engine/base/platform.hpp"
#include "traces/model/text.hpp"

namespace abduce::traces {
namespace {

/// Whether the picture ends as its format demands.
bool is_whole(std::string_view picture, std::string_view format) {
  const std::string_view end = format == "svg" ? "</svg>" : format == "pdf" ? "%%EOF" : "IEND";
  return picture.substr(picture.size() - std::min<size_t>(picture.size(), 16)).find(end) !=
         std::string_view::npos;
}

}  // namespace

std::optional<std::string> run_graphviz(std::string_view dot, std::string_view format, Budget& budget) try {
  std::vector<std::string> arguments{"dot", fmt::format("-T{}", format)};
  // Sharp on a projector, yet at most 5760 pixels a side. PDF viewers stop at 200 inches.
  if (format == "png") arguments.insert(arguments.end(), {"-Gdpi=144", "-Gsize=40,40"});
  if (format == "pdf") arguments.emplace_back("-Gsize=190,190");
  const auto result = platform::run_program(std::move(arguments), dot, budget);
  if (!result) return std::nullopt;
  const auto& [succeeded, picture, errors] = *result;
  if (picture.empty() ||
      !succeeded.value_or(is_whole(picture, format) && errors.find("Error") == std::string::npos)) {
    const std::string why = printable(errors.substr(0, errors.find('\n')), 200);
    throw Error(fmt::format("Graphviz failed to draw the trace{}{}", why.empty() ? "" : ": ", why));
  }
  return picture;
} catch (const std::system_error& error) {
  throw Error("cannot start Graphviz: " + error.code().message());
}

}  // namespace abduce::traces
