// Keeps a search from holding atoms true only for one another's sake.
//
// A *node* is an atom on a positive loop, and a *support* is one of its rules. Each node that is not false
// has a *source*: a support that is not false, such that following sources never leads in a circle. When a
// source becomes false, the nodes that hang on it look for others. Those that find none are unfounded, and
// the search must make them false. They keep their old sources, which are good again when it backtracks.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "engine/base/buckets.hpp"
#include "engine/sat/lit.hpp"

namespace abduce {

class Loops : PackedLiterals {
 public:
  /// Nodes count from 0.
  uint32_t add_node(Lit atom);
  /// `inner` are the body's nodes on the loops of the head. The clauses must make `body` false with any of
  /// them.
  void add_support(uint32_t head, Lit body, std::span<const uint32_t> inner);
  bool empty() const { return nodes_.empty(); }

  /// Looks for an unfounded set, when the clauses have nothing left to propagate.
  bool find_unfounded(std::span<const Code> trail, std::span<const int8_t> values);
  /// Its atoms, none of which is false.
  std::span<const Code> unfounded() const { return unfounded_; }
  /// The bodies that could support it from outside, all of which are false.
  std::span<const Code> outer_bodies() const { return outer_bodies_; }
  void backtrack(size_t trail_size);
  /// How many supports it has looked at since the last call.
  uint64_t take_visits() { return std::exchange(visits_, 0); }

 private:
  static constexpr uint32_t no_source = UINT32_MAX;

  struct Node {
    Code atom;
    uint32_t source = no_source;
    bool is_lost = false;
    bool is_in_set = false;
  };
  struct Support {
    uint32_t head;
    Code body;
    uint32_t lost_inner = 0;
    uint32_t end;  ///< of its inner nodes, which start where those of the previous one end
  };

  void start();
  std::span<const uint32_t> inner(uint32_t support) const;
  bool finds_outer_source(uint32_t node);
  void lose(uint32_t node);
  void look_for_sources();
  void collect_set(uint32_t first);
  void give_up(uint32_t node);

  std::vector<Node> nodes_;
  std::vector<Support> supports_;
  std::vector<uint32_t> inner_;
  Buckets<uint32_t> of_head_;
  Buckets<uint32_t> of_inner_;
  Buckets<uint32_t> of_body_;
  bool has_started_ = false;
  uint64_t visits_ = 0;

  std::span<const int8_t> values_;  ///< during a call
  size_t seen_ = 0;                 ///< of the trail
  std::vector<uint32_t> lost_;
  std::vector<uint32_t> work_;
  std::vector<Code> unfounded_;
  std::vector<Code> outer_bodies_;
};

}  // namespace abduce
