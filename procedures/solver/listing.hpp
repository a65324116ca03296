// Extensions as users see them.
#pragma once

#include <functional>

#include "procedures/core/inquiry.hpp"
#include "procedures/solver/extensions.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {

/// The task of searching a grounding under a semantics.
Extensions::Task task_for(const Program& program, const Grounding& grounding, Semantics semantics,
                          unsigned threads);

/// The set that the search found last.
Extension describe(Program& program, const Grounding& grounding, const Extensions& search);

/// As Reasoner::extensions().
bool list_extensions(Context& context, const Options& options, Budget& budget,
                     const std::function<bool(const Extension&)>& take, std::vector<Diagnostic>& remarks);

}  // namespace abduce
