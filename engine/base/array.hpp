// A vector of plain data, for the few arrays that hold most of the memory. A std::vector grows by copying, so
// for a moment it takes its size twice. This one has the system move its pages.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include "engine/base/ids.hpp"
#include "engine/base/platform.hpp"

namespace abduce {

template <class T>
class Array {
 public:
  Array() = default;
  Array(const Array& other) { append(other); }
  Array(Array&& other) noexcept { swap(other); }
  Array& operator=(Array other) noexcept { return swap(other), *this; }
  ~Array() { platform::resize_block(data_, capacity_ * sizeof(T), 0); }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T* begin() { return data_; }
  const T* begin() const { return data_; }
  T* end() { return data_ + size_; }
  const T* end() const { return data_ + size_; }
  T& operator[](size_t at) { return data_[at]; }
  const T& operator[](size_t at) const { return data_[at]; }

  T& push_back(T value) {
    if (size_ == capacity_) make_room(1);
    return *new (data_ + size_++) T(value);
  }
  /// The values must lie outside this array.
  void append(std::span<const T> values) {
    if (values.size() > capacity_ - size_) make_room(values.size());
    for (const T& value : values) new (data_ + size_++) T(value);
  }
  void resize(size_t size) {
    if (size > capacity_) make_room(size - size_);
    if (size > size_) std::uninitialized_value_construct(end(), data_ + size);
    size_ = size;
  }
  void reserve(size_t capacity) {
    static_assert(std::is_trivially_copyable_v<T>);
    if (capacity <= capacity_) return;
    data_ = static_cast<T*>(platform::resize_block(data_, capacity_ * sizeof(T), capacity * sizeof(T)));
    capacity_ = capacity;
  }
  void clear() { size_ = 0; }

 private:
  void make_room(size_t more) { reserve(std::max({size_ + more, 2 * capacity_, size_t{16}})); }
  void swap(Array& other) {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  T* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

template <class Id, class T>
using IdArray = IdVector<Id, T, Array<T>>;

}  // namespace abduce
