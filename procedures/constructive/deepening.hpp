// A fair search: rounds of the machine, each with a wider horizon, so that no endless branch hides an answer.
//
// The narrow rounds allow few abduced atoms at first, and so give small explanations first. But to find an
// explanation of twenty signs, they must try each way to explain nineteen. So once they have taken long, wide
// rounds get half of the time. Those only bound the depth, and the abduced atoms that are like earlier ones.
#pragma once

#include <deque>
#include <memory>

#include "procedures/constructive/explanation.hpp"

namespace abduce::constructive {

struct Problem {
  Query query;
  /// If present, the goal is not the query but the hypothesis that this ground instance of it fails.
  Term opposite_of;
  Defence defence = Defence::admissible;
  bool with_denials = true;
  bool minimal = false;
  /// Only explanations that some stable extension holds are wanted, although the program has odd loops.
  bool must_be_stable = false;
};

class Deepening {
 public:
  enum class Status { answer, paused, finished };

  Deepening(const Context& context, const Problem& problem, Budget& budget);

  const Problem& problem() const { return problem_; }

  /// No explanation that this one covers will be given.
  void take_as_given(const Proof& proof);
  /// `finished` means that every explanation is covered by those given. Throws Stopped if that cannot be
  /// shown.
  Status run(uint64_t steps);
  /// The last answer.
  const Explanation& explanation() const { return given_.back(); }
  bool has_answered() const { return has_answered_; }
  bool has_needed_open_domain() const { return needs_open_domain_; }

  /// The derivation of the last answer, or else the last round of the search.
  Trace trace(View view, Budget& budget);
  /// A machine that is ready for its first step, and the query's head as it has it.
  std::pair<std::unique_ptr<Machine>, Term> start(Horizon horizon, size_t denied,
                                                  std::optional<View> recorded, Budget& budget);

 private:
  /// One series of rounds.
  struct Rounds {
    Horizon horizon;
    std::unique_ptr<Machine> machine;
    Term head;
    std::optional<Stopped> doubt;  ///< of this round
    uint64_t all_steps = 0;
    uint64_t steps = 0;  ///< of this round
    uint64_t previous_steps = 0;
    uint64_t previous_backtracks = 0;
  };

  void deny_odd_loops(Machine& machine);
  Rounds& next_in_turn();
  Machine::Status run_round(Rounds& rounds, uint64_t steps);
  bool widen(Rounds& rounds, const Shortfall& shortfall);
  void note_answer(const Rounds& rounds);
  void note_doubt(Rounds& rounds);
  void release_minimal();
  bool is_new(const Explanation& candidate);

  Context context_;
  Fractions fractions_{context_.program};
  Problem problem_;
  Budget& budget_;
  Rounds narrow_;
  Rounds wide_;
  const Rounds* last_ = &narrow_;  ///< the one that has finished, if either has
  size_t denied_ = 0;
  std::deque<Explanation> given_;
  std::deque<Explanation> ready_;
  std::vector<Explanation> candidates_;  ///< with `minimal`, those of this round
  bool is_over_ = false;
  std::optional<Stopped> floundering_;
  bool has_answered_ = false;
  bool needs_open_domain_ = false;
};

}  // namespace abduce::constructive
