// Linear arithmetic over the integers, decided exactly by isl.
//
// A set holds assignments of integers to variables, which are those of terms. A variable that a set does not
// mention is free in it.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/constraints/isl_calls.hpp"
#include "engine/program/clause.hpp"

struct isl_set;

namespace abduce {

/// A value that is cheap to copy. Its functions throw Stopped at a limit, or if a question is too hard for
/// isl.
class IntegerSet {
 public:
  /// Either end is absent if there is no such bound within 64 bits.
  struct Bounds {
    std::optional<int64_t> least;
    std::optional<int64_t> greatest;
  };

  using Point = std::map<Term, int64_t>;

  IntegerSet operator&(const IntegerSet& other) const;
  IntegerSet operator-(const IntegerSet& other) const;
  bool is_empty() const;
  /// A variable that the point leaves out is 0.
  bool contains(const Point& point) const;
  /// The assignments that some value of the variable completes.
  IntegerSet without(Term variable) const;
  /// Of a set that is not empty.
  Bounds bounds(Term variable) const;
  /// Some member, or none if the set is empty. A variable that it leaves out is 0.
  std::optional<Point> sample() const;
  /// The convex pieces that the set happens to be stored as.
  std::vector<IntegerSet> split() const;
  /// The set as a union of few convex pieces.
  std::vector<IntegerSet> pieces() const;
  /// The comparisons that describe a convex piece, such as `X >= 39` and `X < Y`.
  std::vector<Term> comparisons(Terms& terms) const;

 private:
  friend class Integers;
  IntegerSet(IslCalls& isl, isl_set* owned);
  isl_set* copy() const;
  template <class Make>
  IntegerSet made_by(const Make& make) const;

  IslCalls* isl_;
  std::shared_ptr<isl_set> set_;
};

/// Makes sets, and must outlive them.
class Integers {
 public:
  Integers(Terms& terms, Budget& budget);
  bool divides_exactly = false;

  IntegerSet everything() const;
  /// The solutions of an arithmetic literal, whose leaves are integers and variables. None if it is not
  /// linear. Division and remainders by a constant, `min`, `max` and `abs` count as linear.
  std::optional<IntegerSet> solutions(const Literal& literal) const;
  std::optional<IntegerSet> solutions(Relation kind, Term atom) const;
  IntegerSet comparing(Term left, Relation kind, Term right) const;

 private:
  std::optional<IntegerSet> translate(Relation kind, Term atom) const;

  Terms& terms_;
  Budget& budget_;
  mutable IslCalls isl_;
  mutable std::map<std::pair<Relation, Term>, std::optional<IntegerSet>> known_;
};

}  // namespace abduce
