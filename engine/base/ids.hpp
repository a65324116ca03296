// Ids are 32-bit enumerations, so that one kind cannot be passed for another.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace abduce {

template <class Id>
requires std::is_enum_v<Id>
constexpr uint32_t index(Id id) { return static_cast<uint32_t>(id); }

/// The id that names nothing.
template <class Id>
constexpr Id none = static_cast<Id>(UINT32_MAX);

/// The ids from `first` to `count` - 1, for a range-based loop.
template <class Id>
struct IdRange {
  struct Iterator {
    uint32_t at;
    Id operator*() const { return static_cast<Id>(at); }
    void operator++() { ++at; }
    bool operator==(const Iterator&) const = default;
  };
  uint32_t count;
  uint32_t first = 0;
  Iterator begin() const { return {first}; }
  Iterator end() const { return {count}; }
};

/// A vector that is indexed by one kind of id.
template <class Id, class T, class Storage = std::vector<T>>
class IdVector : public Storage {
 public:
  using Storage::Storage;
  decltype(auto) operator[](Id id) { return Storage::operator[](index(id)); }
  decltype(auto) operator[](Id id) const { return Storage::operator[](index(id)); }
  Id next_id() const { return static_cast<Id>(this->size()); }
  IdRange<Id> ids() const { return {static_cast<uint32_t>(this->size())}; }
  Id add(T value) {
    this->push_back(std::move(value));
    return static_cast<Id>(this->size() - 1);
  }
};

}  // namespace abduce
