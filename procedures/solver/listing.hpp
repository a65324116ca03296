// From one extension to the next. Where the extensions are just the models of the encoding, the SAT solver
// lists them by backtracking. Otherwise each needs a clause that rules it out. Those would pile up, so they
// are made for the independent parts of the program, whose extensions are then combined.
#pragma once

#include <set>

#include "procedures/solver/extensions.hpp"
#include "procedures/solver/parts.hpp"

namespace abduce {

class ExtensionLister {
 public:
  /// The first extension has been found, without conditions.
  explicit ExtensionLister(GroundExtensions& extensions) : extensions_(extensions) {}

  /// Makes one that has not been found yet the set last found.
  bool find_another();

 private:
  /// What an extension says about one atom.
  struct AtomInPiece {
    bool is_assumed;
    Truth truth;
    RuleId reason;
  };
  struct Part {
    std::vector<Atom> atoms;
    Lit is_new;                        ///< the condition that an extension has none of the known pieces here
    std::set<std::vector<Lit>> known;  ///< for each piece, the clause that rules it out
    std::vector<AtomInPiece> pieces;   ///< one after the other
  };

  bool find_by_backtracking();
  bool find_by_parts();
  bool find_unseen();
  bool grows_freely() const;
  void start_parts();
  bool note_piece(Part& part);
  void take_piece(size_t number);

  GroundExtensions& extensions_;
  const GroundExtensions::Task& task_ = extensions_.task();
  Lit unseen_;  ///< the condition that an extension has not been listed
  std::vector<Part> parts_;
  Combinations combinations_{0};
};

}  // namespace abduce
