// s(CASP)'s `#pred flies(X) :: '@(X) can fly'.`
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

/// The program's operators, and `::`.
Operators phrase_operators(Program& program);
/// `sentence` is what follows `#pred`. Throws Error.
void declare_phrase(Program& program, const Sentence& sentence);

}  // namespace abduce
