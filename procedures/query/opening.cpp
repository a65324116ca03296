#include "procedures/query/opening.hpp"

#include <fmt/format.h>

namespace abduce {
namespace {

constexpr uint64_t modest_steps = 50'000;

}  // namespace

bool Opening::has_ranged_in_abducible() const {
  const Program& program = inquiry_.program();
  Universe& universe = inquiry_.context.universe;
  if (!universe.has_ranged()) return false;
  for (const PredicateId id : program.predicates.ids()) {
    if (program.predicates[id].role == Role::complement && universe.has_ranged_in(id)) return true;
  }
  return false;
}

void Opening::after_floundering(const Stopped& cause, const std::vector<Proof>& given) {
  floundering_ = cause;
  prover_ = constructive_prover(inquiry_, budget_, given);
  is_under_way_ = true;
}

void Opening::after_no() {
  prover_ = constructive_prover(inquiry_, budget_);
  is_under_way_ = true;
}

std::optional<Prover::Status> Opening::run_modestly(Prover& prover, Outcome& outcome) {
  try {
    if (const Prover::Status status = prover.run(modest_steps, outcome); status != Prover::Status::paused)
      return status;
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
  } catch (const InternalError&) {
    throw;
  } catch (const Error&) {  // in a clause that the named search did not reach
  }
  return std::nullopt;
}

bool Opening::overturns(Term instance) {
  if (!instance.is_ground()) return false;
  std::unique_ptr<Prover> opponent = opposing_prover(inquiry_, instance, budget_);
  Outcome own;
  const std::optional<Prover::Status> status = run_modestly(*opponent, own);
  if (status != Prover::Status::finished) {
    outcome_.domain = status && outcome_.domain != Domain::named ? Domain::open : Domain::named;
    return false;
  }
  if (!outcome_.domain) outcome_.domain = Domain::open;
  if (outcome_.verdict == Verdict::yes || has_spoken_) return true;
  outcome_.counterexample = own.counterexample;
  prover_ = std::move(opponent);
  has_spoken_ = true;
  return true;
}

bool Opening::advance() try {
  const std::optional<Prover::Status> status =
      floundering_ || has_spoken_ ? prover_->run(UINT64_MAX, outcome_) : run_modestly(*prover_, outcome_);
  outcome_.domain = status ? Domain::open : Domain::named;
  // A `no` that is only confirmed stays the named search's, with its derivation from the book.
  has_spoken_ = has_spoken_ || floundering_ || status == Prover::Status::answer;
  return status == Prover::Status::answer;
} catch (const Stopped& stop) {
  if (!floundering_ || has_spoken_ || stop.reason == Reason::interrupted) throw;
  throw Stopped(Reason::floundered,
                fmt::format("{}; with unnamed individuals, {}", floundering_->what(), stop.what()));
}

}  // namespace abduce
