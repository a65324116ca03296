#include "procedures/ek/prover.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "procedures/core/answer_check.hpp"
#include "procedures/ek/game.hpp"
#include "procedures/ek/machine.hpp"
#include "procedures/ek/minimal.hpp"

namespace abduce {
namespace {

class EkProver : public Prover {
 public:
  EkProver(Inquiry& inquiry, Budget& budget)
      : inquiry_(inquiry), budget_(budget), machine_(std::make_unique<ek::Machine>(inquiry, budget)) {}

  Procedure procedure() const override { return Procedure::ek; }
  std::string growing() const override { return machine_->growing(); }

  bool tells_derivations_apart() const override {
    return !inquiry_.is_skeptical() && !inquiry_.program().has_abducibles;
  }

  /// A plan gives `ek` other questions than its own only if there is one extension, which a derivation speaks
  /// for.
  Status run(uint64_t steps, Outcome& outcome) override {
    const Status status = inquiry_.options.minimal ? next_minimal() : advance(steps);
    if (status == Status::finished) require_no_fault();
    if (status == Status::paused || outcome.verdict == Verdict::yes) return status;
    const bool holds = status == Status::answer;
    if (inquiry_.semantics() == Semantics::well_founded && inquiry_.head().is_ground() && !outcome.truth)
      outcome.truth = holds ? Truth::yes : Truth::no;
    if (!holds && inquiry_.is_skeptical() && !inquiry_.options.terse)
      outcome.counterexample = Extension{.partial = true};
    return status;
  }

  bool goes_straight_on() const override { return machine_->goes_straight_on(); }

  /// The machine is deterministic, so a second one that records takes the same steps.
  Record record(View view, Budget& budget) override {
    ek::Machine replay(inquiry_, budget, known_at_start_);
    replay.record(view);
    const uint64_t until = budget.steps() + steps_;
    try {
      while (replay.run_recorded(until) == ek::Machine::Status::answer) continue;
    } catch (const Stopped& stop) {
      if (stop.reason == Reason::interrupted) throw;
      replay.recorder().trace().truncated = true;
    }
    if (!cause_.empty() && !replay.recorder().trace().truncated) replay.recorder().stopped(cause_);
    return replay.recorder().finish();
  }

 private:
  Status next_minimal() {
    // A derivation cannot tell that it is minimal, so all must be seen first.
    if (!minimal_) {
      MinimalProofs all(inquiry_, budget_);
      for (Status status = Status::paused; status != Status::finished;) {
        status = advance(UINT64_MAX);
        if (status == Status::answer) all.add(proof_);
      }
      require_no_fault();
      minimal_ = all.take();
      std::reverse(minimal_->begin(), minimal_->end());
    }
    if (minimal_->empty()) return Status::finished;
    proof_ = std::move(minimal_->back());
    minimal_->pop_back();
    return Status::answer;
  }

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
    if (machine_->missed_attacks()) {
      known_at_start_ = machine_->assumed_numbers().unused();
      machine_ = std::make_unique<ek::Machine>(inquiry_, budget_, known_at_start_);
      steps_ = 0;
      return Status::paused;
    }
    Proof found{machine_->instance(), machine_->hypotheses()};
    std::vector<Term> abduced = abduced_atoms(inquiry_.program(), found);
    if (const auto fault = machine_->fault()) {
      faulty_.try_emplace({found.instance, std::move(abduced)}, *fault);
      return Status::paused;
    }
    proved_[found.instance].insert(std::move(abduced));
    proof_ = std::move(found);
    check();
    return Status::answer;
  }

  /// A fault is an error if the answers would be different had it held.
  void require_no_fault() const {
    for (const auto& [answer, fault] : faulty_) {
      const auto known = proved_.find(answer.first);
      const auto needs_no_more = [&, &more = answer.second](const std::vector<Term>& abduced) {
        return std::includes(more.begin(), more.end(), abduced.begin(), abduced.end());
      };
      if (known == proved_.end() || std::none_of(known->second.begin(), known->second.end(), needs_no_more))
        throw fault.error(inquiry_.program());
    }
  }

  Status conclude() const {
    const Options& options = inquiry_.options;
    if (!machine_->first_cut() && options.co3 == Co3::dung && options.loop_check) return Status::finished;
    require_no_fault();
    throw machine_->first_cut().value_or(
        Stopped(Reason::not_proved,
                "no derivation is left, but only `--co3 dung` with the loop check can conclude no"));
  }

  void check() {
    proof_.admissible = true;
    if (proof_.hypotheses.empty()) return;
    if (!check_) check_.emplace(inquiry_, budget_);
    const std::optional<Report> report = (*check_)(proof_.hypotheses, {}, steps_);
    proof_.admissible = report ? std::optional(report->admissible) : std::nullopt;
    if (report) proof_.finding = report->objection;
    const bool sound = inquiry_.options.co3 == Co3::dung || inquiry_.options.co3 == Co3::dung_strict;
    if (sound && proof_.admissible == false) throw failed_check("ek", proof_.finding);
  }

  Inquiry& inquiry_;
  Budget& budget_;
  std::unique_ptr<ek::Machine> machine_;
  ek::AssumedNumbers known_at_start_;
  std::optional<AnswerCheck> check_;
  uint64_t steps_ = 0;
  std::string cause_;                                           ///< of an early stop
  std::map<Term, std::set<std::vector<Term>>> proved_;          ///< the explanations of each instance
  std::map<std::pair<Term, std::vector<Term>>, Fault> faulty_;  ///< those that rest on a fault
  std::optional<std::vector<Proof>> minimal_;                   ///< those yet to be given, the next one last
};

std::string_view objection_of_ek(const Inquiry& inquiry) {
  if (!inquiry.is_skeptical() && follows_admissibility(inquiry.semantics()))
    return objection_of_derivations(inquiry);
  return "the procedure `ek` answers credulous queries under `preferred`, `admissible` and `complete`; for "
         "others "
         "use `solver`";
}

}  // namespace

const Method ek_method{.procedure = Procedure::ek,
                       .start = start_prover<EkProver>,
                       .objection = objection_of_ek,
                       .play = ek::play,
                       .can_win = ek::can_win};

}  // namespace abduce
