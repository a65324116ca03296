// The check of a whole extension of a ground program, straight from the definitions. It shares no code with
// the search for extensions, but it reads the same ground program.
//
// It derives what follows from the hypotheses, and finds fault unless
//   - the atoms that follow are the ones that the extension calls true, and none of them is assumed false;
//   - no hard denial is violated;
//   - in a stable extension, every other atom is assumed false;
//   - the atoms that follow cost what the extension is said to cost.
// It cannot tell whether another extension is greater or cheaper.
#pragma once

#include <string>

#include "engine/ground/well_founded.hpp"

namespace abduce {

/// What an extension pays if it makes the atom true. A higher priority counts before all lower ones.
struct Price {
  Atom atom;
  int64_t weight;
  int64_t priority;
};

/// An extension as a search reports it.
struct ClaimedExtension {
  const AtomSet& assumed;  ///< the atoms assumed false
  const IdVector<Atom, Truth>& truth;
  bool is_stable;
  std::span<const int64_t> cost;  ///< for each priority, the highest first
};

/// What is wrong with the extension, or an empty text. `violation` is the atom of the hard denials, or none.
std::string objection_to(const ClaimedExtension& extension, const GroundProgram& program, Atom violation,
                         std::span<const Price> prices);

}  // namespace abduce
