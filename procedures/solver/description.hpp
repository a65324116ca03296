// Extensions as users see them.
#pragma once

#include "procedures/core/inquiry.hpp"
#include "procedures/solver/extensions.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {

/// The task of searching a grounding under a semantics.
GroundExtensions::Task task_for(const Program& program, const Grounding& grounding, Semantics semantics,
                                const Options& options);

/// The same, for extensions as they are listed.
GroundExtensions::Task whole_task_for(const Program& program, const Grounding& grounding,
                                      const Options& options);
/// Whether an extension that assumes `not atom` lists that.
bool is_listed_hypothesis(const Program& program, const Grounding& grounding, Atom atom);
/// The set that the search found last.
Extension describe(Program& program, const Grounding& grounding, const GroundExtensions& search);

}  // namespace abduce
