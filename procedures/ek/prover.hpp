// Eshghi and Kowalski's procedure as a source of checked answers.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

extern const Method ek_method;

}  // namespace abduce
