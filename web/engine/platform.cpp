// engine/base/platform.hpp in a browser, which has one thread, and neither files nor other programs.
#include "engine/base/platform.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <new>
#include <system_error>

namespace abduce::platform {

/// WebAssembly's memory never shrinks, so this is the most that has been in use.
uint64_t resident_megabytes() { return reinterpret_cast<uintptr_t>(sbrk(0)) >> 20U; }

void* resize_block(void* block, size_t /*old_size*/, size_t new_size) {
  if (new_size == 0) return std::free(block), nullptr;
  void* const moved = std::realloc(block, new_size);
  return moved != nullptr ? moved : throw std::bad_alloc();
}

void run_together(size_t /*count*/, const std::function<void(size_t)>& work) { work(0); }

bool run_watched(const std::function<void()>& /*work*/, const std::function<void()>& /*watch*/) {
  return false;
}

/// There is only the C locale.
std::optional<double> read_decimal(std::string_view text) {
  const std::string ended(text);
  char* end = nullptr;
  errno = 0;
  const double value = std::strtod(ended.c_str(), &end);
  const bool is_out_of_range = errno == ERANGE && (value == 0 || value > 1 || value < -1);
  return is_out_of_range || ended.empty() || *end != 0 ? std::nullopt : std::optional(value);
}

std::optional<std::string> read_file(const std::string& /*path*/, uint64_t /*most*/, Budget& /*budget*/) {
  throw std::system_error(std::make_error_code(std::errc::not_supported));
}

void write_file(const std::filesystem::path& /*path*/, std::string_view /*content*/, Budget& /*budget*/) {
  throw std::system_error(std::make_error_code(std::errc::not_supported));
}

std::optional<ProgramResult> run_program(
    std::vector<std::string> /*arguments*/,  // NOLINT(performance-unnecessary-value-param)
    std::string_view /*input*/, Budget& /*budget*/) {
  return std::nullopt;
}

}  // namespace abduce::platform
