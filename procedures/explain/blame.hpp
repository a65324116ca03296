// The clauses to blame when a program has no extension.
//
// Deleting clauses would mislead: that can make an odd loop out of one that the rest of the program defuses.
// So a clause is excused instead: it may still support its head, but need not fire. Excusing more never does
// harm, and the clauses to blame are a minimal set that leaves no extension even if all others are excused.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "procedures/explain/probe.hpp"

namespace abduce {

using Culprits = std::vector<ClauseId>;

/// The first so many minimal sets; 0 is all. There is none if the program has an extension, or if the work
/// outlasts the budget.
std::vector<Culprits> blame(Context& context, Semantics semantics, uint64_t most, Budget& budget,
                            bool is_asked_for = true);
std::string blame_heading(Semantics semantics);

enum class Denials { hard, all };

/// For a goal that no extension has: minimal sets of denials that keep it from holding. There is none if it
/// fails without them too. Derivations look only at the hard denials.
std::vector<Culprits> denials_against(const Prober& prober, const Conjunction& goal, Denials suspects,
                                      uint64_t most, Budget& budget);

}  // namespace abduce
