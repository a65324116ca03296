// The languages of other abductive systems. Each differs from ours only in spellings, directives and
// defaults.
#pragma once

#include "parser/programs/programs.hpp"
#include "parser/systems/signs.hpp"

namespace abduce {

extern const ClauseDialect scasp_dialect;
extern const ClauseDialect asystem_dialect;
extern const ClauseDialect ailog_dialect;

Signs signs_of_scasp(const Sources::File& file, Budget& budget);
Signs signs_of_asystem(const Sources::File& file, Budget& budget);
Signs signs_of_ailog(const Sources::File& file, Budget& budget);

/// Acts on a declaration that Prolog itself is to run a predicate. Throws Error unless we can run it too.
void require_builtin(Program& program, const Sentence& declaration);

/// Turns `scasp(G,Options)` and `query([G],Answer)` in a query into G, unless the program defines them.
/// Throws Error.
void unwrap_query(Program& scope, Sentence& query);

}  // namespace abduce
