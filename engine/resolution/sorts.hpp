// Which variables can pass a value to one another.
//
// A variable has the same sort as each argument that it stands in, and as a variable that it is equated with.
// So unification only ever joins variables of one sort, and a variable has the same sort whichever procedure
// meets it, in whichever clause, and in whatever order. That is why ranges belong to sorts.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

enum class Sort : uint32_t {};

/// A variable of a clause, by its number there.
struct ClauseVariable {
  ClauseId clause;
  uint32_t number;
  auto operator<=>(const ClauseVariable&) const = default;
};

/// The variable that arithmetic gives a value in this literal: by `is`, a range, between/3 or length/2.
/// No term if there is none.
Term assigned_variable(const Program& program, const Literal& literal);

class Sorts {
 public:
  /// Only the clauses of these predicates count.
  Sorts(const Program& program, IdRange<PredicateId> predicates);

  Sort of(ClauseVariable variable) const { return Sort{sort_[node(variable)]}; }
  Sort of(PredicateId predicate, uint32_t position) const { return Sort{sort_[node(predicate, position)]}; }
  /// The variables of this sort that arithmetic gives values, in the order of the clauses.
  std::span<const ClauseVariable> assigned(Sort sort) const;

 private:
  uint32_t node(ClauseVariable variable) const {
    return first_argument_.back() + program_.clauses[variable.clause].first_name + variable.number;
  }
  uint32_t node(PredicateId predicate, uint32_t position) const {
    return first_argument_[index(predicate)] + position;
  }

  const Program& program_;
  std::vector<uint32_t> first_argument_;  ///< for each predicate, and then where the variables start
  std::vector<uint32_t> sort_;
  std::unordered_map<Sort, std::vector<ClauseVariable>> assigned_;
};

}  // namespace abduce
