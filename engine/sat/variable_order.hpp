// The variables that a search may decide, with the one that recent conflicts have met most often first.
#pragma once

#include <cstdint>
#include <vector>

namespace abduce {

class VariableOrder {
 public:
  void declare(uint32_t count) {
    for (auto variable = static_cast<uint32_t>(scores_.size()); variable < count; ++variable) {
      scores_.push_back(0);
      places_.push_back(outside);
      insert(variable);
    }
  }

  bool empty() const { return heap_.empty(); }
  bool is_barred(uint32_t variable) const { return places_[variable] == barred; }

  void insert(uint32_t variable) {
    if (places_[variable] != outside) return;
    heap_.push_back(variable);
    rise(heap_.size() - 1);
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
  void rise(uint32_t at) {
    const uint32_t variable = heap_[at];
    for (; at > 0 && is_before(variable, heap_[(at - 1) / 2]); at = (at - 1) / 2)
      put(at, heap_[(at - 1) / 2]);
    put(at, variable);
  }

  std::vector<double> scores_;
  std::vector<uint32_t> places_;
  std::vector<uint32_t> heap_;
  double step_ = 1;
};

}  // namespace abduce
