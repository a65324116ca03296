// The reader of logic programs.
#pragma once

#include "parser/document/loader.hpp"
#include "parser/prolog/lowering.hpp"

namespace abduce {

void read_clauses(Loader& loader, const Sources::File& file, prolog::Names& names);
/// What is left to do once all the clauses of all the files are known.
void finish_program(Loader& loader);

}  // namespace abduce
