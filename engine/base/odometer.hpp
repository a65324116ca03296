// Counts through every way of making one choice in each of several places. The first place turns fastest.
#pragma once

#include <algorithm>
#include <vector>

namespace abduce {

class Odometer {
 public:
  /// `sizes` holds the number of choices in each place.
  explicit Odometer(std::vector<size_t> sizes)
      : sizes_(std::move(sizes)),
        digits_(sizes_.size()),
        valid_(std::count(sizes_.begin(), sizes_.end(), size_t{0}) == 0) {}

  /// False once every way has been seen.
  bool is_valid() const { return valid_; }
  size_t operator[](size_t place) const { return digits_[place]; }

  void advance() {
    size_t place = 0;
    for (; place < digits_.size() && ++digits_[place] == sizes_[place]; ++place) digits_[place] = 0;
    valid_ = place < digits_.size();
  }

 private:
  std::vector<size_t> sizes_;
  std::vector<size_t> digits_;
  bool valid_;
};

}  // namespace abduce
