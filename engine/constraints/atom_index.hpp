// A growing list of atoms, which finds those that may unify with a given one without looking at the rest.
#pragma once

#include "engine/base/trail.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// It goes by the arguments that are ground. So the more an atom is resolved, the better it works.
class AtomIndex {
 public:
  AtomIndex(Trail& trail, const Terms& terms) : terms_(terms), atoms_(trail), places_(trail) {}

  uint32_t size() const { return atoms_.size(); }
  Term operator[](uint32_t place) const { return atoms_[place]; }
  auto begin() const { return atoms_.begin(); }
  auto end() const { return atoms_.end(); }

  void add(Term atom);

  /// Their places, in ascending order.
  std::vector<uint32_t> candidates(Term atom) const;
  /// How many atoms candidates() would look at.
  size_t effort_for(Term atom) const;

 private:
  /// The atoms with the same ground argument at some position, and those with none there.
  struct Lists {
    const TrailedLists::List* same;
    const TrailedLists::List* open;
  };

  uint64_t key(Term atom, uint32_t position, Term argument) const;
  Lists shortest_lists(Term atom) const;

  const Terms& terms_;
  TrailedStack<Term> atoms_;
  TrailedLists places_;
};

}  // namespace abduce
