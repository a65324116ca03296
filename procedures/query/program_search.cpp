#include "procedures/query/program_search.hpp"

#include <fmt/format.h>

#include <deque>
#include <set>

#include "engine/base/log.hpp"
#include "procedures/constructive/prover.hpp"
#include "procedures/ek/minimal.hpp"
#include "procedures/query/justification.hpp"
#include "procedures/query/reach.hpp"
#include "procedures/query/schedule.hpp"
#include "procedures/query/wording.hpp"

namespace abduce {
namespace {

constexpr size_t most_ranging_notes = 3;

class ProgramSearch : public Search {
 public:
  ProgramSearch(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings, Budget& budget)
      : plan_(plan_for(*inquiry)), budget_(budget) {
    if (is_logged(Verbosity::phases)) write_log(Verbosity::phases, "plan: " + plan_text(plan_, *inquiry));
    outcome_.diagnostics = std::move(warnings);
    inquiries_.push_back(std::move(inquiry));
    enter(0);
    if (stage().steps == nullptr) outcome_.domain = stage().domain;
  }

  Trace trace(View view, Budget& budget) override {
    return reasons().trace(
        view, [&]() -> const Dispute& { return dispute(budget); }, budget);
  }

 protected:
  Dispute make_dispute(Budget& budget) override {
    const Stage& author = answered_by_ ? *answered_in_ : stage();
    if (!author.runs_as_prolog || outcome_.verdict == Verdict::unknown)
      return reasons().dispute(View::proof, budget);
    return Dispute::saying(
        "There is no proof to show, since the result depends on when variables get their values. Ask about a "
        "goal without variables.");
  }

  std::optional<Answer> find_next() override {
    const Phase phase(budget_, "answering", [this, start = budget_.steps()] {
      return fmt::format("{} steps, the last by {}", budget_.steps() - start, name(last().procedure()));
    });
    try {
      const bool found = advance();
      take_notes();
      if (auto hint = found || answered_by_ ? std::nullopt : hint_at_abducibles(*inquiries_[0]))
        outcome_.diagnostics.push_back(std::move(*hint));
      return found ? std::optional(worded(inquiry(), proof_, outcome_)) : std::nullopt;
    } catch (const Stopped& stop) {
      take_notes();
      const bool at_limit = stop.reason == Reason::time_limit || stop.reason == Reason::memory_limit ||
                            stop.reason == Reason::step_limit;
      const std::string suspect = at_limit ? schedules_.back().growing() : "";
      if (suspect.empty()) throw;
      throw Stopped(stop.reason, fmt::format("{}; {} kept growing", stop.what(), suspect));
    }
  }

 private:
  const Stage& stage() const { return *plan_[place_]; }
  Inquiry& inquiry() { return *inquiries_.back(); }
  /// The prover whose word stands.
  Prover& last() { return opponent_ ? *opponent_ : deciding_->last(); }

  void enter(size_t place) {
    place_ = place;
    has_stage_answered_ = false;
    if (stage().runs_as_prolog) {
      take_notes();
      inquiries_.push_back(inquiry().as_one_evaluation());
      outcome_.domain.reset();
      outcome_.remarks.emplace_back(
          "the result depends on the order of the goals, so the query was run as Prolog runs it");
    }
    std::vector<Proof> given;
    for (const auto& [values, abduced] : explanations_)
      given.push_back({terms().make(terms().functor(inquiry().head()), *terms().as_list(values)), abduced});
    schedules_.emplace_back(
        stage(), inquiry(), budget_, outcome_, [this](Prover& prover) { return accept(prover); },
        std::move(given));
    if (deciding_ == nullptr || stage().runs_as_prolog || stage().follows == Ending::none)
      deciding_ = &schedules_.back();
  }

  /// False if no later stage waits for this ending.
  bool go_on_after(Ending ending) {
    for (size_t next = place_ + 1; next < plan_.size(); ++next) {
      if (plan_[next]->follows != ending) continue;
      enter(next);
      return true;
    }
    return false;
  }

