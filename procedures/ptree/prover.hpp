// Li's procedure as a source of answers: it grounds the query, and tries each instance.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"

namespace abduce {

std::unique_ptr<Prover> ptree_prover(Inquiry& inquiry, Budget& budget);

}  // namespace abduce
