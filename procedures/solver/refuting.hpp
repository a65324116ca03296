// The search for an extension that lacks an atom, which is how a skeptical query is answered.
#pragma once

#include "procedures/solver/extensions.hpp"

namespace abduce {

class Refuter {
 public:
  /// `doubted` are the atoms that it will be asked about, so that one extension may serve for many of them.
  explicit Refuter(GroundExtensions& extensions, std::vector<Atom> doubted = {})
      : extensions_(extensions), doubted_(std::move(doubted)) {}

  /// Whether some extension does not derive the atom. With `complete_it`, that becomes the set last found.
  bool refute(Atom atom, bool complete_it);

 private:
  bool refute_preferred(Atom atom, bool complete_it);
  bool refute_with_others(Atom atom);

  GroundExtensions& extensions_;
  const GroundExtensions::Task& task_ = extensions_.task();
  std::vector<Atom> doubted_;  ///< and not yet refuted
  AtomSet refuted_;            ///< empty until refute_with_others() is first called
};

}  // namespace abduce
