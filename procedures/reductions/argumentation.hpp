// The reduction of a flat assumption-based or an abstract framework to a normal program.
//
//   a sentence s                    holds(s)
//   an assumption a                 not against(a),   and   holds(a) :- not against(a).
//   a contrary c of a               against(a) :- c.
#pragma once

#include "engine/base/budget.hpp"
#include "engine/program/aba.hpp"

namespace abduce {

/// Whether no rule has an assumption as its head.
bool is_flat(const Aba& aba);

/// Adds the clauses to a program that has none.
void reduce_argumentation(Program& program, const Aba& aba, Budget& budget);

}  // namespace abduce
