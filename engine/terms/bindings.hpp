// Unification with the occurs check, by structure sharing: a term in use is a term of the program together
// with the frame that holds its variables' values, so that resolving with a clause copies nothing.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// Variable n of `term` is the cell `frame` + n.
struct Value {
  Term term;
  uint32_t frame = 0;
};

/// Numbers unbound variables in the order in which they are met, so that variants become equal terms.
class Renaming {
 public:
  Term variable(uint32_t cell);
  uint32_t size() const { return cells_.size(); }
  uint32_t cell(uint32_t number) const { return cells_[number]; }
  bool has(uint32_t cell) const { return std::find(cells_.begin(), cells_.end(), cell) != cells_.end(); }
  void clear() {
    cells_.clear();
    if (!numbers_.empty()) numbers_.clear();
  }

 private:
  std::vector<uint32_t> cells_;
  std::unordered_map<uint32_t, uint32_t> numbers_;  ///< only once there are many
};

class Bindings {
 public:
  Bindings(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  /// A state to return to.
  struct Mark {
    uint32_t cells = 0;
    uint32_t trail = 0;
    uint32_t in_force = 0;
  };

  uint32_t new_frame(uint32_t variables) {
    const uint32_t frame = top_;
    top_ += variables;
    if (top_ > cells_.size()) grow();
    for (uint32_t cell = frame; cell < top_; ++cell) cells_[cell].term = Term();
    return frame;
  }

  /// Gives a value to a variable of the newest frame, which the value must not refer to.
  void assign(uint32_t cell, Value value) { cells_[cell] = value; }

  /// Follows bound variables. An unbound one comes back as variable 0 of a frame that starts at its cell.
  Value follow(Value value) const {
    Term term = value.term;  // as two scalars, which stay in registers
    uint32_t frame = value.frame;
    while (term.is_variable()) {
      frame += term.number();
      term = cells_[frame].term;
      if (!term) return {Term::variable(0), frame};
      frame = cells_[frame].frame;
    }
    return {term, frame};
  }
  Value argument(Value structure, uint32_t position) const {
    return follow({terms_.argument(structure.term, position), structure.frame});
  }

  /// After a failure, bindings remain until the caller returns to a mark.
  bool unify(Value a, Value b) {
    fresh_ = top_;
    return unify_all(a, b);
  }
  /// Unifies a clause's head, in the newest frame, with a call of the same predicate. Nothing refers to that
  /// frame yet, which spares most occurs checks.
  bool unify_head(Value head, Value call);
  /// As unify(), for a structure and a ground one with the same functor.
  bool match_ground(Value pattern, Term structure) {
    for (uint32_t i = 0, arity = terms_.arity(structure); i < arity; ++i) {
      const Value part = argument(pattern, i);
      const Term wanted = terms_.argument(structure, i);
      if (part.term.is_variable()) {
        set(part.frame, {wanted});
      } else if (part.term.is_ground() ? part.term != wanted : !unify(part, {wanted})) {
        return false;
      }
    }
    return true;
  }
  /// Tries to unify and leaves no trace.
  bool unifiable(Value a, Value b);

  /// The value as a term, or no term if it holds an unbound variable.
  Term ground(Value value) { return value.term.is_ground() ? value.term : build(value, nullptr); }
  /// Whether the value is this ground structure, as far as can be seen without looking into its arguments.
  bool is_plainly(Value value, Term structure) const {
    if (terms_.functor(value.term) != terms_.functor(structure)) return false;
    for (uint32_t i = terms_.arity(structure); i-- > 0;) {
      if (argument(value, i).term != terms_.argument(structure, i)) return false;
    }
    return true;
  }
  /// As ground(), for a caller that has no use for the term.
  bool is_ground(Value value, uint32_t depth = 0) {
    constexpr uint32_t deepest_unbuilt = 3;
    value = follow(value);
    if (value.term.is_ground() || value.term.is_variable()) return value.term.is_ground();
    for (uint32_t i = 0; i < terms_.arity(value.term); ++i) {
      const Value next = argument(value, i);
      if (next.term.is_ground()) continue;
      const Value part{terms_.argument(value.term, i), value.frame};
      if (next.term.is_variable()) return false;
      if (part.term.is_variable() || depth == deepest_unbuilt ? !ground(part) : !is_ground(part, depth + 1))
        return false;
    }
    return true;
  }
  Term resolve(Value value, Renaming& renaming) {
    return value.term.is_ground() ? value.term : build(value, &renaming);
  }
  /// As resolve(), with a renaming of its own: the same term for all variants of the value.
  Term variant(Value value) {
    scratch_.clear();
    return resolve(value, scratch_);
  }
  /// A term with fresh variables.
  Value instance(Term term) { return {term, new_frame(terms_.variable_count(term))}; }

  Mark mark() {
    barrier_ = top_;
    return {top_, static_cast<uint32_t>(trail_.size()), in_force_};
  }
  void undo(const Mark& mark) {
    assert(mark.cells <= top_ && mark.trail <= trail_.size() && "marks are undone in reverse order");
    for (; trail_.size() > mark.trail; trail_.pop_back()) cells_[trail_.back().cell] = trail_.back().old;
    barrier_ = top_ = mark.cells;
    in_force_ = mark.in_force;
  }
  /// Unbinds what was bound since the mark, in such a way that undo() can bring it back. A consistency
  /// derivation moves to its next goal like this, since a later failure may return into the one it leaves.
  void retract(const Mark& mark);
  /// Declares that nothing bound since the mark matters any more, which spares retract() the work.
  void disregard(const Mark& mark) { in_force_ = mark.in_force; }
  /// Frees the cells since the newest mark that will be returned to, unless the roots or older cells lead to
  /// them. The roots are updated. Returns how many stay.
  size_t collect(const Mark& newest, std::span<Value*> roots);

 private:
  struct Change {
    uint32_t cell;
    Value old;
    uint32_t earlier;  ///< the change before this one that is in force, counted from 1
  };
  struct Assembly {
    Value structure;
    uint32_t next;
    uint32_t cell;  ///< that the structure was reached through, if any
  };

  void grow();
  void set(uint32_t cell, Value value) {
    if (cell < barrier_) record(cell);
    cells_[cell] = value;
  }
  void record(uint32_t cell);
  bool unify_all(Value a, Value b);
  bool match_part(Term part, Value value);
  bool match(Value a, Value b);
  bool match_or_defer(Value a, Value b);
  bool bind(uint32_t cell, Value value);
  bool occurs(uint32_t cell, Value value);
  Term build(Value value, Renaming* renaming);

  Terms& terms_;
  Budget& budget_;
  std::vector<Value> cells_;
  uint32_t top_ = 0;
  uint32_t barrier_ = 0;  ///< cells from here on are younger than every mark, and need no trail
  std::vector<Change> trail_;
  uint32_t in_force_ = 0;

  uint32_t fresh_ = 0;    ///< the frame of the head being unified
  uint64_t reached_ = 0;  ///< a bit for each of its variables that an older term may now contain
  std::vector<std::pair<Value, Value>> pairs_;
  std::vector<Value> walk_;
  std::vector<Assembly> assemblies_;
  std::vector<Term> parts_;
  Renaming scratch_;
};

}  // namespace abduce
