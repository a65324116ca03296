#include "procedures/constructive/deepening.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "engine/base/log.hpp"
#include "engine/program/names.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {
namespace {

constexpr uint32_t first_depth = 8;
constexpr uint32_t first_wide_depth = 64;
constexpr uint64_t steps_in_a_share = 1'000;
constexpr uint64_t shares_before_wide_rounds = 20;
/// With `minimal`, a round that takes longer gives out the answers that it has so far.
constexpr uint64_t steps_to_hold_answers = 20'000;

}  // namespace

Deepening::Deepening(const Context& context, const Problem& problem, Budget& budget)
    : context_(context.afresh()),
      problem_(problem),
      budget_(budget),
      narrow_{{first_depth, problem.minimal ? 0U : 1U, SIZE_MAX, problem.must_be_stable}},
      wide_{{first_wide_depth, SIZE_MAX, 0}} {}

void Deepening::take_as_given(const Proof& proof) {
  given_.push_back(explanation_from(context_.program, proof));
  given_.back().proof.first_local = context_.program.terms.variable_count(proof.instance);
}

std::pair<std::unique_ptr<Machine>, Term> Deepening::start(Horizon horizon, size_t denied,
                                                           std::optional<View> recorded, Budget& budget) {
  Program& program = context_.program;
  auto machine = std::make_unique<Machine>(context_, budget, horizon, problem_.defence);
  machine->expect(fractions_);
  if (recorded) machine->record(*recorded);
  Literals& literals = machine->literals();
  Term head = problem_.opposite_of;
  Items goal;
  // The denials come first, since each abducible is then tested as soon as it is assumed.
  if (problem_.with_denials && program.has_hard_denials())
    goal.push_back(literals.of(LiteralKind::negative, program.violation()));
  if (head) {
    goal.push_back(literals.of(LiteralKind::negative, head));
  } else {
    const ClauseId query = problem_.query.clause;
    Values values(program.clauses[query].variables);
    head = literals.adopt(program.clauses[query].head, Quantifier::existential, values, query);
    put_in(
        goal, goal.size(),
        literals.body_of(query, Quantifier::existential, values, {.distance = Literals::distance_of_a_call}));
    machine->note_use({query, std::move(values)});
  }
  machine->prove(std::move(goal));
  if (problem_.must_be_stable) deny_odd_loops(*machine);
  // A minimal explanation has no smaller one within it, so the smaller ones are denied.
  for (size_t i = 0; i < denied; ++i) deny_explanation(*machine, program, head, given_[i]);
  return {std::move(machine), head};
}

/// Every stable model refutes `B, not h` for each clause `h :- B`. And an admissible set that does so for the
/// clauses on odd loops leaves a program without any, which has a stable model.
void Deepening::deny_odd_loops(Machine& machine) {
  Program& program = context_.program;
  Literals& literals = machine.literals();
  const auto is_on_loop = [&](const Literal& one) {
    return !one.is_builtin() && context_.traits[one.predicate].recursion.on_odd_loop;
  };
  for (const PredicateId id : context_.shared.on_odd_loops) {
    // An abducible that is not abduced is false, and so is never undecided.
    if (context_.traits[id].recursion.terminates || program.predicates[id].is_optional) continue;
    for (const ClauseId clause : program.predicates[id].clauses) {
      if (std::ranges::none_of(program.body(clause), is_on_loop)) continue;
      Values values;
      const Term head = literals.adopt(program.clauses[clause].head, Quantifier::universal, values, clause);
      Items attack = literals.body_of(clause, Quantifier::universal, values, {});
      const auto is_not_head = [&](const Item& one) {
        return one.form == Item::Form::hypothesis && one.atom == head;
      };
      if (std::ranges::none_of(attack, is_not_head)) {
        attack.push_back(literals.of(LiteralKind::negative, head));
        attack.back().place = program.clauses[clause].literal(
            std::ranges::find_if(program.body(clause), is_on_loop) - program.body(clause).begin());
      }
      machine.refute(std::move(attack), fmt::format("The clause `{}` lies on an odd loop. In a stable "
                                                    "extension its head holds wherever its body does.",
                                                    clause_text(program, clause, 80)));
    }
  }
}

