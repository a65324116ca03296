#include "engine/grounder.hpp"

#include <algorithm>

#include "engine/names.hpp"

namespace abduce {

Grounder::Grounder(Context& context, Budget& budget, Mode mode)
    : context_(context), budget_(budget), mode_(mode) {}

Atom Grounder::atom_of(Term term) {
  Atom& atom = atoms_[term];
  if (atom == none<Atom>) {
    atom = ground_.add_atom(term);
    states_.emplace_back();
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
    const bool records = mode_ != Mode::answers && !context_.traits[program_.predicate_of(call)].open;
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
  }
  return is_complete();
}

void Grounder::work(uint64_t steps) {
  budget_.set_phase("grounding");
  for (const uint64_t start = budget_.steps(); budget_.steps() - start < steps;) {
    std::deque<Task>& queue = !urgent_.empty() ? urgent_ : !guarded_.empty() ? guarded_ : relaxed_;
    if (queue.empty()) return;
    const Task task = queue.front();
    queue.pop_front();
    budget_.step();
    bindings_.undo({});
    if (task.waiter == none<WaiterId>) {
      expand(task.call);
    } else {
      resume(task.waiter);
    }
  }
}

void Grounder::expand(Call call) {
  if (call.table == own_call) {
    if (states_[call.atom].owner != none<TableId>) return;
    states_[call.atom].owner = own_call;
  }
  call_ = call;
  const Value goal =
      bindings_.instance(call.table == own_call ? ground_.term(call.atom) : tables_[call.table].call);
  Candidates candidates = context_.index.find(program_.predicate_of(goal.term), goal, bindings_);
  const Bindings::Mark start = bindings_.mark();
  for (; !candidates.empty() && !is_settled(); bindings_.undo(start)) {
    clause_id_ = context_.index.take(candidates, goal, bindings_);
    clause_ = program_.clauses[clause_id_];
    frame_ = bindings_.new_frame(clause_.variables);
    if (!bindings_.unify_head({clause_.head, frame_}, goal)) continue;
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

bool Grounder::is_verbatim(ClauseId clause) const {
  if (mode_ != Mode::verbatim || program_.clauses[clause].variables > 0) return false;
  const auto body = program_.body(clause);
  return std::none_of(body.begin(), body.end(), [&](const Literal& literal) {
    return literal.is_builtin() || context_.traits[literal.predicate].impure;
  });
}

/// Whether further rules for the current call could add nothing. A cut in one of them would, so it must be
/// met.
bool Grounder::is_settled() const {
  return call_.table == own_call && mode_ != Mode::verbatim && states_[call_.atom].certain &&
         !context_.traits[program_.predicate_of(ground_.term(call_.atom))].impure;
}

Grounder::WaiterId Grounder::suspend(uint32_t position, Progress progress) {
  const auto values = static_cast<uint32_t>(saved_.size());
  renaming_.clear();
  for (uint32_t number = 0; number < clause_.variables; ++number) {
    saved_.push_back(bindings_.resolve({Term::variable(number), frame_}, renaming_));
  }
  return waiters_.add({call_, clause_id_, position, progress, values, renaming_.size()});
}

void Grounder::await_table(uint32_t position, Progress progress) {
  const TableId table = demand_all(bindings_.variant(value_of(literal_at(position))));
  const WaiterId id = suspend(position, progress);
  waiters_[id].source = table;
  urgent_.push_back({{}, id});
}

void Grounder::resume(WaiterId id) {
  const Waiter waiter = waiters_[id];
  call_ = waiter.call;
  clause_id_ = waiter.clause;
  clause_ = program_.clauses[clause_id_];
  if (is_settled()) return;
  const uint32_t inner = bindings_.new_frame(waiter.variables);
  frame_ = bindings_.new_frame(clause_.variables);
  for (uint32_t number = 0; number < clause_.variables; ++number) {
    bindings_.assign(frame_ + number, {saved_[waiter.values + number], inner});
  }
  const Literal& literal = literal_at(waiter.position);
  if (waiter.source == none<TableId>) {
    const bool refuted =
        literal.is_negative() && states_[atom_of(bindings_.ground(value_of(literal)))].possible;
    if (!refuted) join(waiter.progress.with(waiter.position));
    return;
  }
  const uint32_t known = tables_[waiter.source].answers.size();
  const Bindings::Mark start = bindings_.mark();
  for (uint32_t next = waiter.seen; next < known && !is_settled(); ++next, bindings_.undo(start)) {
    if (bindings_.unify(bindings_.instance(tables_[waiter.source].answers[next]), value_of(literal))) {
      join(waiter.progress.with(waiter.position));
    }
  }
  waiters_[id].seen = known;
  Table& source = tables_[waiter.source];
  if (known < source.answers.size()) {
    urgent_.push_back({{}, id});
  } else {
    waiters_[id].next = std::exchange(source.idle, id);
  }
}

void Grounder::wake(WaiterId& list) {
  const size_t first = urgent_.size();
  for (; list != none<WaiterId>; list = waiters_[list].next) urgent_.push_back({{}, list});
  if (urgent_.size() > first + 1)
    std::reverse(urgent_.begin() + static_cast<ptrdiff_t>(first), urgent_.end());
}

void Grounder::make_possible(Atom atom) {
  states_[atom].possible = true;
  wake(states_[atom].waiters);
}

void Grounder::add_answer(TableId table, Term answer) {
  const std::pair entry(table, answer);
  answered_.intern(
      mix(uint64_t{index(table)} << 32U, answer), [&](uint32_t at) { return answer_log_[at] == entry; },
      [&] {
        tables_[table].answers.push_back(answer);
        wake(tables_[table].idle);
        answer_log_.push_back(entry);
        return answer_log_.size() - 1;
      });
}

/// Whether the current call records the rules of this atom.
bool Grounder::claims(Atom head) {
  if (call_.table == own_call) return mode_ != Mode::answers;
  if (!tables_[call_.table].records) return false;
  if (states_[head].owner == none<TableId>) states_[head].owner = call_.table;
  return states_[head].owner == call_.table;
}

void Grounder::finish_body() {
  const Term term =
      call_.table == own_call ? ground_.term(call_.atom) : bindings_.variant({clause_.head, frame_});
  if (!term.is_ground()) return add_answer(call_.table, term);
  if (!collect_body()) return;
  const Atom head = call_.table == own_call ? call_.atom : atom_of(term);
  const bool folded = mode_ != Mode::verbatim;
  if (claims(head) && !(folded ? states_[head].certain : is_verbatim(clause_id_))) {
    for (const GroundLiteral literal : body_) {
      if (!states_[literal.atom()].demanded) schedule(literal.atom(), relaxed_);
    }
    ground_.add_rule(head, body_, clause_id_);
    states_[head].certain = folded && body_.empty();
  }
  if (mode_ == Mode::answers && !context_.traits[program_.predicate_of(term)].hypothetical)
    states_[head].certain = true;
  make_possible(head);
  if (call_.table != own_call) add_answer(call_.table, term);
}

/// Puts the literals of the solved body in `body_`. False if the rule can never fire.
bool Grounder::collect_body() {
  body_.clear();
  if (mode_ == Mode::answers) return true;
  for (const Literal& literal : program_.body(clause_id_)) {
    if (literal.is_builtin()) continue;
    const bool folds = literal.is_positive() && mode_ == Mode::folded;
    if (folds && !context_.traits[literal.predicate].hypothetical) continue;
    const Term term = bindings_.ground(value_of(literal));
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
  for (const Table& table : tables_) sizes[program_.predicate_of(table.call)] += 1 + table.answers.size();
  const auto largest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
  return predicate_text(program_, static_cast<PredicateId>(largest));
}

}  // namespace abduce
