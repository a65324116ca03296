// Why a framework has no conflict-free set at all.
#pragma once

#include "procedures/frameworks/framework.hpp"

namespace abduce::logics {

/// A minimal set of statements that are inconsistent before anything is assumed, in the order of the text.
/// None if the framework has a conflict-free set.
std::optional<std::vector<StatementId>> blame(const Framework& framework, Budget& budget);

}  // namespace abduce::logics
