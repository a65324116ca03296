// Tabled predicates, by linear tabling. A call that repeats one under way reads the answers found so far, and
// the oldest such call is run again and again, until a round brings no new answer.
#include <algorithm>

#include "engine/prolog/interpreter.hpp"

namespace abduce::prolog {

bool Interpreter::call_tabled(Value goal) {
  require_none_waiting(0);  // or the table would lack the answers that a constraint rules out
  Table& table = tables_[bindings_.variant(goal)];
  const bool is_outdated =
      table.state == Table::fresh || (table.state == Table::partial && table.round != round_);
  if (!is_outdated) return read(table, goal);
  table.state = Table::running;
  table.position = fillings_.size();
  fillings_.push_back({&table, choices_.size(), partial_.size(), table.position});
  return fill(table, goal);
}

bool Interpreter::fill(Table& table, Value goal) {
  fillings_.back().answers_before = answer_count_;
  offer({.kind = Choice::filled, .goal = goal, .table = &table});
  push({Goal::answer, goal});
  return resolve(program_.predicate_of(goal.term), goal);
}

void Interpreter::add_answer(Value goal) {
  require_none_waiting(0);
  Table& table = *fillings_.back().table;
  const auto [answer, is_new] = table.known.insert(bindings_.variant(goal));
  if (!is_new) return;
  table.answers.push_back(*answer);
  ++answer_count_;
}

bool Interpreter::end_round(Value goal) {
  const Filling filling = fillings_.back();
  Table& table = *filling.table;
  if (filling.leader < table.position) {
    table.state = Table::partial;
    table.leader = fillings_[filling.leader].table;
    table.round = round_;
    partial_.push_back(&table);
  } else if (filling.is_read && answer_count_ > filling.answers_before) {
    ++round_;
    return fill(table, goal);
  } else {
    table.state = Table::complete;
    for (; partial_.size() > filling.first_partial; partial_.pop_back())
      partial_.back()->state = Table::complete;
  }
  fillings_.pop_back();
  return read(table, goal);
}

bool Interpreter::read(Table& table, Value goal) {
  const Table* leader = &table;
  while (leader->state == Table::partial) leader = leader->leader;
  if (leader->state == Table::running) {
    Filling& oldest = fillings_[leader->position];
    oldest.is_read = true;
    fillings_.back().leader = std::min(fillings_.back().leader, leader->position);
    const auto needs_all_answers = [](const Choice& one) {
      return one.kind == Choice::otherwise || one.kind == Choice::bag;
    };
    if (std::any_of(choices_.begin() + static_cast<ptrdiff_t>(oldest.choice), choices_.end(),
                    needs_all_answers))
      refuse("a tabled goal that depends on its own failure, and so rests on hypotheses");
  }
  offer({.kind = Choice::answers, .goal = goal, .table = &table});
  return false;
}

}  // namespace abduce::prolog
