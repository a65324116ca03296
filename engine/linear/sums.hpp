// Linear constraints as plain data. Nothing in this folder knows about terms.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/base/ids.hpp"
#include "engine/terms/number.hpp"
#include "engine/terms/relation.hpp"

namespace abduce::linear {

enum class Unknown : uint32_t {};

/// What is thrown when a factor or a value outgrows Number::most_digits.
Stopped too_many_digits();

struct Summand {
  Unknown unknown;
  Number factor;

  bool operator==(const Summand&) const = default;
};

struct Sum {
  std::vector<Summand> summands;  ///< in the order of their unknowns, and none with the factor 0
  Number constant;

  static Sum of(Unknown unknown) { return {{{unknown, 1}}}; }
  static Sum of(const Number& value) { return {{}, value}; }

  bool is_constant() const { return summands.empty(); }
  Number factor_of(Unknown unknown) const;

  Sum& add(const Sum& other, const Number& times = 1);
  Sum& scale(const Number& factor);
  void substitute(Unknown unknown, const Sum& value);
  /// The value that one of its unknowns has if the sum is 0.
  Sum solved_for(Unknown unknown) const;
  /// Restores the order, after the unknowns have been changed for others that are all different.
  void sort();
  /// Throws too_many_digits() if need be.
  void require_short() const;

  bool operator==(const Sum&) const = default;
};

/// Says how a sum compares with 0. Its relation is never `greater` or `at_least`.
struct Comparison {
  Sum sum;
  Relation relation = Relation::equal;

  static Comparison of(Sum left, Relation relation, const Sum& right);
  static Comparison of(Unknown left, Relation relation, const Number& right) {
    return of(Sum::of(left), relation, Sum::of(right));
  }

  Comparison negated() const { return of(sum, opposite(relation), {}); }
  /// None while it has an unknown.
  std::optional<bool> truth() const {
    return sum.is_constant() ? std::optional(satisfies(sum.constant <=> 0, relation)) : std::nullopt;
  }

  /// Gives equivalent comparisons one form. On integers, the factors have no common divisor, and `<` becomes
  /// `=<`. Otherwise the first factor is 1 or -1.
  void normalize(bool is_on_integers);

  bool operator==(const Comparison&) const = default;
};

/// At least one of these holds. Most constraints have just one.
using Disjunction = std::vector<Comparison>;
using Constraints = std::vector<Disjunction>;

/// Whether the solutions form a convex set.
inline bool is_convex(const Disjunction& one) {
  return one.size() == 1 && one[0].relation != Relation::unequal;
}

inline bool only_differs(const Disjunction& constraint) {
  return std::ranges::all_of(constraint,
                             [](const Comparison& one) { return one.relation == Relation::unequal; });
}

template <class Visit>
void for_unknowns(const Disjunction& constraint, Visit visit) {
  for (const Comparison& option : constraint) {
    for (const Summand& one : option.sum.summands) visit(one.unknown);
  }
}

/// Normalizes each comparison, and drops the false ones. True if one is true.
template <class IsInteger>
bool simplify(Disjunction& constraint, IsInteger is_integer) {
  for (Comparison& option : constraint) {
    bool all = true;
    for (const Summand& one : option.sum.summands) all = all && is_integer(one.unknown);
    option.normalize(all);
    if (option.truth() == true) return true;
  }
  std::erase_if(constraint, [](const Comparison& option) { return option.sum.is_constant(); });
  return false;
}

/// A flag for each unknown.
using Flags = IdVector<Unknown, uint8_t>;

struct System {
  Flags is_integer;
  Constraints constraints;

  bool is_on_integers(const Sum& sum) const {
    return std::ranges::all_of(sum.summands,
                               [&](const Summand& one) { return is_integer[one.unknown] != 0; });
  }
};

/// A number plus a multiple of ε, which is positive but smaller than anything else that matters. So `X < 3`
/// can be treated as `X =< 3 - ε`.
struct Amount {
  Number real;
  Number epsilon;

  Amount operator+(const Amount& other) const { return {real + other.real, epsilon + other.epsilon}; }
  Amount operator-(const Amount& other) const { return {real - other.real, epsilon - other.epsilon}; }
  Amount operator-() const { return {-real, -epsilon}; }
  Amount operator*(const Number& factor) const { return {real * factor, epsilon * factor}; }
  Amount operator/(const Number& divisor) const {
    return divisor == 1 ? *this : divisor == -1 ? -*this : Amount{real / divisor, epsilon / divisor};
  }

  /// Adds a multiple of another.
  void add(const Amount& other, const Number& times) {
    real += other.real * times;
    if (other.epsilon.sign() != 0) epsilon += other.epsilon * times;
  }

  int sign() const { return real.sign() != 0 ? real.sign() : epsilon.sign(); }
  bool is_integer() const { return real.is_integer() && epsilon.sign() == 0; }
  Number floor() const { return real.is_integer() && epsilon.sign() < 0 ? real - 1 : real.floor(); }
  Number ceiling() const { return real.is_integer() && epsilon.sign() > 0 ? real + 1 : real.ceiling(); }

  bool operator==(const Amount&) const = default;
  std::strong_ordering operator<=>(const Amount& other) const {
    return real == other.real ? epsilon <=> other.epsilon : real <=> other.real;
  }
};

/// The most that the summands of an inequality may add up to.
inline Amount limit_of(const Comparison& one) {
  return {-one.sum.constant, one.relation == Relation::less ? -1 : 0};
}

}  // namespace abduce::linear
