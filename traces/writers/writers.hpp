// One writer a format. `output.hpp` chooses between them.
#pragma once

#include <string>

#include "traces/writers/output.hpp"

namespace abduce::traces {

std::string to_dot(const Trace& trace, const TraceStyle& style);
std::string to_outline(const Trace& trace);
std::string to_json(const Trace& trace);
std::string to_html(const Trace& trace);
std::string to_svg(const Trace& trace, const TraceStyle& style);
std::string to_tikz(const Trace& trace, const TraceStyle& style);

}  // namespace abduce::traces
