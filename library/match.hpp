// One game of `:play`: the moves so far, and where they lead.
#pragma once

#include <memory>
#include <vector>

#include "library/workspace.hpp"

namespace abduce {

/// Its functions throw Error and Stopped, and the position is then as it was.
class Match {
 public:
  using Position = abduce::Position;
  struct Hint {
    Verdict can_win;
    /// If not: how many moves ago it could be won. None if it never could.
    std::optional<size_t> moves_ago;
  };

  Match(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget& budget);

  const std::vector<Diagnostic>& warnings() const { return warnings_; }
  const Position& position() const { return position_; }
  /// Takes one of the position's options, which count from 0.
  void choose(size_t option, Budget& budget);
  /// False if there is no move to take back.
  bool undo(Budget& budget);
  Hint hint(Budget& budget);

 private:
  void go_to(std::vector<uint32_t> moves, Budget& budget);

  QueryScope scope_;
  std::vector<Diagnostic> warnings_;
  std::unique_ptr<Inquiry> inquiry_;
  const Method* method_ = nullptr;
  std::vector<uint32_t> moves_;
  Position position_;
};

}  // namespace abduce
