// Eshghi and Kowalski's procedure as a source of checked answers.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

std::unique_ptr<Prover> ek_prover(Inquiry& inquiry, Budget& budget);

}  // namespace abduce
