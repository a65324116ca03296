#include "procedures/query/program_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/log.hpp"
#include "procedures/ek/minimal.hpp"
#include "procedures/query/account.hpp"
#include "procedures/query/opening.hpp"
#include "procedures/query/schedule.hpp"
#include "procedures/query/wording.hpp"

namespace abduce {
namespace {

class ProgramSearch : public Search {
 public:
  ProgramSearch(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings, Budget& budget)
      : inquiry_(std::move(inquiry)),
        budget_(budget),
        schedule_(plan_for(*inquiry_), *inquiry_, budget, outcome_,
                  [this](Prover& prover) { return accept(prover); }) {
    outcome_.diagnostics = std::move(warnings);
    if (is_open_from_the_start(*inquiry_)) outcome_.domain = Domain::open;
  }

  Trace trace(View view, Budget& budget) override { return account().trace(view, budget); }
  std::vector<std::string> explain(Budget& budget) override { return account().explain(budget); }

 protected:
  std::optional<Answer> find_next() override {
    const Phase phase(budget_, "answering", [this, start = budget_.steps()] {
      return fmt::format("{} steps, the last by {}", budget_.steps() - start, name(last().procedure()));
    });
    const auto keep_notes = [&] {
      if (!outcome_.domain && inquiry_->context.universe.has_ranged()) outcome_.domain = Domain::named;
      if (outcome_.domain && program_.is_prolog && !program_.has_abducibles && !program_.uses_clpfd &&
          !std::exchange(has_warned_of_prolog_, true)) {
        outcome_.diagnostics.push_back({Severity::warning,
                                        "a `not` or a test has waited for an unbound variable; Prolog does "
                                        "not wait, and may answer otherwise"});
      }
      if (answered_by_ == nullptr) outcome_.procedure = last().procedure();
      for (Diagnostic& note : inquiry_->context.take_notes()) outcome_.diagnostics.push_back(std::move(note));
    };
    try {
      const bool found = advance();
      keep_notes();
      if (!found) finish();
      return found ? std::optional(worded(*inquiry_, proof_, outcome_)) : std::nullopt;
    } catch (const Stopped& stop) {
      keep_notes();
      const bool at_limit = stop.reason == Reason::time_limit || stop.reason == Reason::memory_limit ||
                            stop.reason == Reason::step_limit;
      const std::string suspect = at_limit ? schedule_.growing() : "";
      if (suspect.empty()) throw;
      throw Stopped(stop.reason, fmt::format("{}; {} kept growing", stop.what(), suspect));
    }
  }

 private:
  Prover& last() { return opening_.speaker() != nullptr ? *opening_.speaker() : schedule_.last(); }

  /// The named answers come first. The open search follows only if they leave something in doubt.
  bool advance() {
    if (!opening_.is_under_way()) {
      try {
        if (advance_named()) return true;
        if (answered_by_ != nullptr || inquiry_->is_skeptical() || !may_open_later(*inquiry_) ||
            !opening_.has_ranged_in_abducible())
          return false;
        opening_.after_no();
      } catch (const Stopped& stop) {
        if (stop.reason != Reason::floundered || !may_open_later(*inquiry_)) throw;
        std::vector<Proof> given;
        for (const auto& [instance, abduced] : explanations_) given.push_back({instance, abduced});
        opening_.after_floundering(stop, given);
      }
    }
    while (opening_.advance()) {
      if (accept(*opening_.speaker())) return true;
    }
    return false;
  }

  /// A skeptical answer is only taken if no extension with unnamed individuals is found to lack it.
  bool advance_named() {
    Prover* earlier = answered_by_;
    const Proof kept = proof_;
    while (schedule_.advance()) {
      const bool in_doubt =
          inquiry_->is_skeptical() && may_open_later(*inquiry_) && opening_.has_ranged_in_abducible();
      if (!in_doubt || !opening_.overturns(proof_.instance)) return true;
      answered_by_ = earlier;
      proof_ = kept;
      outcome_.vacuous = false;
      if (inquiry_->head().is_ground()) break;
    }
    return false;
  }

  void finish() {
    if (answered_by_ != nullptr || last().procedure() == Procedure::constructive) return;
    if (inquiry_->semantics() == Semantics::well_founded && inquiry_->head().is_ground() && !outcome_.truth)
      outcome_.truth = Truth::no;
    if (inquiry_->is_skeptical() && last().procedure() == Procedure::ek && !inquiry_->options.terse)
      outcome_.counterexample = Extension{.partial = true};
  }

  /// No answer is given twice. Other hypotheses make an answer new only as a further derivation by `ek`, and
  /// not where abducibles tell the answers apart.
  bool accept(Prover& prover) {
    const Proof& proof = prover.proof();
    // The constructive procedure compares answers with constraints itself.
    const bool new_explanation = !proof.constraints.empty() ||
                                 explanations_.emplace(proof.instance, abduced_atoms(program_, proof)).second;
    if (prover.procedure() == Procedure::ek && !inquiry_->is_skeptical() && !program_.has_abducibles) {
      std::vector<Term> all = proof.hypotheses;
      std::sort(all.begin(), all.end());
      if (!derivations_.emplace(proof.instance, std::move(all)).second) return false;
      if (!new_explanation && answered_by_ != &prover) return false;
    } else if (!new_explanation) {
      return false;
    }
    answered_by_ = &prover;
    proof_ = proof;
    outcome_.procedure = prover.procedure();
    if (inquiry_->semantics() == Semantics::well_founded && inquiry_->head().is_ground() && !outcome_.truth)
      outcome_.truth = Truth::yes;
    return true;
  }

  Account account() {
    // Where nothing was concluded, a derivation shows more than a grounding that did not end.
    const bool is_undecided = outcome_.verdict == Verdict::unknown && opening_.speaker() == nullptr;
    return {*inquiry_, outcome_, proof_,
            answered_by_ != nullptr ? *answered_by_
            : is_undecided          ? schedule_.opener()
                                    : last()};
  }

  std::unique_ptr<Inquiry> inquiry_;
  Budget& budget_;
  Program& program_ = inquiry_->program();
  Schedule schedule_;
  Opening opening_{*inquiry_, budget_, outcome_};
  Prover* answered_by_ = nullptr;
  Proof proof_;
  bool has_warned_of_prolog_ = false;
  std::set<std::pair<Term, std::vector<Term>>> derivations_;
  std::set<std::pair<Term, std::vector<Term>>> explanations_;
};

}  // namespace

std::unique_ptr<Search> program_search(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings,
                                       Budget& budget) {
  return std::make_unique<ProgramSearch>(std::move(inquiry), std::move(warnings), budget);
}

}  // namespace abduce
