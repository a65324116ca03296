// Li's proof procedure for skeptical reasoning under the preferred semantics (section 3.2 of the thesis).
//
// It is sound, and not complete: it misses c in `a :- not a. b :- not c. c :- not b. c :- a.` So its failure
// is `not-proved`, and never `no`.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

std::unique_ptr<Prover> ptree_prover(Inquiry& inquiry, Budget& budget);

}  // namespace abduce
