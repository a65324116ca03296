// Many short lists in one array, for an index that is built once and then only read.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace abduce {

template <class T>
class Buckets {
 public:
  Buckets() = default;

  /// `fill` is called twice, and passes the same pairs of a key and an item to its argument each time.
  template <class Fill>
  Buckets(size_t keys, Fill fill) : starts_(keys + 2) {
    fill([&](size_t key, const T& /*item*/) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    fill([&](size_t key, const T& item) { items_[starts_[key + 1]++] = item; });
    starts_.pop_back();
  }

  bool has_key(size_t key) const { return key + 1 < starts_.size(); }
  /// In the order in which they were passed.
  std::span<const T> operator[](size_t key) const {
    return {items_.data() + starts_[key], starts_[key + 1] - starts_[key]};
  }

 private:
  std::vector<uint32_t> starts_;
  std::vector<T> items_;
};

}  // namespace abduce
