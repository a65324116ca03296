// The grounder's search through one body: which literal comes next, and how each kind is solved.
#include <algorithm>

#include "engine/ground/grounder.hpp"
#include "engine/program/unsupported.hpp"
#include "engine/resolution/readiness.hpp"

namespace abduce {
namespace {

constexpr uint32_t no_position = UINT32_MAX;
constexpr uint32_t selection_window = 64;

}  // namespace

bool Grounder::Progress::has(uint32_t position) const {
  return position < first || (position - first < selection_window && (later >> (position - first) & 1U) != 0);
}

Grounder::Progress Grounder::Progress::with(uint32_t position) const {
  assert(!has(position) && position - first < selection_window);
  Progress result{first, fault, later | uint64_t{1} << (position - first)};
  for (; (result.later & 1U) != 0; result.later >>= 1U) ++result.first;
  return result;
}

void Grounder::join(Progress progress) {
  alternatives_.clear();
  do {
    budget_.step();
  } while (advance(progress) || backtrack(progress));
}

/// Takes one step towards the end of the body. False if the search must take another alternative.
bool Grounder::advance(Progress& progress) {
  if (progress.fault != none<FaultId> && ++steps_past_faults_ > steps_past_faults)
    throw faults_[progress.fault].error(program_);
  for (; progress.first < clause_.length;
       progress = progress.with(progress.first)) {  // a short cut for the most usual tests
    const std::optional<bool> holds = builtins_.compare_plainly(literal_at(progress.first), frame_);
    if (holds == false) return false;
    if (!holds) break;
  }
  const uint32_t position = select(progress);
  if (position != no_position) {
    if (program_.has_abducibles && range_for_call(literal_at(position), progress)) return false;
    progress = progress.with(position);
    return solve(literal_at(position), progress);
  }
  if (!range_unbound(progress))
    progress.fault == none<FaultId> ? finish_body() : finish_faulty_body(progress.fault);
  return false;
}

bool Grounder::backtrack(Progress& progress) {
  while (!alternatives_.empty() && !is_settled()) {
    Alternative& next = alternatives_.back();
    bindings_.undo(next.mark);
    progress = next.progress;
    if (next.values.has_overrun) {
      const Fault fault{*next.builtin, range_too_wide};
      alternatives_.pop_back();
      if (go_past(fault, progress)) return true;
      continue;
    }
    if (!next.values.exhausted) {
      if (next.values.bind_next(program_.terms, bindings_)) return true;
      continue;
    }
    if (next.facts.empty()) {
      alternatives_.pop_back();
      continue;
    }
    const Value call{next.atom, frame_};
    const ClauseId fact = context_.index.take(next.facts, call, bindings_);
    if (bindings_.match_ground(call, program_.clauses[fact].head)) return true;
  }
  return false;
}

/// The leftmost literal that can run. A `not` is granted, unless it guards the rest: its atom needs no
/// hypothesis, so grounding decides it. Where numbers are collected, there are no guards: if `not ab(6)`
/// fails, then ab(6) is true, and so 6 must be in the range. Nothing changes places with a goal that is
/// evaluated.
uint32_t Grounder::select(Progress& progress) {
  uint32_t postponed = no_position;
  bool assignment_waits = false;
  uint32_t position = progress.first;
  for (; position < clause_.length && position < progress.first + selection_window; ++position) {
    if (progress.has(position)) continue;
    const Literal& literal = literal_at(position);
    if (literal.kind == LiteralKind::evaluate && postponed != no_position) break;
    if (literal.is_builtin()) {
      if (is_ready(program_.terms, literal, frame_, bindings_)) return position;
      assignment_waits = assignment_waits || literal.assigns();
    } else if (const Traits traits = context_.traits[literal.predicate]; traits.unsupported) {
      if (postponed != no_position) break;
      if (mode_ == Mode::numbers) return position;  // where it fails, having no clause
      throw unsupported_error(program_, literal);
    } else if (literal.is_negative()) {
      if (traits.reaches.has(Feature::hypothesis) || collects_numbers()) {
        progress = progress.with(position);
      } else if (is_ready(program_.terms, literal, frame_, bindings_)) {
        return position;
      }
    } else if (traits.reaches.has(Feature::evaluation) && postponed != no_position) {
      break;
    } else if (traits.reaches.has(Feature::evaluation) || !lacks_inputs(literal)) {
      return most_bound(position, progress);
    } else if (postponed == no_position || binds_better(literal, literal_at(postponed))) {
      postponed = position;
    }
  }
  // A call would let the result of the assignment range over the very numbers that are being worked out.
  if (mode_ == Mode::numbers && assignment_waits) return no_position;
  if (postponed == no_position && position < clause_.length) {
    throw program_.sources.error(literal_at(progress.first).location,
                                 "this literal waits for a variable that the next 63 literals do not bind; "
                                 "move it behind the one that does");
  }
  return postponed;
}

/// Of two calls that both lack inputs. One that may reach an abducible may need no range to find them.
bool Grounder::binds_better(const Literal& call, const Literal& other) const {
  if (mode_ == Mode::numbers) return static_cast<bool>(assigned_variable(program_, call));
  return context_.traits[call.predicate].reaches.has(Feature::abducible) &&
         !context_.traits[other.predicate].reaches.has(Feature::abducible);
}

bool Grounder::lacks_inputs(const Literal& literal) {
  const Traits traits = context_.traits[literal.predicate];
  for (uint32_t i = 0; traits.modes.inputs != 0 && i < program_.terms.arity(literal.atom); ++i) {
    if (traits.modes.is_input(i) && !bindings_.is_ground(bindings_.argument(value_of(literal), i))) {
      return true;
    }
  }
  return false;
}

/// Facts can neither loop nor raise errors, so a literal on facts that is better bound may jump the queue.
/// That turns `reach(Y), edge(Y,X)` with X known from a walk over all of reach into one lookup.
uint32_t Grounder::most_bound(uint32_t leftmost, Progress progress) {
  if (leftmost + 1 == clause_.length ||
      context_.traits[program_.predicate_of(clause_.head)].reaches.has(Feature::evaluation))
    return leftmost;
  const auto score = [&](const Literal& literal) {
    const uint32_t arity = program_.terms.arity(literal.atom);
    uint32_t bound = 0;
    for (uint32_t i = 0; i < arity; ++i)
      bound += bindings_.argument(value_of(literal), i).term.is_variable() ? 0 : 1;
    if (bound == arity) return UINT32_MAX;
    return bound == 0 ? 0 : 2 * bound + (context_.traits[literal.predicate].facts ? 1 : 0);
  };
  uint32_t best = leftmost;
  uint32_t best_score = score(literal_at(leftmost));
  const uint32_t end = std::min(clause_.length, progress.first + selection_window);
  for (uint32_t position = leftmost + 1; position < end && best_score != UINT32_MAX; ++position) {
    const Literal& literal = literal_at(position);
    if (progress.has(position) || literal.is_builtin()) continue;
    if (context_.traits[literal.predicate].reaches.has(Feature::unsupported)) break;
    if (!literal.is_positive() || !context_.traits[literal.predicate].facts) continue;
    if (const uint32_t its = score(literal); its > best_score)
      std::tie(best, best_score) = std::pair(position, its);
  }
  return best;
}

/// True if the literal holds now. Otherwise its solutions, if any, come by backtracking or to a waiter.
/// `progress` counts it as done already.
bool Grounder::solve(const Literal& literal, Progress& progress) {
  if (literal.is_negative()) return solve_guard(literal, progress);
  if (literal.is_builtin()) return solve_builtin(literal, progress);
  if (context_.traits[literal.predicate].facts) {
    if (bindings_.is_ground(value_of(literal))) return is_fact(literal);
    const Candidates facts = context_.index.find(literal.predicate, value_of(literal), bindings_);
    alternatives_.push_back({bindings_.mark(), progress, literal.atom, facts});
    return false;
  }
  const Term term = bindings_.ground(value_of(literal));
  if (!term) {
    await_table(demand_all(bindings_.variant(value_of(literal))), literal.atom, progress);
    return false;
  }
  const Atom atom = atom_of(term);
  if (states_[atom].possible) return true;
  const WaiterId waiter = suspend({own_call, atom}, literal.atom, progress);
  if (states_[atom].waiters == none<WaiterId>) schedule(atom, urgent_);
  waiters_[waiter].next = std::exchange(states_[atom].waiters, waiter);
  meet_fault(atom, progress);
  return states_[atom].faulty;
}

bool Grounder::solve_builtin(const Literal& literal, Progress& progress) {
  if (builtins_.generates(literal, frame_)) {
    const Values values = builtins_.values(literal, frame_);
    alternatives_.push_back(
        {.mark = bindings_.mark(), .progress = progress, .values = values, .builtin = &literal});
  } else if (builtins_.holds(literal, frame_)) {
    return true;
  }
  return builtins_.has_fault() && go_past(builtins_.take_fault(), progress);
}

/// Whether the body goes on as if the fault's literal held.
bool Grounder::go_past(const Fault& fault, Progress& progress) {
  if (mode_ == Mode::numbers) return false;
  if (progress.fault == none<FaultId>) progress.fault = faults_.add(fault);
  return true;
}

bool Grounder::solve_guard(const Literal& literal, Progress& progress) {
  // At the end of a body that builds no terms there is nothing to guard, and the rule can keep the literal.
  const bool harmless = progress.first == clause_.length && progress.fault == none<FaultId> &&
                        mode_ != Mode::numbers &&
                        !context_.traits[program_.predicate_of(clause_.head)].reaches.has(Feature::growth);
  if (context_.traits[literal.predicate].facts)
    return (harmless && mode_ == Mode::verbatim) || !is_fact(literal);
  if (harmless) return true;
  const Atom atom = atom_of(bindings_.ground(value_of(literal)));
  if (states_[atom].possible) return false;
  schedule(atom, urgent_);
  guarded_.push_back({{}, suspend({own_call, atom}, {}, progress)});
  return false;
}

/// Once all that the atom depends on is solved.
bool Grounder::passes_guard(Atom atom, Progress& progress) {
  meet_fault(atom, progress);
  return !states_[atom].possible;
}

void Grounder::meet_fault(Atom atom, Progress& progress) const {
  if (states_[atom].faulty && progress.fault == none<FaultId>)
    progress.fault = faulty_instances_.at({own_call, ground_.term(atom)});
}

bool Grounder::is_fact(const Literal& literal) {
  const Value call = value_of(literal);
  for (Candidates facts = context_.index.find(literal.predicate, call, bindings_); !facts.empty();) {
    if (bindings_.unifiable({program_.clauses[context_.index.take(facts, call, bindings_)].head}, call))
      return true;
  }
  return false;
}

}  // namespace abduce
