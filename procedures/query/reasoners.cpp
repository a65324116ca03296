#include "procedures/query/reasoners.hpp"

#include "engine/base/log.hpp"
#include "procedures/logics/logics.hpp"
#include "procedures/query/program_reasoner.hpp"
#include "procedures/reductions/abduction.hpp"
#include "procedures/reductions/argumentation.hpp"

namespace abduce {

std::unique_ptr<Reasoner> make_reasoner(Program& program, std::optional<Aba> aba,
                                        std::optional<Theory> theory, Route route, Budget& budget) {
  const Phase phase(budget, "preparing", [&] {
    return fmt::format("{} predicates, {} clauses", program.predicates.size(), program.clauses.size());
  });
  if (theory) return theory_reasoner(program, std::move(*theory));
  if (aba && (route == Route::general_core || !is_flat(*aba))) return non_flat_reasoner(std::move(*aba));
  if (aba) {
    reduce_argumentation(program, *aba, budget);
    return std::make_unique<ProgramReasoner>(program, aba->numbered);
  }
  if (route == Route::general_core || program.declared().is_general())
    return general_program_reasoner(program);
  reduce_abduction(program, route == Route::conflicts ? DenialsAs::goal : DenialsAs::constraints);
  return std::make_unique<ProgramReasoner>(program);
}

}  // namespace abduce
