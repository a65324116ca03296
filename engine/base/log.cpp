#include "engine/base/log.hpp"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

namespace abduce {

void set_verbose(bool verbose) {
  spdlog::drop("abduce");
  if (verbose) spdlog::stderr_logger_mt("abduce")->set_pattern("[%S.%e] %v");
}

void write_log(std::string_view line) {
  if (const auto logger = spdlog::get("abduce")) logger->info(line);
}

}  // namespace abduce
