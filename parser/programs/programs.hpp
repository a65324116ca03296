// The reader of logic programs.
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

void read_clauses(Loader& loader, const Sources::File& file);
/// What is left to do once all the clauses of all the files are known.
void finish_program(Loader& loader);
/// A part of that: adds member/2 and its like, unless the program defines them.
void add_library(Loader& loader);

}  // namespace abduce
