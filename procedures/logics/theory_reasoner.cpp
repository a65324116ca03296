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

TheoryLogic theory_logic(Logic logic) {
  switch (logic) {
    case Logic::theorist: return {"Theorist", Semantics::naive, Mode::credulous, logics::map_theorist};
    case Logic::default_logic:
      return {"default logic", Semantics::stable, Mode::credulous, logics::map_default_logic};
    case Logic::circumscription:
      return {"circumscription", Semantics::naive, Mode::skeptical, logics::map_circumscription};
    case Logic::autoepistemic:
      return {"autoepistemic logic", Semantics::stable, Mode::credulous, logics::map_autoepistemic};
    case Logic::modal: break;
  }
  return {"modal logic", Semantics::stable, Mode::credulous, logics::map_modal};
}

}  // namespace

std::unique_ptr<Reasoner> theory_reasoner(Program& program, Theory theory) {
  const TheoryLogic logic = theory_logic(theory.logic);
  std::vector<Term> constants = logics::check_theory(program, theory);
  auto build = [logic, theory = std::move(theory), constants = std::move(constants)](
                   Program& scope, const logics::Question& question, Budget& budget) {
    logics::TheoryBuilder builder(scope, theory, constants, question, budget);
    logic.map(builder);
    return builder.finish();
  };
  return logics::framework_reasoner(
      {.subject = logic.subject, .standard = logic.standard, .mode = logic.mode, .build = std::move(build)});
}

}  // namespace abduce
