// A dispute as sentences and as a picture.
#pragma once

#include "procedures/proofs/outline.hpp"

namespace abduce::proofs {

/// Indented by their depth. Unless they are to be `full`, the deepest are left out if there are too many.
std::vector<std::string> sentences(const Dispute& dispute, bool is_full);
/// It has no title and no caption. A brief one that is too large for a slide sums up more.
Trace picture(const Dispute& dispute, Detail detail);

/// For a search that is its own proof: a node for each of its steps.
Dispute steps_of(const Trace& trace);

}  // namespace abduce::proofs
