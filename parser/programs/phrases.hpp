// `#pred` gives a predicate a sentence, as in s(CASP).
#pragma once

#include "parser/document/loader.hpp"
#include "parser/text/term_reader.hpp"

namespace abduce {

/// Reads what follows `#pred`. A sentence changes no answer, so a slip in one is only a warning.
void read_phrases(Loader& loader, TermReader& reader);

}  // namespace abduce
