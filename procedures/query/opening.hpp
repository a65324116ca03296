// What `--domain auto` does when the named individuals have not settled a query: it asks the constructive
// procedure.
#pragma once

#include <memory>
#include <vector>

#include "procedures/constructive/prover.hpp"

namespace abduce {

class Opening {
 public:
  Opening(Inquiry& inquiry, Budget& budget, Outcome& outcome)
      : inquiry_(inquiry), budget_(budget), outcome_(outcome) {}

  /// Whether the named search has let a variable range inside an abducible, so that unnamed individuals might
  /// help.
  bool has_ranged_in_abducible() const;

  /// The named range has no end, for this `cause`. The open search takes over, and repeats none of the
  /// answers `given`.
  void after_floundering(const Stopped& cause, const std::vector<Proof>& given);
  /// The named search has found no explanation. The open search gets a modest number of steps to find one, or
  /// to show that there is none.
  void after_no();
  /// Whether a modest search finds an extension, with unnamed individuals, that lacks this skeptical answer.
  bool overturns(Term instance);

  bool is_under_way() const { return is_under_way_; }
  /// True when there is a new answer, and false when no more are known. Throws Stopped and Error.
  bool advance();
  /// The prover whose word stands, if it is the open search's.
  Prover* speaker() { return has_spoken_ ? prover_.get() : nullptr; }

 private:
  /// None if the prover gives up, or does not finish in time.
  static std::optional<Prover::Status> run_modestly(Prover& prover, Outcome& outcome);

  Inquiry& inquiry_;
  Budget& budget_;
  Outcome& outcome_;
  std::unique_ptr<Prover> prover_;
  std::optional<Stopped> floundering_;
  bool is_under_way_ = false;
  bool has_spoken_ = false;
};

}  // namespace abduce
