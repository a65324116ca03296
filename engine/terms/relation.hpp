// The six ways to compare two things.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string_view>

#include "engine/base/ids.hpp"

namespace abduce {

enum class Relation : uint8_t { less, at_most, equal, unequal, at_least, greater };

/// The relation with its sides swapped.
constexpr Relation mirrored(Relation one) {
  using enum Relation;
  return std::array{greater, at_least, equal, unequal, at_most, less}[index(one)];
}

constexpr Relation opposite(Relation one) {
  using enum Relation;
  return std::array{at_least, greater, unequal, equal, less, at_most}[index(one)];
}

/// Whether it says which side is the greater.
constexpr bool is_ordering(Relation one) { return one != Relation::equal && one != Relation::unequal; }

constexpr bool satisfies(std::strong_ordering order, Relation relation) {
  if (std::is_lt(order)) return relation <= Relation::at_most || relation == Relation::unequal;
  if (std::is_gt(order)) return relation >= Relation::unequal;
  return relation == Relation::at_most || relation == Relation::equal || relation == Relation::at_least;
}

/// The name of the built-in that compares two numbers so.
constexpr std::string_view arithmetic_sign(Relation one) {
  return std::array{"<", "=<", "=:=", "=\\=", ">=", ">"}[index(one)];
}

constexpr std::string_view clingo_sign(Relation one) {
  return std::array{"<", "<=", "=", "!=", ">=", ">"}[index(one)];
}

}  // namespace abduce
