#include "engine/ground/grounder.hpp"

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {

Grounder::Grounder(Context& context, Budget& budget, Mode mode, Abducibles abducibles)
    : context_(context), budget_(budget), mode_(mode), abducibles_(std::move(abducibles)) {}

Atom Grounder::atom_of(Term term) {
  Atom& atom = atoms_[term];
  if (atom == none<Atom>) {
    atom = ground_.add_atom(term);
    states_.push_back({});
  }
  return atom;
}

Atom Grounder::demand(Term atom) {
  const Atom id = atom_of(atom);
  if (!states_[id].demanded) schedule(id, relaxed_);
  return id;
}

void Grounder::schedule(Atom atom, std::deque<Task>& queue) {
  states_[atom].demanded = true;
  if (states_[atom].owner == none<TableId>) queue.push_back({{own_call, atom}});
}

Grounder::TableId Grounder::demand_all(Term call) {
  TableId& table = table_of_[call];
  if (table == none<TableId>) {
    const bool records = records_rules() && !context_.traits[program_.predicate_of(call)].modes.open;
    table = tables_.add({call, records});
    urgent_.push_back({{table}});
  }
  return table;
}

bool Grounder::run(uint64_t steps) {
  if (broken_) throw Stopped(*broken_);
  try {
    work(steps);
  } catch (const Stopped& stop) {
    broken_ = stop;
    throw;
  } catch (...) {
    broken_ = Stopped(Reason::interrupted, "grounding was given up");
    throw;
  }
  return is_complete();
}

void Grounder::work(uint64_t steps) {
  budget_.set_phase("grounding");
  for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps;) {
    std::deque<Task>& queue = !urgent_.empty()            ? urgent_
                              : !after_recursion_.empty() ? after_recursion_
                              : !guarded_.empty()         ? guarded_
                                                          : relaxed_;
    if (queue.empty()) return;
    const Task task = queue.front();
    queue.pop_front();
    budget_.step();
    bindings_.undo({});
    if (task.waiter == none<WaiterId>) {
      expand(task.call);
    } else if (finishes_recursions_ && &queue == &urgent_ && reads_a_recursion(waiters_[task.waiter])) {
      after_recursion_.push_back(task);
    } else {
      resume(task.waiter);
    }
  }
}

bool Grounder::reads_a_recursion(const Waiter& waiter) const {
  if (waiter.source.table == own_call || !tables_[waiter.source.table].call) return false;
  const PredicateId called = program_.predicate_of(tables_[waiter.source.table].call);
  return context_.traits[called].recursion.is_positive &&
         called != program_.predicate_of(program_.clauses[waiter.clause].head);
}

void Grounder::expand(Call call) {
  if (call.table == own_call) {
    if (states_[call.atom].owner != none<TableId>) return;
    states_[call.atom].owner = own_call;
  }
  call_ = call;
  if (call.table != own_call && !tables_[call.table].call) return expand_numbers(call.table);
  const Value goal =
      bindings_.instance(call.table == own_call ? ground_.term(call.atom) : tables_[call.table].call);
  const PredicateId predicate = program_.predicate_of(goal.term);
  const bool copies = is_copied(predicate);
  if (copies && program_.predicates[predicate].role == Role::part && copy_sum()) return;
  Candidates candidates = context_.index.find(predicate, goal, bindings_);
  const Bindings::Mark start = bindings_.mark();
  for (; !candidates.empty() && !is_settled(); bindings_.undo(start)) {
    start_clause(context_.index.take(candidates, goal, bindings_));
    const bool is_copy = copies && clause_.variables == 0 &&
                         (clause_.length == 0 || context_.traits[predicate].reaches.has(Feature::hypothesis));
    if (is_copy && goal.term.is_ground() ? clause_.head != goal.term
                                         : !bindings_.unify_head({clause_.head, frame_}, goal))
      continue;
    if (is_copy) {
      budget_.poll();
      copy_clause(clause_id_);
      continue;
    }
    if (is_verbatim(clause_id_) && claims(atom_of(clause_.head))) {
      body_.clear();
      for (const Literal& literal : program_.body(clause_id_)) {
        body_.emplace_back(demand(literal.atom), literal.is_negative());
      }
      ground_.add_rule(atom_of(clause_.head), body_, clause_id_);
    }
    join({});
  }
}

void Grounder::start_clause(ClauseId clause) {
  clause_id_ = clause;
  clause_ = program_.clauses[clause];
  frame_ = bindings_.new_frame(clause_.variables);
}

bool Grounder::is_verbatim(ClauseId clause) const {
  if (mode_ != Mode::verbatim || program_.clauses[clause].variables > 0) return false;
  const auto body = program_.body(clause);
  return std::none_of(body.begin(), body.end(), [&](const Literal& literal) {
    return literal.is_builtin() || context_.traits[literal.predicate].reaches.has(Feature::unsupported);
  });
}

