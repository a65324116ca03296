// Where solvers that race on the same problem leave their best learned clauses for one another.
#pragma once

#include <cstdint>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

namespace abduce {

class Exchange {
 public:
  /// Gives the number under which a solver trades.
  size_t join() {
    const std::scoped_lock lock(mutex_);
    inboxes_.emplace_back();
    return inboxes_.size() - 1;
  }

  /// Hands the words to all the others, and returns what they have left since the last time.
  std::vector<uint32_t> trade(size_t own, std::span<const uint32_t> words) {
    const std::scoped_lock lock(mutex_);
    for (size_t other = 0; other < inboxes_.size(); ++other) {
      if (other != own) inboxes_[other].insert(inboxes_[other].end(), words.begin(), words.end());
    }
    return std::exchange(inboxes_[own], {});
  }

 private:
  std::mutex mutex_;
  std::vector<std::vector<uint32_t>> inboxes_;
};

}  // namespace abduce