  /// True when there is a new answer, and false when no more are known.
  bool advance() {
    while (true) {
      Schedule::Result result = Schedule::Result::undecided;
      try {
        const bool is_optional =
            ((stage().steps != nullptr || stage().is_second_opinion()) && !has_stage_answered_) ||
            stage().must_not_range;
        result = is_optional ? run_optionally() : schedules_.back().advance();
      } catch (const Stopped& stop) {
        if (stop.reason != Reason::floundered || !go_on_after(Ending::floundered))
          throw with_earlier_cause(stop);
        floundering_ = stop;
        continue;
      }
      note_result(result);
      if (result == Schedule::Result::answer) {
        if (!is_overturned()) return true;
        if (inquiry().head().is_ground()) return false;
      } else if (!go_on_after(ending_after(result))) {
        return false;
      }
    }
  }

  /// Whatever stops such a stage, an earlier or a later one has the word.
  Schedule::Result run_optionally() {
    Schedule::Result result = Schedule::Result::undecided;
    inquiry().context.universe.may_range = !stage().must_not_range;
    try_optional(
        [&] { result = schedules_.back().advance(stage().steps == nullptr ? 0 : stage().steps(inquiry())); });
    inquiry().context.universe.may_range = true;
    return result;
  }

  void note_result(Schedule::Result result) {
    if (result == Schedule::Result::undecided) return;
    if (stage().follows == Ending::open_no && result == Schedule::Result::answer && !has_stage_answered_) {
      outcome_.domain.reset();
      outcome_.counterexample.reset();
    }
    if (stage().domain) outcome_.domain = stage().domain;
    // A `no` that is only confirmed stays the earlier stage's, with its derivation from the book.
    if (result == Schedule::Result::answer || !stage().is_second_opinion()) deciding_ = &schedules_.back();
    has_stage_answered_ = has_stage_answered_ || result == Schedule::Result::answer;
  }

  bool is_in_doubt() { return stage().is_in_doubt != nullptr && stage().is_in_doubt(inquiry()); }

  Ending ending_after(Schedule::Result result) {
    if (result == Schedule::Result::undecided) return Ending::none;
    if (answered_by_ != nullptr || !is_in_doubt()) return Ending::settled;
    return stage().domain == Domain::open ? Ending::open_no
           : inquiry().is_skeptical()     ? Ending::settled
                                          : Ending::named_no;
  }

  Stopped with_earlier_cause(const Stopped& stop) const {
    if (!floundering_ || has_stage_answered_ || stage().runs_as_prolog || stop.reason == Reason::interrupted)
      return stop;
    return {Reason::floundered,
            fmt::format("{}; with {}, {}", floundering_->what(), stage().name, stop.what())};
  }

  /// A skeptical answer in doubt is dropped if a modest search finds an extension, with unnamed individuals,
  /// that lacks it. Otherwise it becomes the last answer.
  bool is_overturned() {
    Prover& author = schedules_.back().last();
    const Term instance = author.proof().instance;
    if (inquiry().is_skeptical() && instance.is_ground() && stage().domain != Domain::open && is_in_doubt()) {
      std::unique_ptr<Prover> opponent = opposing_prover(inquiry(), instance, budget_);
      Outcome against;
      Prover::Status status = Prover::Status::paused;
      try_optional([&] { status = opponent->run(modest_steps, against); });
      if (status == Prover::Status::paused) outcome_.domain = Domain::named;
      if (!outcome_.domain) outcome_.domain = Domain::open;
      if (status == Prover::Status::finished) {
        outcome_.vacuous = false;
        if (answered_by_ != nullptr || opponent_) return true;
        outcome_.counterexample = against.counterexample;
        opponent_ = std::move(opponent);
        return true;
      }
    }
    answered_by_ = schedules_.back().share_last();
    answered_in_ = &stage();
    answered_inquiry_ = &inquiry();
    proof_ = author.proof();
    outcome_.procedure = author.procedure();
    return false;
  }

