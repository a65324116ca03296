// Puts the goals of another language into our own spelling.
#pragma once

#include "parser/document/document.hpp"

namespace abduce {

/// Applies `respell` to each goal of a body or a query, from the outside in. Throws Error.
Term respelled(Program& program, Sentence& sentence, Term body, Respeller respell);

}  // namespace abduce
