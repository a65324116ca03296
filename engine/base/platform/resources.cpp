// Memory, threads and numbers.
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "engine/base/platform.hpp"

namespace abduce::platform {

uint64_t resident_megabytes() {
  uint64_t size = 0;
  uint64_t resident = 0;
  std::ifstream("/proc/self/statm") >> size >> resident;
  return resident * static_cast<uint64_t>(sysconf(_SC_PAGESIZE)) >> 20U;
}

void* allocate(size_t size) {
#if defined(MADV_HUGEPAGE) && defined(M_MMAP_THRESHOLD)
  constexpr size_t large_page = size_t{2} << 20U;
  // With a fixed threshold, a large array that is outgrown goes back to the system at once.
  [[maybe_unused]] static const int threshold_is_set = mallopt(M_MMAP_THRESHOLD, large_page);
  if (size >= large_page) {
    void* memory = nullptr;
    if (posix_memalign(&memory, large_page, size) != 0) return nullptr;
    madvise(memory, size / large_page * large_page, MADV_HUGEPAGE);
    return memory;
  }
  // The heap of small blocks gets them too, once it has outgrown a small program's needs.
  static char* const heap_start = static_cast<char*>(sbrk(0));
  static std::atomic<char*> advised_end = heap_start + large_page / 2;
  if (char* const end = static_cast<char*>(sbrk(0)); end > advised_end.load(std::memory_order_relaxed)) {
    mallopt(M_TOP_PAD, 4 * large_page);
    char* const from = advised_end.exchange(end);
    char* const page = from - reinterpret_cast<uintptr_t>(from) % large_page;
    if (page < end) madvise(page, end - page, MADV_HUGEPAGE);
  }
#endif
  return std::malloc(size == 0 ? 1 : size);
}

void run_together(size_t count, const std::function<void(size_t)>& work) {
  std::vector<std::jthread> others;
  for (size_t number = 1; number < count; ++number) others.emplace_back(work, number);
  work(0);
}

std::optional<double> read_decimal(std::string_view text) {
  double value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  return fault == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace abduce::platform
