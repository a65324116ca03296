// How the procedures of one stage share its time.
//
// One may finish at once where another never does, so they take turns, each for its share of effort. A
// derivation can pause between any two steps. The solver cannot, since its work is a nest of loops, partly
// inside CaDiCaL. So it simply runs, and its budget gives the others their turns now and then. If one of them
// gets somewhere first, an exception takes the solver off, and it starts anew should it be needed again.
// Threads would do without that, but the page has none, and the same input would no longer give the same
// answers.
#pragma once

#include <exception>
#include <functional>
#include <memory>

#include "procedures/query/plan.hpp"

namespace abduce {

class Schedule {
 public:
  enum class Result { answer, finished, undecided };
  /// Tells whether the prover's last answer is a new one.
  using Accept = std::function<bool(Prover&)>;

  /// `given` are the answers of earlier stages.
  Schedule(const Stage& stage, Inquiry& inquiry, Budget& budget, Outcome& outcome, Accept accept,
           std::vector<Proof> given);

  /// Undecided if it has taken about so many steps without a result; 0 is no limit. Throws Stopped and Error.
  Result advance(uint64_t steps = 0);
  /// The prover that had the last word.
  Prover& last() { return *last_->prover; }
  /// The same, to be kept even if its procedure starts anew.
  std::shared_ptr<Prover> share_last() const { return last_->prover; }
  Prover& first() { return *runners_[0].prover; }
  /// The predicate that the work is piling up on, if there is one to name.
  std::string growing() const;

 private:
  struct Runner {
    const Seat* seat;
    std::shared_ptr<Prover> prover;
    uint64_t opening_steps = 0;  ///< that it has left
    uint64_t effort = 0;         ///< that it has left in this round
    bool has_given_up = false;
    bool must_restart = false;
  };

  void start(Runner& runner);
  Result run(Runner& runner, uint64_t steps);
  Result take_turn(Runner& runner);
  Result take_turns();
  Result start_round();
  Result run_without_pause(Runner& runner);
  void interrupt_after(uint64_t effort);
  template <class Work>
  Result attempt(Runner& runner, Work work);
  uint64_t steps_left() const;
  size_t count_running(bool with_optional) const;

  Inquiry& inquiry_;
  Budget& budget_;
  Outcome& outcome_;
  Accept accept_;
  std::vector<Proof> given_;
  std::vector<Runner> runners_;
  Runner* last_ = nullptr;
  Runner* unpausing_ = nullptr;  ///< there is at most one
  uint64_t head_start_ = 0;      ///< of that one
  uint64_t rounds_ = 0;
  uint64_t until_ = UINT64_MAX;  ///< the count of steps at which advance() gives up
  std::exception_ptr error_;     ///< of one that reaches more, which counts only if no other gets anywhere
};

}  // namespace abduce
