// For each unknown, the values that have not yet been ruled out: two bounds, and for an integer the holes
// between them.
#pragma once

#include <array>

#include "engine/base/trail.hpp"
#include "engine/linear/sums.hpp"

namespace abduce::linear {

enum class Side : uint8_t { low, high };

constexpr Side other(Side side) { return side == Side::low ? Side::high : Side::low; }

struct Domain {
  static constexpr uint64_t endless = UINT64_MAX;

  std::array<std::optional<Amount>, 2> bounds;  ///< which lie in no hole
  std::vector<int64_t> holes;                   ///< in ascending order
  bool is_integer = false;
  bool is_fixed = false;

  const std::optional<Amount>& bound(Side side) const { return bounds[index(side)]; }
  bool is_bounded() const { return bounds[0] && bounds[1]; }
  /// Of a domain that is bounded.
  const Number& least() const;
  const Number& greatest() const;

  /// Whether the amount lies outside this bound.
  bool is_beyond(Side side, const Amount& amount) const {
    const std::optional<Amount>& end = bound(side);
    return end && (side == Side::low ? amount < *end : amount > *end);
  }
  bool is_hole(const Number& value) const;
  bool contains(const Amount& amount) const;
  /// The amount, or else the bound that it lies beyond.
  const Amount& clamped(const Amount& amount) const;
  /// The number of values, or `endless` if they are too many to count.
  uint64_t size() const;
};

/// The functions that narrow a domain return false if that leaves it empty.
class Domains final : Trail::Owner {
 public:
  using Owner::Owner;

  const Domain& operator[](Unknown unknown) const { return all_[unknown]; }
  IdRange<Unknown> ids() const { return all_.ids(); }

  Unknown add(bool is_integer);
  bool make_integer(Unknown unknown);
  bool narrow(Unknown unknown, Side side, Amount bound);
  /// The value must be an integer of 64 bits, and the unknown an integer.
  bool remove(Unknown unknown, int64_t value);

  /// All changes so far are numbered from 0, so that a reader can keep its place.
  uint32_t change_count() const { return changes_.size(); }
  Unknown changed(uint32_t number) const { return changes_[number].unknown; }

 private:
  struct Change {
    enum Kind : uint8_t { low, high, hole, integer, added };
    Unknown unknown;
    Kind kind;
    std::optional<Amount> old_bound;
    int64_t value = 0;
  };

  void note(Change change);
  void take_back() override;

  IdVector<Unknown, Domain> all_;
  std::vector<Change> changes_;
};

}  // namespace abduce::linear
