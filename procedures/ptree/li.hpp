// Li's proof procedure for skeptical reasoning under the preferred semantics (section 3.2 of the thesis).
//
// It is sound, and not complete: it misses c in `a :- not a. b :- not c. c :- not b. c :- a.` So its failure
// is `not-proved`, and never `no`.
#pragma once

#include "procedures/ptree/proof_tree.hpp"

namespace abduce::ptree {

bool li_proves(const GroundProgram& program, const Occurrences& occurrences, Root query, Budget& budget,
               Observer& observer);

}  // namespace abduce::ptree
