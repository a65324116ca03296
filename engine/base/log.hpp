// The log, on spdlog's logger named "abduce". `-v` shows each phase with its sizes and its time, and `-vv`
// what happens within the phases too.
#pragma once

#include <fmt/format.h>

#include <chrono>
#include <functional>
#include <string_view>

#include "engine/base/budget.hpp"

namespace abduce {

enum class Verbosity { quiet, phases, details };

/// Sends the log to standard error, or turns it off. This holds for the whole process.
void set_verbosity(Verbosity verbosity);
bool is_logged(Verbosity level);
void write_log(Verbosity level, std::string_view line);

template <class... Arguments>
void log_detail(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  if (is_logged(Verbosity::details))
    write_log(Verbosity::details, fmt::format(format, std::forward<Arguments>(arguments)...));
}

/// Names a stretch of work, for the progress line while it lasts and for the log when it ends.
class Phase {
 public:
  /// `name` must be a literal. `sizes` is asked at the end, and only if the log is on.
  Phase(Budget& budget, std::string_view name, std::function<std::string()> sizes);
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;
  ~Phase();

 private:
  Budget& budget_;
  std::string_view name_;
  std::string_view outer_ = budget_.phase();
  std::function<std::string()> sizes_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  int exceptions_ = std::uncaught_exceptions();
};

}  // namespace abduce
