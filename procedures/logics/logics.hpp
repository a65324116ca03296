// The logics other than normal programs, each answered as an assumption-based framework.
// All three functions throw Error for an input that is
// ill-formed.
#pragma once

#include <memory>

#include "procedures/core/reasoner.hpp"

namespace abduce {

/// For Theorist, default logic, circumscription and the two modal logics.
std::unique_ptr<Reasoner> theory_reasoner(Program& program, Theory theory);
/// For a framework whose assumptions may be derived. It is right on flat ones too, but slower than the
/// reduction.
std::unique_ptr<Reasoner> non_flat_reasoner(Aba aba);
/// For an unreduced program with general rules, #hypotheses or #priority.
std::unique_ptr<Reasoner> general_program_reasoner(Program& program);

}  // namespace abduce