  /// No answer is given twice.
  bool accept(Prover& prover) {
    const Proof& proof = prover.proof();
    // An answer with constraints has been compared with the others by its prover.
    if (!proof.constraints.empty()) return true;
    const std::vector<Term> arguments(terms().arguments(proof.instance).begin(),
                                      terms().arguments(proof.instance).end());
    const Term values = terms().list(arguments);
    const bool is_new = explanations_.emplace(values, abduced_atoms(inquiry().program(), proof)).second;
    if (!prover.tells_derivations_apart()) return is_new;
    std::vector<Term> hypotheses = proof.hypotheses;
    std::sort(hypotheses.begin(), hypotheses.end());
    return derivations_.emplace(values, std::move(hypotheses)).second &&
           (is_new || answered_by_.get() == &prover);
  }

  void take_notes() {
    const Program& program = inquiry().program();
    if (!outcome_.domain && inquiry().context.universe.has_ranged()) outcome_.domain = Domain::named;
    const bool expects_prolog = program.conventions.expects_fixed_order && !program.has_abducibles &&
                                !program.conventions.has(Vocabulary::finite_domains) &&
                                !program.conventions.has(Vocabulary::rationals);
    if (outcome_.domain && expects_prolog && !std::exchange(has_warned_of_prolog_, true)) {
      outcome_.diagnostics.push_back({Severity::warning,
                                      "a `not` or a test has waited for an unbound variable; Prolog does not "
                                      "wait, and may answer otherwise"});
    }
    if (answered_by_ == nullptr) outcome_.procedure = last().procedure();
    if (inquiry().options.is_variant_of_ek() && outcome_.procedure != Procedure::ek &&
        !std::exchange(has_warned_of_variant_, true))
      outcome_.diagnostics.push_back(
          {Severity::warning, "--co3 and --loop-check have no effect, since `ek` does not answer this"});
    // What has ranged is of no interest once the open domain has the word.
    for (Diagnostic& note : inquiry().context.universe.take_notes()) {
      const bool matters = outcome_.domain != Domain::open && ++ranging_notes_ <= most_ranging_notes;
      (matters ? outcome_.diagnostics : outcome_.asides).push_back(std::move(note));
    }
    for (Diagnostic& note : inquiry().context.take_notes()) outcome_.diagnostics.push_back(std::move(note));
  }

  Terms& terms() { return inquiry().program().terms; }

  Justification reasons() {
    // Where nothing was concluded, a derivation shows more than a grounding that did not end.
    const bool is_undecided = outcome_.verdict == Verdict::unknown && !opponent_;
    if (answered_by_) return {*answered_inquiry_, outcome_, proof_, *answered_by_};
    return {inquiry(), outcome_, proof_, is_undecided ? deciding_->first() : last()};
  }

  Plan plan_;
  Budget& budget_;
  size_t place_ = 0;  ///< of the present stage
  std::vector<std::unique_ptr<Inquiry>> inquiries_;
  std::deque<Schedule> schedules_;  ///< of the stages so far
  Schedule* deciding_ = nullptr;    ///< the last of them whose result counts
  bool has_stage_answered_ = false;
  std::optional<Stopped> floundering_;  ///< of an earlier stage
  std::unique_ptr<Prover> opponent_;    ///< that has overturned the first skeptical answer
  // The last answer. It may be of an earlier stage, and its schedule may have started that prover anew since.
  std::shared_ptr<Prover> answered_by_;
  const Stage* answered_in_ = nullptr;
  Inquiry* answered_inquiry_ = nullptr;
  Proof proof_;
  size_t ranging_notes_ = 0;
  bool has_warned_of_prolog_ = false;
  bool has_warned_of_variant_ = false;
  // The answers so far, each as its list of values.
  std::set<std::pair<Term, std::vector<Term>>> derivations_;   ///< with their hypotheses
  std::set<std::pair<Term, std::vector<Term>>> explanations_;  ///< with their abduced atoms
};

}  // namespace

std::unique_ptr<Search> program_search(std::unique_ptr<Inquiry> inquiry, std::vector<Diagnostic> warnings,
                                       Budget& budget) {
  return std::make_unique<ProgramSearch>(std::move(inquiry), std::move(warnings), budget);
}

}  // namespace abduce
