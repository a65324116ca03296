// How `auto` shares its time between the solver and Eshghi and Kowalski's procedure.
//
// Either may finish at once where the other never does, so they take turns. A derivation can stop between any
// two steps, but the solver's work is a nest of loops, partly inside CaDiCaL. So the solver is the *host*: it
// simply runs, and its budget calls the *guest* now and then. If the guest gets somewhere first, an exception
// takes the host off, and it starts anew should it be needed again.
//
// Turns are measured in Budget::effort(), so the same input gives the same answers.
#pragma once

#include <exception>
#include <functional>
#include <memory>

#include "procedures/query/plan.hpp"

namespace abduce {

class Schedule {
 public:
  /// `accept` tells whether the prover's last answer is a new one.
  Schedule(const Plan& plan, Inquiry& inquiry, Budget& budget, Outcome& outcome,
           std::function<bool(Prover&)> accept);

  /// True when there is a new answer, and false when there is provably none. Throws Stopped and Error.
  bool advance();

  /// The prover that had the last word.
  Prover& last() { return *last_; }
  /// The one that started.
  Prover& opener() { return plan_.guest_opens ? *guest_ : *host_; }
  /// The predicate that the work is piling up on, if there is one to name.
  std::string growing() const;

 private:
  enum class Result { answer, finished, undecided };

  Result run(Prover& prover, uint64_t steps);
  Result run_host();
  Result run_guest();
  Result run_guest_alone();
  Result run_latecomer();
  void let_guest_in(uint64_t after);

  Plan plan_;
  Inquiry& inquiry_;
  Budget& budget_;
  Outcome& outcome_;
  std::function<bool(Prover&)> accept_;
  std::unique_ptr<Prover> host_;
  std::unique_ptr<Prover> guest_;
  std::unique_ptr<Prover> latecomer_;
  Prover* last_ = nullptr;

  uint64_t opening_steps_ = 0;  ///< that the guest has left
  uint64_t guest_effort_ = 0;   ///< left of its present turn
  uint64_t host_turns_ = 0;
  uint64_t head_start_;  ///< of the host
  bool host_was_taken_off_ = false;
  bool host_gave_up_ = false;
  bool guest_gave_up_ = false;
  bool latecomer_gave_up_ = plan_.latecomer == nullptr;
  std::exception_ptr host_error_;
};

}  // namespace abduce
