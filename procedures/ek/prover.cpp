#include "procedures/ek/prover.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/log.hpp"
#include "procedures/checker.hpp"
#include "procedures/ek/machine.hpp"

namespace abduce {
namespace {

/// Steps that the checker may spend on a grounding that might not end, beyond those of the derivation.
constexpr uint64_t checker_allowance = 200'000;

/// Runs a recording machine one step at a time, so that it stops when the trace is full.
ek::Machine::Status run_recorded(ek::Machine& machine, Budget& budget, uint64_t until,
                                 const ek::Script* script = nullptr) {
  while (budget.steps() < until && (script == nullptr || script->options.empty())) {
    if (machine.recorder().is_full()) {
      machine.recorder().trace().truncated = true;
      break;
    }
    if (const auto status = machine.run(1); status != ek::Machine::Status::paused) return status;
  }
  return ek::Machine::Status::paused;
}

class EkProver : public Prover {
 public:
  EkProver(Inquiry& inquiry, Budget& budget)
      : inquiry_(inquiry), budget_(budget), machine_(std::make_unique<ek::Machine>(inquiry, budget)) {}

  Procedure procedure() const override { return Procedure::ek; }
  std::string growing() const override { return machine_->growing(); }

  Status run(uint64_t steps, Outcome& /*outcome*/) override {
    if (!inquiry_.options.minimal) return advance(steps);
    // A derivation cannot tell that it is minimal, so all must be seen first.
    while (!all_seen_) {
      const Status status = advance(UINT64_MAX);
      all_seen_ = status == Status::finished;
      if (status == Status::answer) keep_if_minimal();
    }
    if (minimal_.empty()) return Status::finished;
    proof_ = std::move(minimal_.front());
    minimal_.erase(minimal_.begin());
    return Status::answer;
  }

  /// The machine is deterministic, so a second one that records takes the same steps.
  Trace trace(Budget& budget) override {
    ek::Machine replay(inquiry_, budget);
    replay.record();
    const uint64_t until = budget.steps() + steps_;
    try {
      while (run_recorded(replay, budget, until) == ek::Machine::Status::answer) continue;
    } catch (const Stopped& stop) {
      if (stop.reason == Reason::interrupted) throw;
      replay.recorder().trace().truncated = true;
    }
    if (!cause_.empty() && !replay.recorder().trace().truncated) replay.recorder().stopped(cause_);
    return std::move(replay.recorder().trace());
  }

 private:
  Status advance(uint64_t steps) {
    const uint64_t start = budget_.steps();
    auto status = ek::Machine::Status::paused;
    try {
      status = machine_->run(steps);
    } catch (const Stopped& stop) {
      steps_ += budget_.steps() - start - (stop.reason == Reason::step_limit ? 1 : 0);
      cause_ = stop.what();
      throw;
    }
    steps_ += budget_.steps() - start;
    cause_ = status == ek::Machine::Status::paused ? "its share of the limit is used up" : "";
    if (status == ek::Machine::Status::paused) return Status::paused;
    if (status == ek::Machine::Status::exhausted) return conclude();
    proof_ = {machine_->instance(), machine_->hypotheses()};
    if (std::ranges::count_if(proof_.hypotheses,
                              [&](Term atom) { return inquiry_.context.universe.absorb(atom); }) > 0) {
      machine_ = std::make_unique<ek::Machine>(inquiry_, budget_);
      checker_.reset();
      steps_ = 0;
      return Status::paused;
    }
    check();
    return Status::answer;
  }

  Status conclude() const {
    const Options& options = inquiry_.options;
    if (const auto& cut = machine_->first_cut()) throw Stopped(*cut);
    if (options.co3 == Co3::dung && options.loop_check) return Status::finished;
    throw Stopped(Reason::not_proved,
                  "no derivation is left, but only `--co3 dung` with the loop check can conclude no");
  }

  void check() {
    proof_.admissible = true;
    if (proof_.hypotheses.empty()) return;
    const bool unbounded =
        inquiry_.traits().unbounded || inquiry_.context.traits[inquiry_.program().denial].unbounded;
    if (!checker_) checker_ = std::make_unique<GroundingChecker>(inquiry_.context, budget_);
    try {
      const Report report =
          checker_->check(proof_.hypotheses, {}, unbounded ? checker_allowance + 20 * steps_ : 0);
      proof_.admissible = report.admissible;
      proof_.finding = report.objection;
    } catch (const Stopped& stop) {
      if (stop.reason == Reason::interrupted) throw;
      give_up_check(stop.what());
    } catch (const Error& error) {
      give_up_check(error.diagnostics[0].message);
    }
    const bool sound = inquiry_.options.co3 == Co3::dung || inquiry_.options.co3 == Co3::dung_strict;
    if (sound && proof_.admissible == false) throw failed_check("ek", proof_.finding);
  }

  void give_up_check(const std::string& why) {
    log_line("the checker gave up: {}", why);
    proof_.admissible.reset();
    checker_.reset();
  }

  void keep_if_minimal() {
    const auto abduced = [&](const Proof& proof) {
      std::set<Term> atoms;
      for (const Term atom : proof.hypotheses) {
        if (is_abduction(inquiry_.program(), atom)) atoms.insert(atom);
      }
      return atoms;
    };
    const auto covers = [&](const Proof& larger, const Proof& smaller) {
      return larger.instance == smaller.instance && std::ranges::includes(abduced(larger), abduced(smaller));
    };
    if (std::ranges::any_of(minimal_, [&](const Proof& kept) { return covers(proof_, kept); })) return;
    std::erase_if(minimal_, [&](const Proof& kept) { return covers(kept, proof_); });
    minimal_.push_back(proof_);
  }

  Inquiry& inquiry_;
  Budget& budget_;
  std::unique_ptr<ek::Machine> machine_;
  std::unique_ptr<GroundingChecker> checker_;
  uint64_t steps_ = 0;
  std::string cause_;  ///< of an early stop
  std::vector<Proof> minimal_;
  bool all_seen_ = false;
};

}  // namespace

std::unique_ptr<Prover> ek_prover(Inquiry& inquiry, Budget& budget) {
  return std::make_unique<EkProver>(inquiry, budget);
}

Position play(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget) {
  ek::Script script{moves};
  ek::Machine machine(inquiry, budget);
  machine.record(&script);
  const auto status = run_recorded(machine, budget, UINT64_MAX, &script);
  if (machine.recorder().is_full()) throw Stopped(Reason::step_limit, "this derivation is too long to play");
  return {std::move(machine.recorder().trace()), script.question, script.options,
          status == ek::Machine::Status::answer};
}

Verdict can_win(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget) {
  ek::Script script{moves, false};
  ek::Machine machine(inquiry, budget);
  machine.record(&script);
  const auto status = run_recorded(machine, budget, UINT64_MAX, &script);
  if (status == ek::Machine::Status::answer) return Verdict::yes;
  return status == ek::Machine::Status::exhausted && !machine.first_cut() ? Verdict::no : Verdict::unknown;
}

}  // namespace abduce
