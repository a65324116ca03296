// A fair search: rounds of the machine, each with a wider horizon, so that no endless branch hides an answer.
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
};

class Deepening {
 public:
  enum class Status { answer, paused, finished };

  Deepening(const Context& context, const Problem& problem, Budget& budget);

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
  void next_round();
  Machine::Status run_round(uint64_t steps);
  bool widen(const Shortfall& shortfall);
  void note_answer();
  void note_doubt();
  void release_minimal();
  bool is_new(const Explanation& candidate);

  Context context_;
  Problem problem_;
  Budget& budget_;
  Horizon horizon_;
  std::unique_ptr<Machine> machine_;
  Term head_;
  size_t denied_ = 0;
  uint64_t round_steps_ = 0;
  uint64_t previous_round_steps_ = 0;
  std::deque<Explanation> given_;
  std::deque<Explanation> ready_;
  std::vector<Explanation> candidates_;  ///< with `minimal`, those of this round
  bool is_over_ = false;
  std::optional<Stopped> doubt_;  ///< of this round
  std::optional<Stopped> floundering_;
  bool has_answered_ = false;
  bool needs_open_domain_ = false;
};

}  // namespace abduce::constructive
