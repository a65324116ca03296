// The extensions of a whole normal program.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

std::unique_ptr<Listing> program_listing(Context context, const Options& options, Budget& budget);

}  // namespace abduce
