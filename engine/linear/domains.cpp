#include "engine/linear/domains.hpp"

#include <algorithm>

#include "engine/base/diagnostics.hpp"

namespace abduce::linear {
namespace {

const Number& real_part(const std::optional<Amount>& bound) {
  if (!bound) throw InternalError("a domain was taken to have a bound");
  return bound->real;
}

}  // namespace

const Number& Domain::least() const { return real_part(bound(Side::low)); }

const Number& Domain::greatest() const { return real_part(bound(Side::high)); }

bool Domain::is_hole(const Number& value) const {
  const std::optional<int64_t> whole = holes.empty() ? std::nullopt : value.as_int64();
  return whole && std::ranges::binary_search(holes, *whole);
}

bool Domain::contains(const Amount& amount) const {
  return !is_beyond(Side::low, amount) && !is_beyond(Side::high, amount) &&
         (!is_integer || (amount.is_integer() && !is_hole(amount.real)));
}

const Amount& Domain::clamped(const Amount& amount) const {
  const auto& [low, high] = bounds;
  if (low && amount < *low) return *low;
  return high && amount > *high ? *high : amount;
}

uint64_t Domain::size() const {
  if (is_fixed) return 1;
  if (!is_integer || !is_bounded()) return endless;
  const std::optional<int64_t> span = (greatest() - least()).as_int64();
  if (!span) return endless;
  const auto holes_below = [&](const Number& end) {
    return std::partition_point(holes.begin(), holes.end(), [&](int64_t hole) { return end > hole; });
  };
  return static_cast<uint64_t>(*span - (holes_below(greatest()) - holes_below(least()))) + 1;
}

Unknown Domains::add(bool is_integer) {
  const Unknown unknown = all_.add({.is_integer = is_integer});
  note({unknown, Change::added});
  return unknown;
}

bool Domains::make_integer(Unknown unknown) {
  if (std::exchange(all_[unknown].is_integer, true)) return true;
  note({unknown, Change::integer});
  return std::ranges::all_of(std::array{Side::low, Side::high}, [&](Side side) {
    const std::optional<Amount> bound = all_[unknown].bound(side);
    return !bound || narrow(unknown, side, *bound);
  });
}

bool Domains::narrow(Unknown unknown, Side side, Amount bound) {
  Domain& domain = all_[unknown];
  if (domain.is_integer) {
    if (!bound.is_integer()) bound = {side == Side::low ? bound.ceiling() : bound.floor()};
    if (domain.is_beyond(side, bound)) return true;
    while (domain.is_hole(bound.real)) bound.real += side == Side::low ? 1 : -1;
  }
  if (domain.is_beyond(side, bound) || domain.bound(side) == bound) return true;
  if (domain.is_beyond(other(side), bound)) return false;
  domain.is_fixed = domain.bound(other(side)) == bound;
  const Change::Kind kind = side == Side::low ? Change::low : Change::high;
  note({unknown, kind, std::exchange(domain.bounds[index(side)], std::move(bound))});
  return true;
}

bool Domains::remove(Unknown unknown, int64_t value) {
  Domain& domain = all_[unknown];
  const Amount removed{value};
  if (!domain.contains(removed)) return true;
  if (domain.bound(Side::low) == removed) return narrow(unknown, Side::low, {removed.real + 1});
  if (domain.bound(Side::high) == removed) return narrow(unknown, Side::high, {removed.real - 1});
  domain.holes.insert(std::ranges::lower_bound(domain.holes, value), value);
  note({unknown, Change::hole, {}, value});
  return true;
}

void Domains::note(Change change) {
  changes_.push_back(std::move(change));
  note_change();
}

void Domains::take_back() {
  Change& change = changes_.back();
  Domain& domain = all_[change.unknown];
  switch (change.kind) {
    case Change::low:
    case Change::high:
      domain.bounds[change.kind] = std::move(change.old_bound);
      domain.is_fixed = false;
      break;
    case Change::hole: domain.holes.erase(std::ranges::lower_bound(domain.holes, change.value)); break;
    case Change::integer: domain.is_integer = false; break;
    case Change::added: all_.pop_back(); break;
  }
  changes_.pop_back();
}

}  // namespace abduce::linear