/// False if the round has seen all that there is to see. A bound doubles while that is cheap, and otherwise
/// grows slowly.
bool Deepening::widen(Rounds& rounds, const Shortfall& shortfall) {
  Horizon& horizon = rounds.horizon;
  const uint64_t backtracks = rounds.machine->backtracks();
  const bool is_cheap = &rounds == &wide_ || rounds.steps < 3 * rounds.previous_steps + 200 ||
                        backtracks < 3 * rounds.previous_backtracks + 10;
  rounds.previous_steps = rounds.steps;
  rounds.previous_backtracks = backtracks;
  if (shortfall.depth > 0) {
    const uint32_t limit = budget_.limits().depth == 0 ? UINT32_MAX / 2 : budget_.limits().depth;
    if (horizon.depth >= limit)
      throw Stopped(Reason::depth_limit, fmt::format("reached the limit of depth {} (--max-depth)", limit));
    horizon.depth =
        shortfall.depth > limit ? limit : std::min(limit, horizon.depth + (is_cheap ? horizon.depth : 1));
  }
  // An explanation is only known to be minimal once all the smaller ones are known.
  if (problem_.minimal && (shortfall.depth > 0 || shortfall.floundering)) return shortfall.depth > 0;
  if (shortfall.abduced && &rounds == &wide_) {
    horizon.alike += 1 + horizon.alike;
  } else if (shortfall.abduced) {
    horizon.abduced = rounds.machine->most_abduced();
    horizon.abduced += problem_.minimal || !is_cheap ? 1 : 1 + horizon.abduced / 4;
  }
  if (problem_.minimal) denied_ = given_.size() + ready_.size();
  return shortfall.is_at_horizon();
}

bool Deepening::is_new(const Explanation& candidate) {
  std::vector<const Explanation*> known;
  for (const auto* list : {&given_, &ready_}) {
    for (const Explanation& one : *list) known.push_back(&one);
  }
  return !is_covered(context_, candidate, known, budget_);
}

void Deepening::note_answer(const Rounds& rounds) {
  for (Explanation& one : explanations_of(*rounds.machine, context_, rounds.head, budget_)) {
    one.horizon = rounds.horizon;
    one.denied = denied_;
    const Term hypotheses = context_.program.terms.list(one.proof.hypotheses);
    needs_open_domain_ = needs_open_domain_ || !hypotheses.is_ground();
    if (problem_.minimal) {
      candidates_.push_back(std::move(one));
    } else if (is_new(one)) {
      ready_.push_back(std::move(one));
    }
  }
}

/// An answer that could not be made sure of matters only if it would have been a new one.
void Deepening::note_doubt(Rounds& rounds) {
  std::optional<Stopped>& doubt = rounds.doubt;
  if (!doubt && rounds.machine->doubt().mistake) doubt = rounds.machine->doubt();
  if (doubt) return;
  for (const Explanation& one : explanations_of(*rounds.machine, context_, rounds.head, budget_)) {
    if (doubt || !is_new(one)) continue;
    const Proof::Example example = one.proof.example.value_or(Proof::Example());
    std::vector<std::string> abduced;
    for (const Term atom : example.hypotheses) {
      if (is_abduction(context_.program, atom))
        abduced.push_back(hypothesis_text(context_.program, atom, {.length = 80}));
    }
    doubt.emplace(Reason::floundered,
                  fmt::format("{}; otherwise `{}` would be {}{}", rounds.machine->doubt().what(),
                              atom_text(context_.program, example.instance, {.length = 160}),
                              problem_.opposite_of ? "refuted" : "an answer",
                              abduced.empty() ? "" : ", with " + joined(abduced)));
  }
}

/// Of the answers of one size, those that are instances of another are dropped.
void Deepening::release_minimal() {
  std::vector<Explanation> all = std::exchange(candidates_, {});
  for (size_t i = 0; i < all.size(); ++i) {
    const auto covers = [&](const Explanation& later) {
      return is_covered(context_, all[i], {&later}, budget_) &&
             !is_covered(context_, later, {&all[i]}, budget_);
    };
    if (is_new(all[i]) && std::none_of(all.begin() + static_cast<ptrdiff_t>(i) + 1, all.end(), covers))
      ready_.push_back(all[i]);
  }
}

