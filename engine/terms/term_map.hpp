// A map from structures to small values, by direct indexing. Pages are allocated on first use, so that a
// query which touches little of a large program pays for little.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/terms/terms.hpp"

namespace abduce {

template <class T, T absent = T{}>
class TermMap {
 public:
  T get(Term structure) const {
    const uint32_t page = slot(structure) / page_size;
    return page < pages_.size() && pages_[page] ? (*pages_[page])[slot(structure) % page_size] : absent;
  }

  /// The reference stays valid for the life of the map.
  T& operator[](Term structure) {
    const uint32_t page = slot(structure) / page_size;
    if (page >= pages_.size()) pages_.resize(page + 1);
    if (!pages_[page]) {
      pages_[page] = std::make_unique<Page>();
      pages_[page]->fill(absent);
    }
    return (*pages_[page])[slot(structure) % page_size];
  }

 private:
  static constexpr uint32_t page_size = 1024;
  using Page = std::array<T, page_size>;
  static uint32_t slot(Term structure) { return structure.number() / 2; }  // each takes two cells or more

  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace abduce