/// Whether further rules for the current call could add nothing. A cut in one of them would, so it must be
/// met.
bool Grounder::is_settled() const {
  return call_.table == own_call && mode_ != Mode::verbatim && states_[call_.atom].certain &&
         !context_.traits[program_.predicate_of(ground_.term(call_.atom))].reaches.has(Feature::unsupported);
}

Grounder::WaiterId Grounder::suspend(Call source, Term pattern, Progress progress) {
  const auto values = static_cast<uint32_t>(saved_.size());
  renaming_.clear();
  for (uint32_t number = 0; number < clause_.variables; ++number) {
    saved_.push_back(bindings_.resolve({Term::variable(number), frame_}, renaming_));
  }
  const Waiter waiter{progress, call_, clause_id_, pattern, values, renaming_.size(), source};
  if (spent_ == none<WaiterId>) return waiters_.add(waiter);
  const WaiterId id = std::exchange(spent_, waiters_[spent_].next);
  waiters_[id] = waiter;
  return id;
}

void Grounder::await_table(TableId table, Term pattern, Progress progress) {
  urgent_.push_back({{}, suspend({table}, pattern, progress)});
}

void Grounder::resume(WaiterId id) {
  const Waiter waiter = waiters_[id];
  call_ = waiter.call;
  if (is_settled()) return;
  const uint32_t inner = bindings_.new_frame(waiter.variables);
  start_clause(waiter.clause);
  for (uint32_t number = 0; number < clause_.variables; ++number) {
    bindings_.assign(frame_ + number, {saved_[waiter.values + number], inner});
  }
  const TableId table = waiter.source.table;
  if (table == own_call) return resume_at_atom(id);
  const uint32_t known = tables_[table].answers.size();
  const Bindings::Mark start = bindings_.mark();
  for (uint32_t next = waiter.seen; next < known && !is_settled(); ++next, bindings_.undo(start)) {
    const Value answer = bindings_.instance(tables_[table].answers[next]);
    if (answer.term.is_ground() && waiter.pattern.is_structure()
            ? !bindings_.match_ground({waiter.pattern, frame_}, answer.term)
            : !bindings_.unify(answer, {waiter.pattern, frame_}))
      continue;
    last_answer_ = tables_[table].answers[next];
    Progress progress = waiter.progress;
    if (!faults_.empty() && progress.fault == none<FaultId>) progress.fault = fault_of(table, next);
    join(progress);
  }
  waiters_[id].seen = known;
  if (known < tables_[table].answers.size()) {
    urgent_.push_back({{}, id});
  } else {
    waiters_[id].next = std::exchange(tables_[table].idle, id);
  }
}

void Grounder::resume_at_atom(WaiterId id) {
  const Atom atom = waiters_[id].source.atom;
  Progress progress = waiters_[id].progress;
  if (!waiters_[id].pattern) {
    if (!passes_guard(atom, progress)) return;
  } else if (!states_[atom].possible) {  // so a fault has woken it, and a proper derivation may yet follow
    waiters_[id].next = std::exchange(states_[atom].waiters, id);
    meet_fault(atom, progress);
  } else if (!program_.has_abducibles) {
    // The waiter's place can serve again. With abducibles, wait() must still be able to tell of it.
    waiters_[id].next = std::exchange(spent_, id);
  }
  join(progress);
}

void Grounder::wake(WaiterId& list) {
  const size_t first = urgent_.size();
  for (; list != none<WaiterId>; list = waiters_[list].next) urgent_.push_back({{}, list});
  if (urgent_.size() > first + 1)
    std::reverse(urgent_.begin() + static_cast<ptrdiff_t>(first), urgent_.end());
}

void Grounder::make_possible(Atom atom) {
  assert(ground_.term(atom).is_ground());
  states_[atom].possible = true;
  wake(states_[atom].waiters);
}

void Grounder::add_answer(TableId table, Term answer) {
  // For one term, no two tables give the same hash. So the term and the hash together are the whole key.
  const auto hash = static_cast<uint32_t>(mix(0, answer)) + index(table) * 0x9E3779B1U;
  answered_.intern(
      hash, [&](uint32_t bits) { return bits == answer.bits(); },
      [&] {
        tables_[table].answers.push_back(answer);
        wake(tables_[table].idle);
        return answer.bits();
      });
}

/// Whether the current call records the rules of this atom.
bool Grounder::claims(Atom head) {
  if (call_.table == own_call) return records_rules();
  if (!tables_[call_.table].records) return false;
  if (states_[head].owner == none<TableId>) states_[head].owner = call_.table;
  return states_[head].owner == call_.table;
}

