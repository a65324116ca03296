// The other side of a dispute: closed sets of assumptions that derive a given sentence. They may attack
// themselves, and may be inconsistent.
#pragma once

#include "procedures/frameworks/closed_sets.hpp"

namespace abduce::logics {

class Opponent {
 public:
  explicit Opponent(Deduction& deduction) : deduction_(deduction), sets_(deduction, 1) {}

  /// The derivation of a closed set that derives one of the claims and holds none of the barred assumptions.
  std::optional<Derivation> argue(const Sentences& claims, const Sentences& barred,
                                  bool consistently = false);
  /// After argue() found nothing: a part of the barred assumptions that suffices for that.
  Sentences decisive(Sentences barred);

 private:
  Deduction& deduction_;
  ClosedSets sets_;
};

}  // namespace abduce::logics
