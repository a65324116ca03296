// Asks the kernel for large pages for large arrays. Interning and indexing jump about in tables of many
// megabytes, where address translation costs more than the cache misses do. It replaces operator new, so it
// is part of the command and not of the library.
#include <cstdlib>
#include <new>

#include "engine/base/platform.hpp"

#ifndef ABDUCE_SANITIZED

void* operator new(std::size_t size) {
  void* memory = abduce::platform::allocate(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

#endif
