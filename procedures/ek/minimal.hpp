// Explanations: the sets of abducibles that answers rest on.
#pragma once

#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

/// The complements of the non-default abducibles that a proof assumes, in ascending order.
std::vector<Term> abduced_atoms(const Program& program, const Proof& proof);

/// Keeps, of all the proofs of a query, one for each minimal explanation of each instance.
class MinimalProofs {
 public:
  MinimalProofs(Inquiry& inquiry, Budget& budget) : inquiry_(inquiry), budget_(budget) {}

  void add(const Proof& proof);
  /// Throws Stopped (floundered) if an answer with a variable is minimal for only some of endless instances.
  std::vector<Proof> take();

 private:
  struct Entry {
    Proof proof;
    std::vector<Term> abduced;
  };

  bool covers(const Entry& general, const Entry& special) const;
  bool undercuts_part_of(const Entry& smaller, const Entry& larger) const;

  Inquiry& inquiry_;
  Budget& budget_;
  std::vector<Entry> kept_;
};

}  // namespace abduce
