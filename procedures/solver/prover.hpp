// The complete procedure: ground what the query needs, search its extensions, and check each answer.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

extern const Method solver_method;

}  // namespace abduce
