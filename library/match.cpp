#include "library/match.hpp"

#include <fmt/format.h>
#include "procedures/query/plan.hpp"

namespace abduce {

Match::Match(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget& budget)
    : scope_(Workspace::with_clauses_for_sums(std::move(workspace), budget)) {
  const Sentence sentence = scope_.read(goal);
  ProgramReasoner& reasoner = scope_.workspace->normal(":play");
  inquiry_ = reasoner.inquire(*scope_.program, sentence, options, warnings_);
  inquiry_->options.minimal = false;
  method_ = &method_to_play(*inquiry_);
  go_to({}, budget);
}

void Match::go_to(std::vector<uint32_t> moves, Budget& budget) {
  position_ = method_->play(*inquiry_, moves, budget);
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
  const auto can_win = method_->can_win;
  Hint found{can_win(*inquiry_, moves_, budget)};
  for (std::vector<uint32_t> earlier = moves_;
       found.can_win == Verdict::no && !found.moves_ago && !earlier.empty();) {
    earlier.pop_back();
    if (can_win(*inquiry_, earlier, budget) == Verdict::yes) found.moves_ago = moves_.size() - earlier.size();
  }
  return found;
}

}  // namespace abduce
