#include "procedures/core/reasoner.hpp"

#include <new>

namespace abduce {

std::optional<Answer> Search::next() {
  if (std::exchange(over_, true)) return std::nullopt;
  try {
    auto answer = find_next();
    over_ = !answer;
    if (answer) outcome_.verdict = Verdict::yes;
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
