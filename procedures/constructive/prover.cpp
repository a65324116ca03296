#include "procedures/constructive/prover.hpp"

#include <fmt/format.h>

#include "engine/program/decimals.hpp"
#include "engine/program/names.hpp"
#include "engine/resolution/call_patterns.hpp"
#include "procedures/constructive/deepening.hpp"
#include "procedures/constructive/recorder.hpp"
#include "procedures/core/answer_check.hpp"

namespace abduce {
namespace {

using constructive::Deepening;
using constructive::Defence;
using constructive::Problem;

/// Steps that one of two searches takes before the other has its turn.
constexpr uint64_t steps_in_a_turn = 256;
constexpr uint64_t steps_to_tell_truth = 50'000;
constexpr uint64_t steps_to_judge_a_game = 100'000;

/// Without odd loops every preferred extension is stable (Dung's theorem 7), even in an infinite program.
bool has_total_extensions(Inquiry& inquiry) {
  SharedAnalysis& shared = inquiry.context.shared;
  Budget unlimited({0, 0, 0, 0});
  if (shared.may_lack_stable_extension && !std::exchange(shared.has_looked_closer, true))
    shared.may_lack_stable_extension = !are_odd_loops_only_apparent(inquiry.context, unlimited);
  return !shared.may_lack_stable_extension;
}

/// The derivation has been checked on a ground case of the answer. Here the checker sees whether that case is
/// admissible, over the named individuals and its own.
Proof verified(Inquiry& inquiry, const constructive::Explanation& explanation, Budget& budget) {
  Proof proof = explanation.proof;
  if (!proof.example) return proof;
  std::optional<Report> report = Report();
  if (const std::vector<Term>& hypotheses = proof.example->hypotheses; !hypotheses.empty()) {
    Inquiry own = inquiry_about(inquiry, *proof.example);
    report = AnswerCheck(own, budget)(hypotheses, {}, budget.steps());
  }
  if (report && !report->admissible) {
    // Without an individual, the checker may see a conflict that is none. Without a hypothesis, it may not.
    const auto [lacks_individuals, lacks_hypotheses] = explanation.unlisted;
    if (!lacks_individuals && !(lacks_hypotheses && report->conflict_free))
      throw failed_check("constructive", report->objection);
  }
  if (report && report->admissible) proof.admissible = true;
  return proof;
}

/// The program's own decimals make it one about rationals, unless the user has said otherwise. A query's do
/// not.
void warn_of_decimals(Inquiry& inquiry) {
  const Program& program = inquiry.program();
  if (program.numbers != Numbers::integer) return;
  const DecimalUse use = use_of_decimals(program);
  if (use.in_arithmetic == none<LiteralId>) return;
  const Literal& literal = program.literals[use.in_arithmetic];
  if (literal.clause != inquiry.query.clause || literal.atom.is_ground()) return;
  inquiry.context.notes.push_back(program.sources.at(
      literal.location, Severity::warning,
      "an unbound number is an integer in this program; --numbers rational lets it be a fraction"));
}

class Constructing : public Prover {
 public:
  /// With an `instance`, only its opposite is looked for.
  Constructing(Inquiry& inquiry, Budget& budget, Term instance = {}) : inquiry_(inquiry), budget_(budget) {
    if (!instance) warn_of_decimals(inquiry);
    const Semantics semantics = inquiry.semantics();
    const bool by_admissibility = follows_admissibility(semantics) || semantics == Semantics::stable;
    const Term opposed = instance || !inquiry.head().is_ground() ? instance : inquiry.head();
    if (inquiry.is_skeptical() && by_admissibility && opposed)
      against_.emplace(inquiry.context, Problem{inquiry.query, opposed}, budget);
    if (!inquiry.is_skeptical() && by_admissibility) {
      direct_.emplace(inquiry.context, Problem{.query = inquiry.query, .minimal = inquiry.options.minimal},
                      budget);
    } else if (!instance && extends_well_founded(semantics)) {
      is_well_founded_ = true;
      direct_.emplace(inquiry.context,
                      Problem{inquiry.query, {}, Defence::well_founded, !inquiry.is_skeptical()}, budget);
    }
    opposed_ = opposed;
  }

