// Memory, threads and numbers.
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <new>
#include <thread>

#include <future>
#include <system_error>
#include "engine/base/platform.hpp"

namespace abduce::platform {
namespace {

constexpr size_t large_page = size_t{2} << 20U;
/// From this size on, a block lies outside the heap. One that can grow leaves at half of it, to spare a copy.
[[maybe_unused]] constexpr size_t own_mapping = 4 * large_page;

[[maybe_unused]] size_t in_whole_pages(size_t size) {
  return (size + large_page - 1) / large_page * large_page;
}

/// A thread that is not joinable, if the system has none to give.
template <class Work>
std::jthread try_to_start(Work work) {
  try {
    return std::jthread(std::move(work));
  } catch (const std::system_error&) {
    return {};
  } catch (const std::bad_alloc&) {
    return {};
  }
}

}  // namespace

uint64_t resident_megabytes() {
  uint64_t size = 0;
  uint64_t resident = 0;
  std::ifstream("/proc/self/statm") >> size >> resident;
  return resident * static_cast<uint64_t>(sysconf(_SC_PAGESIZE)) >> 20U;
}

void* allocate(size_t size) {
#if defined(MADV_HUGEPAGE) && defined(M_MMAP_THRESHOLD)
  const auto heap_end = [] { return reinterpret_cast<uintptr_t>(sbrk(0)); };
  static void* volatile filler = nullptr;
  static std::atomic<uintptr_t> advised_end = [&] {
    // With a fixed threshold, a large array that is outgrown goes back to the system at once.
    mallopt(M_MMAP_THRESHOLD, own_mapping);
    mallopt(M_TOP_PAD, 16 * large_page);
    mallopt(M_ARENA_MAX, 1);
    // A block that nobody touches moves the later ones up to the first large page.
    filler = std::malloc(1024);
    const auto start = reinterpret_cast<uintptr_t>(filler);
    filler = std::malloc(std::max<size_t>(in_whole_pages(start) - start, 4096) - 2048);
    return start;
  }();
  if (size >= own_mapping) {
    void* memory = nullptr;
    if (posix_memalign(&memory, large_page, in_whole_pages(size)) != 0) return nullptr;
    madvise(memory, (size + large_page * 3 / 4) / large_page * large_page, MADV_HUGEPAGE);
    return memory;
  }
  if (const uintptr_t end = heap_end(); end != advised_end.load(std::memory_order_relaxed)) {
    const uintptr_t from = in_whole_pages(advised_end.exchange(end));
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    if (from < end) madvise(reinterpret_cast<void*>(from), end - from, MADV_HUGEPAGE);
  }
#endif
  return std::malloc(size == 0 ? 1 : size);
}

void* resize_block(void* block, size_t old_size, size_t new_size) {
#if defined(MREMAP_MAYMOVE) && !defined(ABDUCE_SANITIZED)
  const bool was_mapped = old_size >= own_mapping / 2;
  if (was_mapped && new_size == 0) return munmap(block, in_whole_pages(old_size)), nullptr;
  if (new_size >= own_mapping / 2) {
    void* const pages =
        was_mapped ? mremap(block, in_whole_pages(old_size), in_whole_pages(new_size), MREMAP_MAYMOVE)
                   : mmap(nullptr, in_whole_pages(new_size), PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) throw std::bad_alloc();
    if (was_mapped) return pages;
    madvise(pages, in_whole_pages(new_size), MADV_HUGEPAGE);
    if (old_size > 0) std::memcpy(pages, block, old_size);
    return std::free(block), pages;
  }
#else
  static_cast<void>(old_size);
#endif
  if (new_size == 0) return std::free(block), nullptr;
  void* const moved = std::realloc(block, new_size);
  return moved != nullptr ? moved : throw std::bad_alloc();
}

void run_together(size_t count, const std::function<void(size_t)>& work) {
  std::vector<std::jthread> others(count);
  for (size_t number = 1; number < count; ++number) {
    others[number] = try_to_start([&work, number] { work(number); });
    if (!others[number].joinable()) break;
  }
  work(0);
}

bool run_watched(const std::function<void()>& work, const std::function<void()>& watch) {
  std::promise<void> done;
  const std::future<void> end = done.get_future();
  const std::jthread worker = try_to_start([&] {
    work();
    done.set_value();
  });
  if (!worker.joinable()) return false;
  while (end.wait_for(std::chrono::milliseconds(2)) == std::future_status::timeout) watch();
  return true;
}

std::optional<double> read_decimal(std::string_view text) {
  double value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  return fault == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace abduce::platform
