#include <array>

#include "procedures/logics/logics.hpp"
#include "procedures/logics/theory_builder.hpp"
#include "procedures/logics/theory_syntax.hpp"

namespace abduce {
namespace {

struct TheoryLogic {
  const char* subject;
  Semantics standard;
  Mode mode;
  void (*map)(logics::TheoryBuilder&);
};

/// In the order of Logic.
constexpr std::array<TheoryLogic, 5> theory_logics{{
    {"Theorist", Semantics::naive, Mode::credulous, logics::map_theorist},
    {"default logic", Semantics::stable, Mode::credulous, logics::map_default_logic},
    {"circumscription", Semantics::naive, Mode::skeptical, logics::map_circumscription},
    {"autoepistemic logic", Semantics::stable, Mode::credulous, logics::map_autoepistemic},
    {"modal logic", Semantics::stable, Mode::credulous, logics::map_modal},
}};

}  // namespace

std::unique_ptr<Reasoner> theory_reasoner(Program& program, Theory theory) {
  const TheoryLogic& logic = theory_logics.at(static_cast<size_t>(theory.logic));
  std::vector<Term> constants = logics::check_theory(program, theory);
  auto build = [&program, &logic, theory = std::move(theory), constants = std::move(constants)](
                   const logics::Question& question, Budget& budget) {
    logics::TheoryBuilder builder(program, theory, constants, question, budget);
    logic.map(builder);
    return builder.finish();
  };
  return logics::framework_reasoner(
      program,
      {.subject = logic.subject, .standard = logic.standard, .mode = logic.mode, .build = std::move(build)});
}

}  // namespace abduce