/// A minimal explanation can only come from the narrow rounds.
Deepening::Rounds& Deepening::next_in_turn() {
  const bool is_owed =
      narrow_.all_steps / steps_in_a_share > wide_.all_steps / steps_in_a_share + shares_before_wide_rounds;
  return is_owed && !problem_.minimal && narrow_.machine && narrow_.machine->shortfall().is_at_horizon()
             ? wide_
             : narrow_;
}

Machine::Status Deepening::run_round(Rounds& rounds, uint64_t steps) {
  if (!rounds.machine) {
    log_detail("a {} round of depth {}", &rounds == &wide_ ? "wide" : "narrow", rounds.horizon.depth);
    rounds.doubt.reset();
    rounds.steps = 0;
    std::tie(rounds.machine, rounds.head) = start(rounds.horizon, denied_, std::nullopt, budget_);
  }
  const auto count_steps = [&, before = budget_.steps()] {
    rounds.steps += budget_.steps() - before;
    rounds.all_steps += budget_.steps() - before;
  };
  try {
    const Machine::Status status =
        rounds.machine->run(std::min(steps, steps_in_a_share - rounds.all_steps % steps_in_a_share));
    count_steps();
    return status;
  } catch (const Stopped&) {
    count_steps();
    throw;
  }
}

Deepening::Status Deepening::run(uint64_t steps) {
  for (const uint64_t start = budget_.steps(); ready_.empty() && !is_over_;) {
    if (budget_.steps() - start >= steps) return Status::paused;
    budget_.set_phase("deriving");
    Rounds& rounds = next_in_turn();
    const Machine::Status status = run_round(rounds, steps - (budget_.steps() - start));
    needs_open_domain_ = needs_open_domain_ || rounds.machine->has_needed_open_domain();
    if (status == Machine::Status::answer) note_answer(rounds);
    if (status == Machine::Status::doubtful) note_doubt(rounds);
    if (status == Machine::Status::exhausted || rounds.steps > steps_to_hold_answers) release_minimal();
    if (status != Machine::Status::exhausted) continue;
    Shortfall shortfall = rounds.machine->shortfall();
    if (!shortfall.floundering) shortfall.floundering = rounds.doubt;
    floundering_ = shortfall.floundering;
    is_over_ = !widen(rounds, shortfall);
    if (is_over_) last_ = &rounds;
    rounds.machine.reset();
  }
  if (ready_.empty() && floundering_) throw Stopped(*floundering_);
  if (ready_.empty()) return Status::finished;
  // Only the last answer can be explained.
  if (!given_.empty() && given_.back().proof.example) given_.back().proof.example->uses.reset();
  given_.push_back(std::move(ready_.front()));
  ready_.pop_front();
  has_answered_ = true;
  return Status::answer;
}

/// The machine is deterministic, so a second one that records takes the same steps.
Trace Deepening::trace(View view, Budget& budget) {
  const Explanation shown =
      has_answered_ ? explanation() : Explanation{.horizon = last_->horizon, .denied = denied_};
  const auto machine = start(shown.horizon, shown.denied, view, budget).first;
  if (has_answered_) machine->follow(shown.choices, false);
  Machine::Status status = Machine::Status::paused;
  // A round that was cut short is shown as far as it got.
  const uint64_t until = !has_answered_ && last_->machine ? budget.steps() + last_->steps + 1 : UINT64_MAX;
  try {
    while (status != Machine::Status::answer && status != Machine::Status::exhausted &&
           !machine->recorder().is_full() && budget.steps() < until)
      status = machine->run(1);
  } catch (const Stopped& stop) {
    if (stop.reason == Reason::interrupted) throw;
  }
  machine->recorder().trace().truncated =
      status != Machine::Status::answer && status != Machine::Status::exhausted;
  return machine->recorder().finish();
}

}  // namespace abduce::constructive
