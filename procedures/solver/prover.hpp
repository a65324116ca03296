// The complete procedure: ground what the query needs, search its extensions, and check each answer.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

std::unique_ptr<Prover> solver_prover(Inquiry& inquiry, Budget& budget);

}  // namespace abduce
