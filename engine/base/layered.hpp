// An array in two layers: a frozen one that belongs to the loaded program, and above it one of its own.
//
// This is how a query works on a program without changing it. Ids of both layers form one sequence, so no
// reader need care which layer an id is from. Whatever a query adds goes when its layer does.
#pragma once

#include <cassert>
#include <iterator>
#include <span>
#include <vector>

#include "engine/base/array.hpp"

namespace abduce {

template <class Id, class T>
class Layered {
 public:
  class Iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = const T*;
    using reference = const T&;

    Iterator() = default;
    Iterator(const Layered* array, uint32_t at) : array_(array), at_(at) {}
    const T& operator*() const { return *array_->address(at_); }
    Iterator& operator++() {
      ++at_;
      return *this;
    }
    Iterator operator++(int) { return {array_, at_++}; }
    bool operator==(const Iterator&) const = default;

   private:
    const Layered* array_ = nullptr;
    uint32_t at_ = 0;
  };

  /// An empty layer above `frozen`, which must outlive it and change no more.
  static Layered over(const Layered& frozen) {
    assert(frozen.split_ == 0 && "there are only two layers");
    Layered upper;
    upper.below_ = frozen.own_.data();
    upper.split_ = frozen.own_.size();
    return upper;
  }

  const T& operator[](Id id) const { return *address(index(id)); }
  /// Valid until the next element is added. What was added together lies together.
  const T* address(uint32_t at) const { return at < split_ ? below_ + at : own_.data() + (at - split_); }
  bool is_own(Id id) const { return index(id) >= split_; }
  T& edit(Id id) {
    assert(is_own(id) && "the lower layer is frozen");
    return own_[index(id) - split_];
  }

  Id add(T value) {
    own_.push_back(std::move(value));
    return static_cast<Id>(size() - 1);
  }
  /// The upper layer itself, to add to in bulk.
  auto& own() { return own_; }

  uint32_t size() const { return split_ + own_.size(); }
  Id next_id() const { return static_cast<Id>(size()); }
  IdRange<Id> ids() const { return {size()}; }
  IdRange<Id> own_ids() const { return {size(), split_}; }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }

 private:
  const T* below_ = nullptr;
  uint32_t split_ = 0;
  std::conditional_t<std::is_trivially_copyable_v<T>, Array<T>, std::vector<T>> own_;
};

}  // namespace abduce