  Procedure procedure() const override { return Procedure::constructive; }
  std::string growing() const override { return ""; }
  void take_as_given(const Proof& proof) override {
    given_.push_back(proof);
    if (direct_) direct_->take_as_given(proof);
  }
  bool has_needed_open_domain() const override {
    return has_needed_open_domain_ || (direct_ && direct_->has_needed_open_domain()) ||
           (against_ && against_->has_needed_open_domain());
  }

  Status run(uint64_t steps, Outcome& outcome) override {
    for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps && !is_settled_;) {
      if ((!direct_ || direct_stop_) && (!against_ || against_stop_))
        throw Stopped(direct_stop_ && direct_stop_->reason == Reason::floundered
                          ? *direct_stop_
                          : against_stop_.value_or(direct_stop_.value_or(beyond_reach())));
      const uint64_t turn = std::min(steps, budget_.turn(steps_in_a_turn));
      Status status = Status::paused;
      if (direct_ && !direct_stop_)
        status = attempt(direct_stop_, [&] { return run_direct(*direct_, turn, outcome); });
      if (status == Status::paused && against_ && !against_stop_)
        status = attempt(against_stop_, [&] { return run_against(*against_, turn, outcome); });
      if (status != Status::paused) return status;
    }
    return is_settled_ ? Status::finished : Status::paused;
  }

  Record record(View view, Budget& budget) override {
    if (against_ && (is_settled_by_opposite_ || !direct_)) return against_->trace(view, budget);
    return direct_ ? Record(direct_->trace(view, budget)) : ModelView();
  }

 private:
  Stopped beyond_reach() const {
    return {Reason::not_proved,
            fmt::format("no derivation settles this {} query under `{}`",
                        inquiry_.is_skeptical() ? "skeptical" : "credulous", name(inquiry_.semantics()))};
  }

  /// One of two searches may give up while the other goes on.
  template <class Search>
  static Status attempt(std::optional<Stopped>& gave_up, Search search) try {
    return search();
  } catch (const Stopped& stop) {
    if (stop.reason != Reason::floundered && stop.reason != Reason::not_proved) throw;
    gave_up = stop;
    return Status::paused;
  }

  /// An admissible explanation may be in no stable extension if there is an odd loop. The search that sees to
  /// that is harder, so it starts only once there is one.
  bool starts_again_for_stability(std::optional<Deepening>& search) {
    if (inquiry_.semantics() != Semantics::stable || has_total_extensions(inquiry_) || !search ||
        search->problem().must_be_stable)
      return false;
    Problem problem = search->problem();
    problem.must_be_stable = true;
    has_needed_open_domain_ = has_needed_open_domain();
    search.emplace(inquiry_.context, problem, budget_);
    for (const Proof& proof : problem.opposite_of ? std::vector<Proof>() : given_)
      search->take_as_given(proof);
    return true;
  }

  Status run_direct(Deepening& search, uint64_t steps, Outcome& outcome) {
    const Deepening::Status status = search.run(steps);
    if (status == Deepening::Status::paused) return Status::paused;
    const Semantics semantics = inquiry_.semantics();
    if (status == Deepening::Status::finished) {
      const bool is_the_question =
          semantics == Semantics::well_founded && !inquiry_.program().has_hard_denials();
      const bool is_stratified = !inquiry_.traits().reaches.has(Feature::unstratified) &&
                                 !inquiry_.program().has_hard_denials() &&
                                 (always_has_extension(semantics) || has_total_extensions(inquiry_));
      if (is_well_founded_ && !is_the_question && !is_stratified) throw beyond_reach();
      is_settled_ = true;
      if (is_the_question && inquiry_.head().is_ground() && !search.has_answered())
        outcome.truth = truth_of_failure();
      return Status::finished;
    }
    if (!is_well_founded_ && starts_again_for_stability(direct_)) return Status::paused;
    Proof found = verified(inquiry_, search.explanation(), budget_);
    if (is_well_founded_ && !inquiry_.is_skeptical() && !always_has_extension(semantics) &&
        !has_total_extensions(inquiry_))
      throw beyond_reach();
    const auto is_forced = [&](Term atom) {
      return is_abduction(inquiry_.program(), atom) &&
             !inquiry_.program().predicates[inquiry_.program().predicate_of(atom)].is_optional;
    };
    if (inquiry_.options.minimal && std::ranges::any_of(found.hypotheses, is_forced))
      throw Stopped(Reason::not_proved,
                    "`retractible not` can force an abducible, so no explanation is known to be minimal");
    proof_ = std::move(found);
    if (is_well_founded_ && inquiry_.head().is_ground()) is_settled_ = true;
    if (semantics == Semantics::well_founded && inquiry_.head().is_ground()) outcome.truth = Truth::yes;
    return Status::answer;
  }

