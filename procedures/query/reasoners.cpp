#include "procedures/query/reasoners.hpp"

#include "procedures/logics/logics.hpp"
#include "procedures/query/program_reasoner.hpp"
#include "procedures/reductions/abduction.hpp"
#include "procedures/reductions/argumentation.hpp"

namespace abduce {

std::unique_ptr<Reasoner> make_reasoner(Program& program, std::optional<Aba> aba,
                                        std::optional<Theory> theory, Budget& budget) {
  if (theory) return theory_reasoner(program, std::move(*theory));
  if (aba && !is_flat(*aba)) return non_flat_reasoner(program, std::move(*aba));
  if (aba) {
    reduce_argumentation(program, *aba, budget);
    return std::make_unique<ProgramReasoner>(program, aba->numbered);
  }
  if (!program.general_rules.empty() || !program.hypotheses.empty() || !program.priorities.empty()) {
    return general_program_reasoner(program);
  }
  reduce_abduction(program);
  return std::make_unique<ProgramReasoner>(program);
}

}  // namespace abduce
