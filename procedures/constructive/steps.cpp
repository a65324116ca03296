// What the rules have in common: making tasks, looking into H, Δ and C, and adding to the store.
#include <algorithm>

#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {
namespace {

/// A step looks at each literal of its task. So a long goal keeps only its front there, and the rest in
/// pieces.
constexpr size_t longest_front = 48;
constexpr size_t piece_length = 8;

/// A store with at most so many constraints propagates after each step.
constexpr uint32_t small_store = 64;
constexpr int64_t credit_for_a_step = 2;

}  // namespace

/// An attack whose equations have no solution is none.
bool Machine::go_on(Task task, ClauseId clause) {
  if (task.is_attack && !simplify(task)) return true;
  if (recorder_) recorder_->moved(task, clause);
  if (!task.is_attack && task.items.size() > longest_front) {
    const size_t waiting = std::ranges::count_if(task.items, &Item::waits);
    while (task.items.size() > longest_front + waiting) {
      task.tail = tails_.push({Items(task.items.end() - piece_length, task.items.end()), task.tail}) + 1;
      task.items.resize(task.items.size() - piece_length);
    }
  }
  agenda_.push_back(std::move(task));
  credit_ += credit_for_a_step;
  return true;
}

/// False if the task has all its literals at hand.
bool Machine::take_in_tail(Task& task) {
  if (task.tail == 0) return false;
  const Tail& piece = tails_[task.tail - 1];
  put_in(task.items, task.items.size(), piece.items);
  task.tail = piece.next;
  return true;
}

/// Starts a nested derivation. If its goal is one atom, that is its subject.
void Machine::open(bool attack, Items goal, Term subject, const Task& parent) {
  Task nested{attack, std::move(goal), parent.defended, parent.node};
  if (attack && defence_ == Defence::well_founded)
    nested.defended = terms_.list({&subject, 1}, parent.defended);
  if (recorder_) recorder_->opened(nested, subject);
  agenda_.push_back(std::move(nested));
}

void Machine::assume(Term atom) {
  assert(!substitution_.has(substitution_.resolve(atom), Quantifier::universal));
  assumed_.add(atom);
  if (recorder_) h_.set(recorder_->assumed(atom));
}

/// The rest must fail for each instance of l that is assumed, now or later.
void Machine::wait_for(const Item& l, Task rest) {
  rest.items.push_back(l);
  for (const uint32_t place : assumed_.candidates(l.atom)) meet(rest, assumed_[place]);
  awaited_.add(l.atom);
  waiting_.push(std::move(rest));
}

void Machine::meet(const Task& waiting, Term member) {
  assert(waiting.is_attack && !waiting.items.empty());
  budget_.poll();
  Task woken = waiting;
  woken.items.back() = literals_.equation(waiting.items.back().atom, member);
  if (recorder_) recorder_->wakes(member);
  go_on(std::move(woken));
}

bool Machine::differs_from_all(Term atom, const AtomIndex& others) {
  const auto differs = [&](uint32_t place) { return store_.add_difference(atom, others[place]); };
  return std::ranges::all_of(others.candidates(atom), differs) && keep_up();
}

bool Machine::is_among(Term atom, const AtomIndex& others) {
  return others.size() > 0 && std::ranges::any_of(others.candidates(atom), [&](uint32_t place) {
           return substitution_.are_identical(atom, others[place]);
         });
}

/// The places of the members of Δ that unify with the atom.
std::vector<uint32_t> Machine::members_like(Term atom) {
  std::vector<uint32_t> places = assumed_.candidates(atom);
  std::erase_if(places, [&](uint32_t place) { return !substitution_.solve(atom, assumed_[place]); });
  return places;
}

bool Machine::store(const Item& constraint) {
  if (constraint.form == Item::Form::sort)
    return store_.narrow(constraint.atom, constraint.sorts) && keep_up();
  if (constraint.form == Item::Form::arithmetic) {
    const std::shared_ptr<const Translation> literal =
        store_.translate(substitution_.resolve(constraint.atom));
    if (!literal->is_linear()) {
      // It was linear before its variables got values, so with these it has no value.
      flounder(test_.floundering_on(constraint));
      return false;
    }
    return store_.add(*literal) && keep_up();
  }
  const Term left = terms_.argument(constraint.atom, 0);
  const Term right = terms_.argument(constraint.atom, 1);
  return (constraint.form == Item::Form::equation ? store_.unify(left, right)
                                                  : store_.add_difference(left, right)) &&
         keep_up();
}

/// Has the store draw its consequences. A large one waits until it has grown by half, or until there is a
/// choice to make, since each new link of a chain may move the bounds of all the others.
bool Machine::keep_up() {
  const uint32_t backlog = store_.backlog();
  if (backlog == 0 || (store_.size() > small_store && 2 * backlog < store_.size())) return true;
  return store_.propagate() && !is_store_refuted();
}

/// Propagation misses some contradictions, and the derivation would find them only at its end. So a share of
/// the time goes into a search for a solution. That changes no answer.
bool Machine::is_store_refuted() {
  if (credit_ < 20 * int64_t{store_.size()} + 200) return false;
  const uint64_t before = budget_.effort();
  const bool is_refuted = store_.is_refuted(credit_);
  const uint64_t effort = budget_.effort() - before;
  credit_ -= static_cast<int64_t>(effort + store_.size()) + 10;
  if (is_refuted) refuting_effort_ = effort + 1;
  return is_refuted;
}

/// The last word on the store.
bool Machine::has_solution() {
  const uint64_t before = budget_.effort();
  if (store_.propagate() && store_.solve()) return true;
  refuting_effort_ = budget_.effort() - before + 1;
  return false;
}

}  // namespace abduce::constructive
