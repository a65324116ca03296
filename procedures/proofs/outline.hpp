// Which nodes of a dispute are shown, and in which order. The sentences and the picture both follow this, so
// they cannot give different reasons.
#pragma once

#include "procedures/core/dispute.hpp"

namespace abduce::proofs {

enum class Detail {
  whole,
  brief,  ///< facts stay within the claim that uses them, and like attacks are summed up
  slide,  ///< the same goes for all that depends on no hypothesis
};

struct Entry {
  static constexpr uint32_t no_parent = UINT32_MAX;

  Dispute::NodeId node;
  uint32_t parent = no_parent;
  uint32_t depth = 0;
  /// A node between this one and its parent's, which in a framework says no more than who attacks whom.
  Dispute::NodeId through = none<Dispute::NodeId>;
  uint32_t repeats = no_parent;         ///< the entry that has argued the same
  bool is_evident = false;              ///< an attack's own sentence says all, so its defence has no entry
  std::vector<Dispute::Literal> given;  ///< the premises that have no entry
  uint64_t count = 0;                   ///< of the attacks that it sums up, if it does; `node` is the first
  bool is_rest = false;                 ///< other instances of their clause have entries of their own
};

/// Each entry comes after its parent, and before that one's next sibling.
std::vector<Entry> outline_of(const Dispute& dispute, Detail detail);

/// Whether the node is a claim without premises, or a test.
bool is_fact(const Dispute& dispute, Dispute::NodeId id);
/// The defeat below an attack, if that is by a contrary, which is then all that there is to say about it.
Dispute::NodeId plain_defeat(const Dispute& dispute, const Dispute::Node& attack);

}  // namespace abduce::proofs
