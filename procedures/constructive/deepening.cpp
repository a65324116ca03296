#include "procedures/constructive/deepening.hpp"

#include "engine/base/log.hpp"
#include "engine/program/names.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {
namespace {

constexpr uint32_t first_depth = 8;
/// With `minimal`, a round that takes longer gives out the answers that it has so far.
constexpr uint64_t steps_to_hold_answers = 20'000;

}  // namespace

Deepening::Deepening(const Context& context, const Problem& problem, Budget& budget)
    : context_(context.afresh()),
      problem_(problem),
      budget_(budget),
      horizon_{first_depth, problem.minimal ? 0U : 1U} {}

void Deepening::take_as_given(const Proof& proof) {
  given_.push_back({proof});
  given_.back().proof.first_local = context_.program.terms.variable_count(proof.instance);
}

std::pair<std::unique_ptr<Machine>, Term> Deepening::start(Horizon horizon, size_t denied,
                                                           std::optional<View> recorded, Budget& budget) {
  Program& program = context_.program;
  auto machine = std::make_unique<Machine>(context_, budget, horizon, problem_.defence);
  if (recorded) machine->record(*recorded);
  Term head = problem_.opposite_of;
  std::vector<Item> goal;
  // The denials come first, since each abducible is then tested as soon as it is assumed.
  if (problem_.with_denials && program.has_hard_denials())
    goal.push_back(machine->item_for(LiteralKind::negative, program.violation()));
  if (head) {
    goal.push_back(machine->item_for(LiteralKind::negative, head));
  } else {
    std::vector<Term> renaming;
    head = machine->adopt(program.clauses[problem_.query.clause].head, Quantifier::existential, renaming,
                          problem_.query.clause);
    for (const Item& item : machine->body_of(problem_.query.clause, Quantifier::existential, renaming, {}))
      goal.push_back(item);
  }
  machine->prove(std::move(goal));
  for (size_t i = 0; i < denied; ++i) deny_explanation(*machine, program, head, given_[i]);
  return {std::move(machine), head};
}

/// A minimal explanation has no smaller one within it, so the smaller ones are denied.
void Deepening::next_round() {
  log_detail("a round of depth {}, with at most {} abduced atoms", horizon_.depth, horizon_.abduced);
  doubt_.reset();
  previous_round_steps_ = std::exchange(round_steps_, 0);
  std::tie(machine_, head_) = start(horizon_, denied_, std::nullopt, budget_);
}

/// False if the round has seen all that there is to see. A bound doubles while that is cheap, and otherwise
/// grows by one.
bool Deepening::widen(const Shortfall& shortfall) {
  const bool is_cheap = round_steps_ < 3 * previous_round_steps_ + 200;
  if (shortfall.depth) {
    const uint32_t limit = budget_.limits().depth == 0 ? UINT32_MAX / 2 : budget_.limits().depth;
    if (horizon_.depth >= limit)
      throw Stopped(Reason::depth_limit, fmt::format("reached the limit of depth {} (--max-depth)", limit));
    horizon_.depth = std::min(limit, horizon_.depth + (is_cheap ? horizon_.depth : 1));
  }
  // An explanation is only known to be minimal once all the smaller ones are known.
  if (problem_.minimal && (shortfall.depth || shortfall.floundering)) return shortfall.depth;
  if (shortfall.abduced) horizon_.abduced += problem_.minimal || !is_cheap ? 1 : 1 + horizon_.abduced / 4;
  if (problem_.minimal) denied_ = given_.size() + ready_.size();
  return shortfall.depth || shortfall.abduced;
}

bool Deepening::is_new(const Explanation& candidate) {
  std::vector<const Explanation*> known;
  for (const auto* list : {&given_, &ready_}) {
    for (const Explanation& one : *list) known.push_back(&one);
  }
  return !is_covered(context_, candidate, known, budget_);
}

void Deepening::note_answer() {
  for (Explanation& one : explanations_of(*machine_, context_, head_)) {
    one.horizon = horizon_;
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
void Deepening::note_doubt() {
  if (!doubt_ && machine_->doubt().mistake) doubt_ = machine_->doubt();
  if (doubt_) return;
  for (const Explanation& one : explanations_of(*machine_, context_, head_)) {
    if (doubt_ || !is_new(one)) continue;
    const Proof::Example example = one.proof.example.value_or(Proof::Example());
    std::vector<std::string> abduced;
    for (const Term atom : example.hypotheses) {
      if (is_abduction(context_.program, atom))
        abduced.push_back(hypothesis_text(context_.program, atom, {.length = 80}));
    }
    doubt_.emplace(Reason::floundered,
                   fmt::format("{}; otherwise `{}` would be {}{}", machine_->doubt().what(),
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

Machine::Status Deepening::run_round(uint64_t steps) {
  const uint64_t before = budget_.steps();
  try {
    const Machine::Status status = machine_->run(steps);
    round_steps_ += budget_.steps() - before;
    return status;
  } catch (const Stopped&) {
    round_steps_ += budget_.steps() - before;
    throw;
  }
}

Deepening::Status Deepening::run(uint64_t steps) {
  for (const uint64_t start = budget_.steps(); ready_.empty() && !is_over_;) {
    const uint64_t before = budget_.steps();
    if (before - start >= steps) return Status::paused;
    budget_.set_phase("deriving");
    if (!machine_) next_round();
    const Machine::Status status = run_round(std::min(steps - (before - start), steps_to_hold_answers));
    needs_open_domain_ = needs_open_domain_ || machine_->has_needed_open_domain();
    if (status == Machine::Status::answer) note_answer();
    if (status == Machine::Status::doubtful) note_doubt();
    if (status == Machine::Status::exhausted || round_steps_ > steps_to_hold_answers) release_minimal();
    if (status != Machine::Status::exhausted) continue;
    Shortfall shortfall = machine_->shortfall();
    if (!shortfall.floundering) shortfall.floundering = doubt_;
    floundering_ = shortfall.floundering;
    is_over_ = !widen(shortfall);
    machine_.reset();
  }
  if (ready_.empty() && floundering_) throw Stopped(*floundering_);
  if (ready_.empty()) return Status::finished;
  given_.push_back(std::move(ready_.front()));
  ready_.pop_front();
  has_answered_ = true;
  return Status::answer;
}

/// The machine is deterministic, so a second one that records takes the same steps.
Trace Deepening::trace(View view, Budget& budget) {
  const Explanation shown =
      has_answered_ ? explanation() : Explanation{.horizon = horizon_, .denied = denied_};
  const auto machine = start(shown.horizon, shown.denied, view, budget).first;
  machine->follow(shown.choices, false);
  Machine::Status status = Machine::Status::paused;
  // A round that was cut short is shown as far as it got.
  const uint64_t until = !has_answered_ && machine_ ? budget.steps() + round_steps_ + 1 : UINT64_MAX;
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
