#include "procedures/core/answering.hpp"

#include <numeric>

namespace abduce {

void Answering::start_answering(size_t instances, Manner manner) {
  manner_ = manner;
  open_.resize(instances);
  std::iota(open_.begin(), open_.end(), 0);
}

bool Answering::is_vacuous(Vacuity moment) {
  if (manner_.mode != Mode::skeptical || manner_.vacuity != moment) return false;
  manner_.vacuity = Vacuity::never;
  if (has_extension()) return false;
  open_.clear();
  return true;
}

Answering::Found Answering::next_answer(Budget& budget) {
  if (is_vacuous(Vacuity::first)) return Found::vacuous_answer;
  while (!open_.empty()) {
    budget.step();
    const size_t instance = open_.front();
    open_.pop_front();
    if (manner_.mode == Mode::credulous) {
      if (!prove_in_some(instance)) continue;
      manner_.takes_turns ? open_.push_back(instance) : open_.push_front(instance);
      return Found::answer;
    }
    if (refute(instance)) continue;
    if (is_vacuous(Vacuity::once_proved)) return Found::vacuous_answer;
    prove_in_all(instance);
    return Found::answer;
  }
  return Found::nothing;
}

}  // namespace abduce
