// Where a program's decimals can get to, which decides whether it is about integers or about rationals.
#pragma once

#include "engine/program/program.hpp"

namespace abduce {

struct DecimalUse {
  LiteralId in_arithmetic = none<LiteralId>;  ///< the last literal whose arithmetic has one written in it
  bool reaches_arithmetic = false;            ///< a variable may carry one there, as from `price(2.5).`
};

DecimalUse use_of_decimals(const Program& program);

}  // namespace abduce
