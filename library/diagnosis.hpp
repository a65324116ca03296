// A diagnosis by dialogue. It takes a smallest explanation of the goal that fits the replies so far, and asks
// about its atoms, until one explanation is confirmed or none is left.
#pragma once

#include <set>

#include "library/commands.hpp"

namespace abduce {

class Diagnosis {
 public:
  /// This and reply() throw Error. A limit shows in the outcome.
  Diagnosis(SharedWorkspace workspace, GoalText goal, const Options& options, Budget& budget);

  /// An abduced atom, or several with the constraints on the variables that they share. It is empty once the
  /// dialogue is over.
  std::string question() const { return open_.empty() ? "" : open_.front(); }
  /// Why the question is asked: the proof of the goal from the explanation in hand.
  std::vector<std::string> reason(Budget& budget);
  void reply(bool is_true, Budget& budget);

  /// The explanation in hand, which is confirmed once there is no question.
  const std::optional<Answer>& explanation() const { return explanation_; }
  Run& run() { return *run_; }
  /// The dialogue is then of no further use.
  std::unique_ptr<Run> take_run() { return std::move(run_); }

 private:
  void explain(Budget& budget);
  void drop_idle_replies(Budget& budget);
  std::unique_ptr<Run> start(const GoalText& goal, Budget& budget) const;

  SharedWorkspace workspace_;
  GoalText goal_;  ///< with the denied questions as its conditions
  Options options_;
  std::vector<std::string> confirmed_;
  std::unique_ptr<Run> run_;
  std::optional<Answer> explanation_;
  std::vector<std::string> open_;
};

}  // namespace abduce