  /// A goal that is not well-founded is false if its opposite is, and otherwise undefined. The verdict is
  /// `no` either way, so this is not worth a long search.
  std::optional<Truth> truth_of_failure() try {
    Deepening opposite(inquiry_.context, {inquiry_.query, inquiry_.head(), Defence::well_founded}, budget_);
    const Deepening::Status status = opposite.run(steps_to_tell_truth);
    if (status == Deepening::Status::paused) return std::nullopt;
    return status == Deepening::Status::answer ? Truth::no : Truth::undefined;
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
    return std::nullopt;
  }

  Status run_against(Deepening& search, uint64_t steps, Outcome& outcome) {
    const Deepening::Status status = search.run(steps);
    if (status == Deepening::Status::paused) return Status::paused;
    const Semantics semantics = inquiry_.semantics();
    const bool is_total = semantics == Semantics::stable ||
                          (semantics == Semantics::preferred && has_total_extensions(inquiry_));
    if (status == Deepening::Status::finished && !is_total) throw beyond_reach();
    if (status == Deepening::Status::answer && starts_again_for_stability(against_)) return Status::paused;
    is_settled_ = true;
    is_settled_by_opposite_ = true;
    if (status == Deepening::Status::finished) {
      proof_ = {opposed_};
      return Status::answer;
    }
    const Proof& found = proof_ = verified(inquiry_, search.explanation(), budget_);
    Extension& shown = outcome.counterexample.emplace(Extension{.partial = true});
    for (const Term atom : found.example.value_or(Proof::Example()).hypotheses) {
      const Role role = inquiry_.program().role_of(atom);
      if (role == Role::denial || role == Role::query) continue;
      shown.hypotheses.push_back(hypothesis_text(inquiry_.program(), atom));
      if (role == Role::complement) shown.true_atoms.push_back(shown.hypotheses.back());
    }
    return Status::finished;
  }

  Inquiry& inquiry_;
  Budget& budget_;
  std::optional<Deepening> direct_;   ///< for the query
  std::optional<Deepening> against_;  ///< for its opposite
  std::optional<Stopped> direct_stop_;
  std::optional<Stopped> against_stop_;
  std::vector<Proof> given_;
  Term opposed_;
  bool has_needed_open_domain_ = false;  ///< in a search that has been replaced
  bool is_well_founded_ = false;
  bool is_settled_ = false;
  bool is_settled_by_opposite_ = false;
};

Position play_constructively(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget) {
  using Status = constructive::Machine::Status;
  Deepening search(inquiry.context, {inquiry.query}, budget);
  const auto machine = search.start({}, 0, View::search, budget).first;
  machine->follow(moves, true);
  Status status = Status::paused;
  while (status == Status::paused) {
    if (machine->recorder().is_full())
      throw Stopped(Reason::step_limit, "this derivation is too long to play");
    status = machine->run(1);
  }
  Position position{.won = status == Status::answer};
  if (status == Status::at_choice) position = {.question = "Which step?", .options = machine->options()};
  position.trace = machine->recorder().finish();
  return position;
}

Verdict can_win_constructively(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget) {
  using Status = constructive::Machine::Status;
  Deepening search(inquiry.context, {inquiry.query}, budget);
  const auto machine = search.start({}, 0, std::nullopt, budget).first;
  machine->follow(moves, false);
  const Status status = machine->run(steps_to_judge_a_game);
  if (status == Status::answer) return Verdict::yes;
  return status == Status::exhausted && !machine->shortfall().floundering ? Verdict::no : Verdict::unknown;
}

}  // namespace

const Method constructive_method{.procedure = Procedure::constructive,
                                 .start = start_prover<Constructing>,
                                 .objection = objection_of_derivations,
                                 .play = play_constructively,
                                 .can_win = can_win_constructively};

std::unique_ptr<Prover> opposing_prover(Inquiry& inquiry, Term instance, Budget& budget) {
  return std::make_unique<Constructing>(inquiry, budget, instance);
}

}  // namespace abduce
