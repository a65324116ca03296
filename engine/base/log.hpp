// The log that -v turns on, on spdlog's logger named "abduce". Without such a logger nothing is written.
#pragma once

#include <fmt/format.h>

#include <string_view>

namespace abduce {

/// Sends the log to standard error, or turns it off.
void set_verbose(bool verbose);
void write_log(std::string_view line);

template <class... Arguments>
void log_line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  write_log(fmt::format(format, std::forward<Arguments>(arguments)...));
}

}  // namespace abduce
