#include "procedures/query/plan.hpp"

#include "procedures/ek/prover.hpp"
#include "procedures/ptree/prover.hpp"
#include "procedures/solver/prover.hpp"

namespace abduce {
namespace {

/// Then every semantics and mode asks the same as `ek` does, and `ek` can stand in for the solver.
bool has_one_extension(const Inquiry& inquiry) {
  const Semantics semantics = inquiry.semantics();
  if (inquiry.program().has_hard_denials() || inquiry.traits().unstratified) return false;
  if (!always_has_extension(semantics)) return inquiry.context.shared.on_odd_loops.empty();
  return !inquiry.traits().hypothetical || extends_well_founded(semantics);
}

}  // namespace

Plan plan_for(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  const bool derivable = !inquiry.is_skeptical() && follows_admissibility(inquiry.semantics());
  const bool textbook_variant = options.co3 != Co3::dung || !options.loop_check;
  if (options.procedure == Procedure::ptree) {
    if (inquiry.semantics() != Semantics::preferred || !inquiry.is_skeptical())
      throw Error(
          "the procedure `ptree` answers skeptical queries under `preferred`; for others use `solver`");
    return {ptree_prover};
  }
  if (options.procedure == Procedure::ek ||
      (options.procedure == Procedure::automatic && textbook_variant && derivable)) {
    if (!derivable) {
      throw Error(
          "the procedure `ek` answers credulous queries under `preferred`, `admissible` and `complete`; "
          "for others use `solver`");
    }
    return {ek_prover};
  }
  const bool textbook =
      options.procedure == Procedure::automatic && !options.minimal && !options.witness && !textbook_variant;
  if (textbook && (derivable || has_one_extension(inquiry))) return {solver_prover, ek_prover, derivable};
  return {solver_prover};
}

}  // namespace abduce
