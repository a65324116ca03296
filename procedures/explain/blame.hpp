// The clauses to blame when a program has no extension.
//
// Deleting clauses would mislead: that can make an odd loop out of one that the rest of the program defuses.
// So a clause is excused instead: it may still support its head, but need not fire. Excusing more never does
// harm, and the clauses to blame are a minimal set that leaves no extension even if all others are excused.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "procedures/core/inquiry.hpp"

namespace abduce {

struct Blame {
  std::string heading;
  std::vector<Diagnostic> clauses;  ///< a note for each
};

/// None if the program has an extension, or the work outlasts the budget.
std::optional<Blame> blame(Context& context, Semantics semantics, Budget& budget, bool is_asked_for = true);

enum class Denials { hard, all };

/// For a query that no extension has: a minimal set of denials that keep it from holding. None if it fails
/// without them too.
std::vector<ClauseId> denials_against(Inquiry& inquiry, Denials suspects, Budget& budget);

}  // namespace abduce
