#include "procedures/ek/game.hpp"

#include "procedures/ek/machine.hpp"

namespace abduce::ek {
namespace {

constexpr size_t most_options = 1000;

/// A machine that has followed a script as far as it goes.
struct Replay {
  Replay(Inquiry& inquiry, const Script& moves, Budget& budget) {
    AssumedNumbers known;
    do {
      if (machine) known = machine->assumed_numbers().unused();
      script = moves;
      machine = std::make_unique<Machine>(inquiry, budget, known);
      machine->record(View::search, &script);
      status = machine->run_recorded(UINT64_MAX);
    } while (status == Machine::Status::answer && machine->missed_attacks());
    if (const auto fault = machine->fault(); fault && status == Machine::Status::answer)
      throw fault->error(inquiry.program());
  }

  Script script;
  std::unique_ptr<Machine> machine;
  Machine::Status status = Machine::Status::paused;
};

}  // namespace

Position play(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget) {
  Replay game(inquiry, {moves}, budget);
  Recorder& recorder = game.machine->recorder();
  if (recorder.is_full()) throw Stopped(Reason::step_limit, "this derivation is too long to play");
  return {recorder.finish(), game.script.question, game.script.options,
          game.status == Machine::Status::answer};
}

Verdict can_win(Inquiry& inquiry, const std::vector<uint32_t>& moves, Budget& budget) {
  const Replay game(inquiry, {moves, false}, budget);
  if (game.status == Machine::Status::answer) return Verdict::yes;
  return game.status == Machine::Status::exhausted && !game.machine->first_cut() ? Verdict::no
                                                                                 : Verdict::unknown;
}

/// Lets the player say whether l is the culprit. Only Dung's co3 leaves that open.
Machine::Next Machine::play_co3(Term k) {
  if (selected_.rest == empty_goal || options_.co3 != Co3::dung) return co3(k);
  const auto move = scripted_move("Is this the culprit?", recorder_->culprit_options(k));
  if (!move) return Next::wait;
  if (*move == 1) return co3_else(k);
  open(Kind::abductive, k);
  derivations_[derivation_].opener.rest = empty_goal;  // which closes the `else` branch
  return Next::select;
}

/// Lists the fork's successors, and takes the one that the script names.
Machine::Next Machine::play(Fork fork) {
  std::vector<Fork> forks;
  std::vector<std::string> options;
  const Snapshot at = snapshot();
  ClauseId clause = none<ClauseId>;
  for (; options.size() < most_options; release(at)) {
    if (fork.supply != Supply::no_end) resupply(fork);
    while (is_waiting(fork)) continue;
    if (fork.supply == Supply::no_end && fork.values.exhausted) break;
    if (!has_more(fork)) break;
    const Fork before = fork;
    if (!take(fork, clause)) continue;
    forks.push_back(before);
    options.push_back(recorder_->option(clause, goal_));
  }
  if (options.empty()) return dead_end(End::no_clause);
  const auto move =
      options.size() == 1
          ? 0
          : scripted_move(fork.rule == Rule::ab1 ? "Which clause?" : "Which instance?", options);
  if (!move) return Next::wait;
  take(forks[*move], clause);
  recorder_->moved(fork.rule, goal_, clause);
  return Next::select;
}

std::optional<uint32_t> Machine::scripted_move(std::string question, std::vector<std::string> options) {
  // A game that starts again with more numbers may come to other choices than its moves were made for.
  if (script_->played < script_->moves.size())
    return std::min<uint32_t>(script_->moves[script_->played++], options.size() - 1);
  recorder_->asks();
  script_->question = std::move(question);
  script_->options = std::move(options);
  return std::nullopt;
}

}  // namespace abduce::ek
