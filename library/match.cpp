#include "library/match.hpp"

#include <fmt/format.h>

namespace abduce {

Match::Match(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget& budget)
    : scope_(std::move(workspace)) {
  const Sentence sentence = scope_.read(goal);
  const Options settled = scope_.workspace->reasoner().with_defaults(options);
  if (settled.mode == Mode::skeptical ||
      !follows_admissibility(settled.semantics.value_or(Semantics::preferred)))
    throw Error(
        ":play is a credulous derivation under the preferred semantics; :set semantics and mode to those "
        "first");
  inquiry_ = scope_.workspace->normal(":play").inquire(*scope_.program, sentence, {.limits = options.limits},
                                                       warnings_);
  go_to({}, budget);
}

void Match::go_to(std::vector<uint32_t> moves, Budget& budget) {
  position_ = ek::play(*inquiry_, moves, budget);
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
  Hint found{ek::can_win(*inquiry_, moves_, budget)};
  for (std::vector<uint32_t> earlier = moves_;
       found.can_win == Verdict::no && !found.moves_ago && !earlier.empty();) {
    earlier.pop_back();
    if (ek::can_win(*inquiry_, earlier, budget) == Verdict::yes)
      found.moves_ago = moves_.size() - earlier.size();
  }
  return found;
}

}  // namespace abduce
