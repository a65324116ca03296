#include "procedures/core/reasoner.hpp"

#include <new>
#include <set>

namespace abduce {

std::vector<std::string> Answer::other_hypotheses() const {
  const std::set<std::string_view> listed(abduced.begin(),
                                          is_about_abducible.empty() ? abduced.end() : abduced.begin());
  std::vector<std::string> others;
  for (size_t i = 0; i < hypotheses.size(); ++i) {
    if (is_about_abducible.empty() ? !listed.contains(hypotheses[i]) : !is_about_abducible[i])
      others.push_back(hypotheses[i]);
  }
  return others;
}

const Dispute& Search::dispute(Budget& budget) {
  return dispute_ ? *dispute_ : dispute_.emplace(make_dispute(budget));
}

std::optional<Answer> Search::next() {
  if (std::exchange(over_, true)) return std::nullopt;
  if (outcome_.verdict == Verdict::unknown) dispute_.reset();
  try {
    auto answer = find_next();
    over_ = !answer;
    if (answer) outcome_.verdict = Verdict::yes;
    if (answer) dispute_.reset();
    if (outcome_.verdict == Verdict::unknown) outcome_.verdict = Verdict::no;
    return answer;
  } catch (const Stopped& stop) {
    if (stop.mistake) throw Error(*stop.mistake);
    outcome_.reason = stop.reason;
    outcome_.detail = stop.what();
  } catch (const std::bad_alloc&) {
    outcome_.reason = Reason::memory_limit;
    outcome_.detail = out_of_memory().what();
  }
  return std::nullopt;
}

bool Listing::has_one_in_hand() {
  if (state_ == State::given) state_ = find_another() ? State::in_hand : State::over;
  if (state_ == State::fresh) {
    state_ = find_first() ? State::in_hand : State::over;
    if (state_ == State::over) {
      for (Diagnostic& line : why_none()) remarks_.push_back(std::move(line));
    }
  }
  return state_ == State::in_hand;
}

std::optional<Extension> Listing::next(Extension spare) {
  if (!has_one_in_hand()) return std::nullopt;
  state_ = is_only() ? State::over : State::given;
  return describe(std::move(spare));
}

bool Listing::is_exhausted() { return eager_ ? !has_one_in_hand() : state_ == State::over; }

}  // namespace abduce