void Grounder::finish_body() {
  if (collects_numbers()) return add_numbers();
  const Term term =
      call_.table == own_call ? ground_.term(call_.atom) : bindings_.variant({clause_.head, frame_});
  if (!term.is_ground()) return add_answer(call_.table, term);
  if (!collect_body()) return;
  const Atom head = call_.table == own_call ? call_.atom : atom_of(term);
  const bool folded = mode_ != Mode::verbatim;
  const TableId owner = states_[head].owner;
  if (claims(head) && !(folded ? states_[head].certain : is_verbatim(clause_id_))) {
    for (const GroundLiteral literal : body_) {
      if (!states_[literal.atom()].demanded) schedule(literal.atom(), relaxed_);
    }
    ground_.add_rule(head, body_, clause_id_);
    states_[head].certain = folded && body_.empty();
  }
  if (!records_rules() && !context_.traits[program_.predicate_of(term)].reaches.has(Feature::hypothesis))
    states_[head].certain = true;
  make_possible(head);
  add_own_answer(head, owner);
}

/// A table need not look up whether it has an atom that it owns: it has, unless it has only just claimed it.
void Grounder::add_own_answer(Atom head, TableId earlier_owner) {
  if (call_.table == own_call || (earlier_owner == call_.table && mode_ == Mode::folded)) return;
  if (states_[head].owner != call_.table || mode_ != Mode::folded)
    return add_answer(call_.table, ground_.term(head));
  tables_[call_.table].answers.push_back(ground_.term(head));
  wake(tables_[call_.table].idle);
}

/// The instance is passed on to its callers, since a guard of theirs may yet rule it out.
void Grounder::finish_faulty_body(FaultId cause) {
  if (!collect_body()) return;
  for (const GroundLiteral literal : body_) demand(ground_.term(literal.atom()));
  const Term term = bindings_.variant({clause_.head, frame_});
  const auto [at, is_new] = faulty_instances_.try_emplace({call_.table, term});
  if (is_new) {
    at->second = faults_.add_instance(cause, term.is_ground() ? atom_of(term) : none<Atom>);
    if (call_.table == own_call) {
      states_[call_.atom].faulty = true;
      wake(states_[call_.atom].waiters);
    } else {
      Table& table = tables_[call_.table];
      faulty_answers_[{call_.table, table.answers.size()}] = at->second;
      table.answers.push_back(term);
      wake(table.idle);
      // Whoever asks for the atom later must meet the fault too, and this table may own its rules.
      if (term.is_ground()) {
        faulty_instances_.try_emplace({own_call, term}, at->second);
        states_[atom_of(term)].faulty = true;
        wake(states_[atom_of(term)].waiters);
      }
    }
  }
  faults_.add_rule(at->second, cause, body_);
}

FaultId Grounder::fault_of(TableId table, uint32_t answer) const {
  const auto found = faulty_answers_.find({table, answer});
  return found == faulty_answers_.end() ? none<FaultId> : found->second;
}

FaultId Grounder::fault_under(Call call) const {
  if (call.table == own_call) return faults_.effect_on(call.atom);
  for (uint32_t i = 0; i < answers(call.table).size(); ++i) {
    const Atom atom = find(answers(call.table)[i]);
    const FaultId instance = fault_of(call.table, i);
    const FaultId effect = atom != none<Atom>          ? faults_.effect_on(atom)
                           : instance != none<FaultId> ? faults_.effect_on(instance)
                                                       : instance;
    if (effect != none<FaultId>) return effect;
  }
  return none<FaultId>;
}

/// Puts the literals of the solved body in `body_`. False if the rule can never fire.
bool Grounder::collect_body() {
  body_.clear();
  if (!records_rules()) return true;
  for (const Literal& literal : program_.body(clause_id_)) {
    if (literal.is_builtin()) continue;
    const bool folds = literal.is_positive() && mode_ == Mode::folded;
    if (folds && !context_.traits[literal.predicate].reaches.has(Feature::hypothesis)) continue;
    Term& term = last_atoms_[(&literal - program_.body(clause_id_).data()) % last_atoms_.size()];
    if (!term || !bindings_.is_plainly(value_of(literal), term)) {
      const bool is_last_answer = last_answer_ && last_answer_.is_structure() && last_answer_.is_ground() &&
                                  bindings_.is_plainly(value_of(literal), last_answer_);
      term = is_last_answer ? last_answer_ : bindings_.ground(value_of(literal));
    }
    if (!term) continue;  // proved for all values, or the call does not record rules
    const Atom atom = atom_of(term);
    if (states_[atom].certain && literal.is_negative()) return false;
    if (!states_[atom].certain) body_.emplace_back(atom, literal.is_negative());
  }
  return true;
}

std::string Grounder::largest_predicate() const {
  IdVector<PredicateId, size_t> sizes(program_.predicates.size());
  for (const Atom atom : ground_.atoms()) ++sizes[program_.predicate_of(ground_.term(atom))];
  for (const Table& table : tables_) {
    if (table.call) sizes[program_.predicate_of(table.call)] += 1 + table.answers.size();
  }
  const auto largest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
  return predicate_text(program_, static_cast<PredicateId>(largest));
}

}  // namespace abduce
