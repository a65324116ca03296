// Li's procedure as a source of answers: it grounds the query, and tries each instance.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

extern const Method ptree_method;

}  // namespace abduce
