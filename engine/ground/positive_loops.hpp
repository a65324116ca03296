// Where the atoms of a ground program depend on one another without `not`.
#pragma once

#include <functional>

#include "engine/ground/ground_program.hpp"

namespace abduce {

/// For each atom, its strongly connected component by the positive literals of the rules that count. It may
/// be empty, which means that there is no loop.
IdVector<Atom, uint32_t> positive_components(const GroundProgram& program, const Occurrences& occurrences,
                                             const std::function<bool(RuleId)>& counts);

}  // namespace abduce
