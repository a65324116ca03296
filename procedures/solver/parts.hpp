// Parts of a program that share no atom choose independently: each way to pick one extension of every part is
// an extension of the whole. So a search is needed only for what is new to some part, and most extensions are
// just put together from known pieces.
#pragma once

#include <vector>

#include "engine/ground/well_founded.hpp"

namespace abduce {

/// The atoms of the whole program, for each part of what is left open. `unlinked` is none, or an atom that is
/// false in every extension. It is in no part, and does not link its rules with one another.
std::vector<std::vector<Atom>> independent_parts(const Residual& open, Atom unlinked);

/// Goes through the combinations of pieces, while more pieces turn up.
class Combinations {
 public:
  /// Each part starts with its piece number 0, and that combination counts as given.
  explicit Combinations(size_t parts) : counts_(parts, 1), chosen_(parts) {}

  void add_piece(size_t part) { waiting_.push_back(part); }
  /// Moves on to a combination that has not been given. False if there is none for now.
  bool next();
  size_t chosen(size_t part) const { return chosen_[part]; }
  /// The parts that have more than one piece in use.
  const std::vector<size_t>& varying() const { return varying_; }

 private:
  std::vector<size_t> counts_;  ///< of the pieces in use
  std::vector<size_t> chosen_;
  std::vector<size_t> varying_;
  std::vector<size_t> waiting_;
  size_t held_ = SIZE_MAX;  ///< the part whose newest piece is being combined with those of the others
};

}  // namespace abduce
