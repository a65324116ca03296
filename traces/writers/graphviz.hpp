// Runs Graphviz's `dot`, found on PATH, without a shell.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/base/budget.hpp"

namespace abduce::traces {

/// The picture as "svg", "pdf" or "png", or nothing if Graphviz is not installed. Throws Error if it fails.
/// Throws Stopped, having killed it, if it outlasts the budget.
std::optional<std::string> run_graphviz(std::string_view dot, std::string_view format, Budget& budget);

}  // namespace abduce::traces
