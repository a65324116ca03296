// The variables that a search may decide, with the one that recent conflicts have met most often first.
// Those that no conflict has met come last, the newest first, so an easy problem needs no heap.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace abduce {

class VariableOrder {
 public:
  void declare(uint32_t count) {
    scores_.resize(count);
    places_.resize(count, outside);
    while (older_.size() < count) older_.push_back(older_.empty() ? 0 : older_.size() - 1);
    unmet_ = count - 1;
  }

  bool is_barred(uint32_t variable) const { return places_[variable] == barred; }

  void insert(uint32_t variable) {
    if (places_[variable] != outside) return;
    if (scores_[variable] == 0) {
      unmet_ = std::max(unmet_, variable);
      return;
    }
    heap_.push_back(variable);
    rise(heap_.size() - 1);
  }

  /// Takes out the first variable that is open. 0 if there is none. A fixed one will never be open again.
  template <class IsOpen, class IsFixed>
  uint32_t take(IsOpen is_open, IsFixed is_fixed) {
    while (!heap_.empty()) {
      if (const uint32_t best = pop(); is_open(best)) return best;
    }
    for (; unmet_ > 0; unmet_ = older_[unmet_]) {
      if (is_open(unmet_) && !is_barred(unmet_)) return unmet_;
      for (uint32_t& next = older_[unmet_]; next > 0 && is_fixed(next);) next = older_[next];
    }
    return 0;
  }

  /// Only these variables come up from now on.
  void keep_only(const std::vector<uint32_t>& kept) {
    heap_.clear();
    places_.assign(places_.size(), barred);
    for (const uint32_t variable : kept) places_[variable] = outside;
    for (const uint32_t variable : kept) insert(variable);
  }
  void admit_all() {
    for (uint32_t variable = 0; variable < places_.size(); ++variable) {
      if (is_barred(variable)) places_[variable] = outside;
      insert(variable);
    }
  }

  void bump(uint32_t variable) {
    scores_[variable] += step_;
    if (places_[variable] < barred) rise(places_[variable]);
  }

  /// Makes all earlier bumps count for less.
  void decay(double factor) {
    step_ /= factor;
    if (step_ < 1e100) return;
    for (double& score : scores_) score /= step_;
    step_ = 1;
  }

 private:
  static constexpr uint32_t outside = UINT32_MAX;
  static constexpr uint32_t barred = UINT32_MAX - 1;

  bool is_before(uint32_t a, uint32_t b) const { return scores_[a] > scores_[b]; }
  void put(uint32_t at, uint32_t variable) {
    heap_[at] = variable;
    places_[variable] = at;
  }
  uint32_t pop() {
    const uint32_t best = heap_[0];
    const uint32_t last = heap_.back();
    heap_.pop_back();
    places_[best] = outside;
    if (heap_.empty()) return best;
    uint32_t at = 0;
    for (uint32_t child = 1; child < heap_.size(); at = child, child = 2 * at + 1) {
      if (child + 1 < heap_.size() && is_before(heap_[child + 1], heap_[child])) ++child;
      if (!is_before(heap_[child], last)) break;
      put(at, heap_[child]);
    }
    put(at, last);
    return best;
  }
  void rise(uint32_t at) {
    const uint32_t variable = heap_[at];
    for (; at > 0 && is_before(variable, heap_[(at - 1) / 2]); at = (at - 1) / 2)
      put(at, heap_[(at - 1) / 2]);
    put(at, variable);
  }

  std::vector<double> scores_;
  std::vector<uint32_t> places_;
  std::vector<uint32_t> heap_;
  std::vector<uint32_t> older_;  ///< for each variable, the next one that may not be fixed
  uint32_t unmet_ = 0;           ///< no newer one is open and without a score
  double step_ = 1;
};

}  // namespace abduce
