// Asks the kernel for large pages for large arrays. Interning and indexing jump about in tables of many
// megabytes, where address translation costs more than the cache misses do. It replaces operator new, so it
// is part of the command and not of the library.
#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>
#include <new>

#if defined(MADV_HUGEPAGE) && defined(M_MMAP_THRESHOLD) && !defined(ABDUCE_SANITIZED)

namespace {

/// With a fixed threshold, a large array that is outgrown goes back to the system at once.
[[maybe_unused]] const int threshold_is_set = mallopt(M_MMAP_THRESHOLD, 1 << 20);

}  // namespace

void* operator new(std::size_t size) {
  constexpr std::size_t large_page = std::size_t{2} << 20U;
  void* memory = nullptr;
  if (size < large_page) {
    memory = std::malloc(size == 0 ? 1 : size);
  } else if (posix_memalign(&memory, large_page, size) == 0) {
    madvise(memory, size / large_page * large_page, MADV_HUGEPAGE);
  }
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

#endif
