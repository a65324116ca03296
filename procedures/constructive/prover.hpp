// The constructive procedure as a source of checked answers, under each semantics that a derivation can speak
// for.
//
//   credulous, if it follows admissibility   an admissible derivation; if there is none, the answer is no
//   credulous stable                         the same, with a denial for each clause on an odd loop
//   well-founded                             a derivation whose defences do not go in a circle
//   skeptical                                no if the opposite has an explanation; yes if the goal is
//                                            well-founded, or if extensions are total and it has none
//   the other credulous ones                 yes if the goal is well-founded
//
// Wherever these rules do not reach, the search ends with the reason `not-proved`.
#pragma once

#include <memory>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

extern const Method constructive_method;

/// Looks only for an extension that lacks this ground instance of a skeptical query. It finishes, with a
/// counterexample in the outcome, if it finds one, and gives the instance as an answer if it shows that there
/// is none.
std::unique_ptr<Prover> opposing_prover(Inquiry& inquiry, Term instance, Budget& budget);

}  // namespace abduce
