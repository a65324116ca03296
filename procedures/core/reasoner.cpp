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
    outcome_.reason = stop.reason;
    outcome_.detail = stop.what();
  } catch (const std::bad_alloc&) {
    outcome_.reason = Reason::memory_limit;
    outcome_.detail = "the system has no more memory to give";
  }
  return std::nullopt;
}

}  // namespace abduce
