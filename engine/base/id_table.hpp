// An open-addressing hash set of 32-bit ids whose keys are stored elsewhere: eight bytes a slot and no
// allocation an entry, which the standard containers cannot offer.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace abduce {

/// Asks for memory that will soon be read. Without the barrier, GCC drops a loop that does nothing else.
inline void fetch_early(const void* address) {
  __builtin_prefetch(address);
  __asm__ volatile("");
}

class IdTable {
 public:
  static constexpr uint32_t empty = UINT32_MAX;

  /// The id that `matches` among those with this hash; if there is none, the one that `create` returns.
  template <class Matches, class Create>
  uint32_t intern(uint32_t hash, Matches matches, Create create) {
    size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].id != empty; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && matches(slots_[at].id)) return slots_[at].id;
    }
    const uint32_t id = create();
    slots_[at] = {hash, id};
    if (++size_ * 4 > slots_.size() * 3) grow(2 * slots_.size());
    return id;
  }

  /// As intern(), but gives `empty` and adds nothing if there is no such id.
  template <class Matches>
  uint32_t find(uint32_t hash, Matches matches) const {
    size_t at = hash & (slots_.size() - 1);
    while (slots_[at].id != empty && !(slots_[at].hash == hash && matches(slots_[at].id)))
      at = (at + 1) & (slots_.size() - 1);
    return slots_[at].id;
  }

  /// Makes room for so many more ids.
  void reserve(size_t more) {
    if (const size_t slots = std::bit_ceil((size_ + more) * 4 / 3 + 1); slots > slots_.size()) grow(slots);
  }

  void prefetch(uint32_t hash) const { fetch_early(&slots_[hash & (slots_.size() - 1)]); }

 private:
  struct Slot {
    uint32_t hash = 0;
    uint32_t id = empty;
  };

  void grow(size_t slots) {
    std::vector<Slot> larger(slots);
    for (const Slot slot : slots_) {
      if (slot.id == empty) continue;
      size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].id != empty) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  size_t size_ = 0;
};

}  // namespace abduce
