// The loop check's memory: the tree of calls, and whether a call repeats one of its own ancestors.
//
// The path to the last call asked about is kept in a table. Successive questions are about nearby calls, so
// each takes constant time on average, however deep the derivation.
#pragma once

#include <vector>

#include "engine/terms/term_map.hpp"

namespace abduce {

enum class CallId : uint32_t {};

class Ancestors {
 public:
  /// `key` is the same term for all variants of the call.
  CallId add(Term key, CallId parent) { return calls_.add({key, parent, depth(parent) + 1}); }
  uint32_t depth(CallId call) const { return call == none<CallId> ? 0 : calls_[call].depth; }

  /// Whether `parent` or one of its ancestors has this key, among those deeper than `floor`.
  bool contains(Term key, CallId parent, uint32_t floor = 0) {
    move_to(parent);
    return deepest_.get(key) > floor;
  }

  uint32_t size() const { return calls_.size(); }
  /// Forgets the calls made since there were `size`.
  void truncate(uint32_t size) {
    while (!path_.empty() && index(path_.back().call) >= size) leave();
    calls_.resize(size);
  }

 private:
  struct Call {
    Term key;
    CallId parent;
    uint32_t depth;
  };
  struct Stop {
    CallId call;
    uint32_t shadowed;  ///< the depth of the same key further up the path
  };

  void move_to(CallId call) {
    for (; depth(call) > path_.size() || (call != none<CallId> && path_[depth(call) - 1].call != call);
         call = calls_[call].parent) {
      descent_.push_back(call);
    }
    while (path_.size() > depth(call)) leave();
    for (; !descent_.empty(); descent_.pop_back()) {
      const Call& next = calls_[descent_.back()];
      path_.push_back({descent_.back(), std::exchange(deepest_[next.key], next.depth)});
    }
  }

  void leave() {
    deepest_[calls_[path_.back().call].key] = path_.back().shadowed;
    path_.pop_back();
  }

  IdVector<CallId, Call> calls_;
  std::vector<Stop> path_;
  std::vector<CallId> descent_;
  TermMap<uint32_t> deepest_;
};

}  // namespace abduce
