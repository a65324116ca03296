#include "library/match.hpp"

#include <fmt/format.h>

#include "procedures/constructive/prover.hpp"
#include "procedures/ek/game.hpp"

namespace abduce {

Match::Match(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget& budget)
    : scope_(std::move(workspace)) {
  const Sentence sentence = scope_.read(goal);
  ProgramReasoner& reasoner = scope_.workspace->normal(":play");
  const Options settled = scope_.workspace->reasoner().with_defaults(options);
  if (settled.mode == Mode::skeptical ||
      !follows_admissibility(settled.semantics.value_or(Semantics::preferred)))
    throw Error(
        ":play is a credulous derivation under the preferred semantics; :set semantics and mode to those "
        "first");
  inquiry_ = reasoner.inquire(
      *scope_.program, sentence,
      {.co3 = options.co3, .loop_check = options.loop_check, .limits = options.limits}, warnings_);
  if (inquiry_->needs_solver()) throw Error(":play cannot compare costs or work out large aggregates");
  is_constructive_ = options.procedure == Procedure::constructive || options.domain == Domain::open ||
                     inquiry_->traits().constrained;
  go_to({}, budget);
}

void Match::go_to(std::vector<uint32_t> moves, Budget& budget) {
  position_ = (is_constructive_ ? play_constructively : ek::play)(*inquiry_, moves, budget);
  moves_ = std::move(moves);
}

void Match::choose(size_t option, Budget& budget) {
  if (option >= position_.options.size())
    throw Error(fmt::format("there is no option {}; this position has {}, counted from 0", option,
                            position_.options.size()));
  std::vector<uint32_t> moves = moves_;
  moves.push_back(option);
  go_to(std::move(moves), budget);
}

bool Match::undo(Budget& budget) {
  if (moves_.empty()) return false;
  go_to({moves_.begin(), moves_.end() - 1}, budget);
  return true;
}

Match::Hint Match::hint(Budget& budget) {
  const auto can_win = is_constructive_ ? can_win_constructively : ek::can_win;
  Hint found{can_win(*inquiry_, moves_, budget)};
  for (std::vector<uint32_t> earlier = moves_;
       found.can_win == Verdict::no && !found.moves_ago && !earlier.empty();) {
    earlier.pop_back();
    if (can_win(*inquiry_, earlier, budget) == Verdict::yes) found.moves_ago = moves_.size() - earlier.size();
  }
  return found;
}

}  // namespace abduce
