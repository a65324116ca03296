#include "procedures/query/plan.hpp"

#include "procedures/constructive/prover.hpp"
#include "procedures/ek/prover.hpp"
#include "procedures/ptree/prover.hpp"
#include "procedures/query/prolog_search.hpp"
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

std::unique_ptr<Prover> open_prover(Inquiry& inquiry, Budget& budget) {
  return constructive_prover(inquiry, budget);
}

/// The constructive procedure as a stand-in for the others. It gives up where its result might not be theirs.
/// With function symbols they have no result there, since they flounder.
class Latecomer : public Prover {
 public:
  Latecomer(Inquiry& inquiry, Budget& budget)
      : inquiry_(inquiry), inner_(constructive_prover(inquiry, budget)) {}

  Procedure procedure() const override { return Procedure::constructive; }
  std::string growing() const override { return ""; }
  Record record(View view, Budget& budget) override { return inner_->record(view, budget); }

  Status run(uint64_t steps, Outcome& outcome) override {
    Outcome own = outcome;
    const Status status = inner_->run(steps, own);
    if (inner_->has_needed_open_domain()) {
      if (!may_open_later(inquiry_) || !inquiry_.context.universe.has_function_symbols())
        throw Stopped(Reason::floundered, "the result may depend on the domain");
      if (status != Status::paused) own.domain = Domain::open;
    }
    outcome = std::move(own);
    proof_ = inner_->proof();
    return status;
  }

 private:
  Inquiry& inquiry_;
  std::unique_ptr<ConstructiveProver> inner_;
};

std::unique_ptr<Prover> latecomer(Inquiry& inquiry, Budget& budget) {
  return std::make_unique<Latecomer>(inquiry, budget);
}

}  // namespace

bool is_open_from_the_start(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  const bool constrained =
      inquiry.traits().constrained || inquiry.context.traits[inquiry.program().denial].constrained;
  return options.domain == Domain::open || options.procedure == Procedure::constructive ||
         (constrained && options.domain == Domain::automatic && options.procedure == Procedure::automatic);
}

bool may_open_later(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  return options.domain == Domain::automatic && options.procedure == Procedure::automatic &&
         options.co3 == Co3::dung && options.loop_check && !options.witness && !inquiry.needs_solver() &&
         !may_run_as_prolog(inquiry) && !is_open_from_the_start(inquiry);
}

Plan plan_for(const Inquiry& inquiry) {
  const Options& options = inquiry.options;
  if (inquiry.needs_solver()) {
    if ((options.procedure != Procedure::automatic && options.procedure != Procedure::solver) ||
        options.domain == Domain::open)
      throw Error(
          "only the procedure `solver` can compare costs or work out large aggregates; leave out --procedure "
          "and --domain");
    return {solver_prover};
  }
  if (is_open_from_the_start(inquiry)) {
    if (options.domain == Domain::named)
      throw Error("the procedure `constructive` is for the open domain; leave out --domain named");
    if (options.procedure != Procedure::automatic && options.procedure != Procedure::constructive)
      throw Error("only the procedure `constructive` reasons about the open domain; leave out --procedure");
    return {open_prover};
  }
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
  const bool textbook = options.procedure == Procedure::automatic && !options.minimal && !options.witness &&
                        !textbook_variant && !inquiry.program().has_aggregates;
  const Plan::Maker late =
      textbook && inquiry.may_be_endless() && !inquiry.traits().evaluates ? latecomer : nullptr;
  if (textbook && (derivable || has_one_extension(inquiry)))
    return {solver_prover, ek_prover, derivable, late};
  return {.host = solver_prover, .latecomer = late};
}

}  // namespace abduce
