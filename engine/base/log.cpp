#include "engine/base/log.hpp"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <atomic>

namespace abduce {
namespace {

std::atomic<Verbosity> current_verbosity = Verbosity::quiet;

spdlog::logger& logger() {
  static const std::shared_ptr<spdlog::logger> instance = [] {
    auto made = spdlog::get("abduce");
    if (!made) (made = spdlog::stderr_logger_mt("abduce"))->set_pattern("[%S.%e] %v");
    made->set_level(spdlog::level::debug);
    return made;
  }();
  return *instance;
}

}  // namespace

void set_verbosity(Verbosity verbosity) { current_verbosity = verbosity; }
bool is_logged(Verbosity level) { return current_verbosity >= level; }

void write_log(Verbosity level, std::string_view line) {
  level == Verbosity::details ? logger().debug("  {}", line) : logger().info(line);
}

Phase::Phase(Budget& budget, std::string_view name, std::function<std::string()> sizes)
    : budget_(budget), name_(name), sizes_(std::move(sizes)) {
  budget.set_phase(name);
}

Phase::~Phase() {
  budget_.set_phase(outer_);
  if (!is_logged(Verbosity::phases)) return;
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start_;
  try {
    const std::string sizes = std::uncaught_exceptions() > exceptions_ ? "stopped" : sizes_();
    write_log(Verbosity::phases, fmt::format("{}: {} ({:.1f} ms)", name_, sizes, time.count()));
  } catch (const std::bad_alloc&) {  // a line of the log is not worth ending the process for
  }
}

}  // namespace abduce
