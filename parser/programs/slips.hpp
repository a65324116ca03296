// Clauses that are legal, but that were likely meant otherwise.
#pragma once

#include "parser/document/loader.hpp"

namespace abduce {

/// `bird(Tweety).` says that everything is a bird. The warning waits until the file is known to be a program.
/// `fact` is absent for a rule.
void note_lone_variables(Loader& loader, const Sentence& sentence, Term fact);
void warn_of_lone_variables(Loader& loader);

/// Some meta-interpreters take `ic([a,b]).` as a denial.
void warn_of_listed_denials(Loader& loader);

}  // namespace abduce
