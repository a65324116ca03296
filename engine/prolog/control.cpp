// The interpreter's goals, clauses and choices.
#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "engine/program/unsupported.hpp"
#include "engine/prolog/interpreter.hpp"

namespace abduce::prolog {

Interpreter::Interpreter(Context& context, const Literal& literal, Term inputs, Budget& budget)
    : context_(context), literal_(literal), budget_(budget) {
  const Value given = bindings_.instance(inputs);
  for (uint32_t i = 0, count = terms_.variable_count(inputs); i < count; ++i)
    open_inputs_.push_back({Term::variable(i), given.frame});
  const Value own = bindings_.instance(literal.atom);
  bindings_.unify(argument(own, 1), given);
  goal_ = {terms_.argument(own.term, 0), own.frame};
  push({Goal::term, goal_});
}

Term Interpreter::next() {
  if (std::exchange(has_started_, true)) push({Goal::fail});
  while (current_ != no_goal) {
    budget_.step();
    const Goal goal = goals_[current_];
    current_ = goal.rest;
    depth_ = goal.depth;
    bool holds = run(goal) && wake();
    while (!holds) {
      if (!backtrack()) return {};
      holds = wake();
    }
  }
  require_none_waiting(0);
  return bindings_.variant(goal_);
}

void Interpreter::push(Goal goal) {
  goal.rest = std::exchange(current_, goals_.size());
  goal.depth = depth_;
  goals_.push_back(goal);
}

void Interpreter::offer(Choice choice) {
  choice.mark = bindings_.mark();
  choice.current = current_;
  choice.depth = depth_;
  choice.goal_count = goals_.size();
  choice.waiting_count = waiting_.size();
  choice.woken_count = woken_.size();
  choices_.push_back(choice);
}

void Interpreter::drop_choices(size_t first) {
  for (; choices_.size() > first; choices_.pop_back()) {
    if (choices_.back().negated) negated_.erase(choices_.back().negated);
  }
}

/// False if the search must backtrack, which is also how it takes the first of some new choices.
bool Interpreter::run(const Goal& goal) {
  // To commit to a solution, or to collect it, is to say that it is one.
  if (goal.kind == Goal::commit || goal.kind == Goal::soft_commit || goal.kind == Goal::collect)
    require_none_waiting(choices_[goal.number].waiting_count);
  switch (goal.kind) {
    case Goal::term:
    case Goal::library_term: return run_term(bindings_.follow(goal.value), goal.kind);
    case Goal::literal: return run_literal(program_.literals[LiteralId{goal.number}], goal.value.frame);
    case Goal::commit: drop_choices(goal.number); return true;
    case Goal::soft_commit: choices_[goal.number].kind = Choice::dropped; return true;
    case Goal::collect:
      require_final(goal.value);
      bags_.back().push_back(bindings_.variant(goal.value));
      break;
    case Goal::answer: add_answer(goal.value); break;
    case Goal::fail: break;
  }
  return false;
}

bool Interpreter::run_literal(const Literal& literal, uint32_t frame) {
  const Value goal{literal.atom, frame};
  if (literal.is_builtin()) return literal.kind != LiteralKind::fail && run_builtin(literal.builtin(), goal);
  if (literal.is_positive()) return run_term(goal, Goal::term);
  run_conditional(goal, {Goal::fail}, {terms_.constant("true")}, Goal::term);
  return true;
}

const Interpreter::Meaning& Interpreter::meaning(Functor functor) {
  const auto [at, is_new] = meanings_.try_emplace(functor);
  if (!is_new) return at->second;
  at->second.native = find_native(terms_, functor);
  if (const auto found = program_.prolog_library->find(functor); found != program_.prolog_library->end())
    at->second.library = &found->second;
  const PredicateId id = program_.find(functor);
  if (id == none<PredicateId>) return at->second;
  const Predicate& predicate = program_.predicates[id];
  const bool is_defined = !predicate.clauses.empty() || predicate.declared;
  if (is_defined && (predicate.role != Role::library || at->second.library == nullptr))
    at->second.predicate = id;
  return at->second;
}

bool Interpreter::run_term(Value goal, Goal::Kind kind) {
  if (!terms_.is_callable(goal.term) || terms_.is(goal.term, Terms::list_name, 2) ||
      terms_.is(goal.term, "[]", 0))
    fail_with(goal, "is no goal");
  const Meaning& its = meaning(terms_.functor(goal.term));
  const Builtin* row = find_builtin(terms_, goal.term, program_.conventions.vocabulary | Vocabulary::prolog);
  if (row != nullptr && row->vocabulary != Vocabulary::prolog) return run_builtin(*row, goal);
  const bool is_built_in = row != nullptr || its.native != nullptr || its.library != nullptr;
  if (its.predicate != none<PredicateId> && (kind == Goal::term || !is_built_in))
    return call(its.predicate, goal);
  if (row != nullptr) return run_builtin(*row, goal);
  kind_ = kind;
  if (its.native != nullptr) return (this->*its.native->run)(goal);
  if (its.library == nullptr) return run_undefined(goal);
  offer({.kind = Choice::library, .goal = goal, .sentences = its.library});
  return false;
}

bool Interpreter::run_undefined(Value goal) {
  if (terms_.is(goal.term, "-", 1) && terms_.is_callable(argument(goal, 0).term)) {
    const Value plain = argument(goal, 0);
    const Symbol name = terms_.symbol(terms_.text(terms_.name(plain.term)), SymbolKind::negated);
    push({Goal::term,
          {terms_.rename(plain.term, terms_.functor(name, terms_.arity(plain.term))), plain.frame}});
    return true;
  }
  const Functor functor = terms_.functor(goal.term);
  if (is_unsupported(program_, functor)) throw unsupported_error(program_, functor, literal_.location);
  if (program_.declared().is_general()) refuse("a general program, whose atoms all rest on hypotheses");
  if (program_.find(functor) == none<PredicateId> && context_.missed.insert(functor).second) {
    context_.notes.push_back(
        program_.sources.at(literal_.location, Severity::warning,
                            functor_text(terms_, functor) + " has no clause, so it is false"));
  }
  return false;
}

bool Interpreter::run_builtin(const Builtin& row, Value goal) {
  const Literal literal = builtin_literal(row, goal.term, literal_.location);
  const bool is_domain = row.is_membership && program_.conventions.has(Vocabulary::finite_domains);
  if (row.kind == LiteralKind::constraint || row.kind == LiteralKind::formula || is_domain)
    return post(literal, goal.frame);
  if (row.kind == LiteralKind::label) return run_label(goal);
  if (compares_terms(row.kind)) return run_comparison_of_terms(row, goal);
  const Value awaited{literal.awaited(terms_), goal.frame};
  if (awaited.term && !bindings_.is_ground(awaited)) fail_with(awaited, "has an unbound variable");
  if (row.vocabulary == Vocabulary::prolog && argument(goal, 0).term.is_variable()) {
    require_final(argument(goal, 0));
    return false;
  }
  if (!builtins_.is_open_range(literal, goal.frame)) return run_ready(literal, goal.frame);
  offer({.kind = Choice::values, .range = builtins_.values_in_range(literal, goal.frame)});
  throw_any_fault();
  return false;
}

bool Interpreter::run_ready(const Literal& literal, uint32_t frame) {
  const bool holds = builtins_.holds(literal, frame);
  throw_any_fault();
  return holds;
}

void Interpreter::throw_any_fault() {
  if (!builtins_.has_fault()) return;
  const Fault fault = builtins_.take_fault();
  throw Fault{literal_, fault.why, fault.operand};
}

/// Prolog's comparisons do not wait: they look at variables as they are.
bool Interpreter::run_comparison_of_terms(const Builtin& row, Value goal) {
  const Value left = argument(goal, 0);
  const Value right = argument(goal, 1);
  if (row.kind != LiteralKind::order && !bindings_.unifiable(left, right))
    return row.kind == LiteralKind::differ;
  const std::strong_ordering order = compare(left, right);
  if (std::is_neq(order)) require_final(goal);
  const bool asks_for_no_unifier = row.kind == LiteralKind::differ && !row.holds_unless_identical;
  return !asks_for_no_unifier && satisfies(order, row.relation);
}

bool Interpreter::run_conjunction(Value goal) {
  push({kind_, argument(goal, 1)});
  push({kind_, argument(goal, 0)});
  return true;
}

bool Interpreter::run_disjunction(Value goal) {
  const Value first = argument(goal, 0);
  if (terms_.is(first.term, "->", 2) || terms_.is(first.term, "*->", 2)) {
    run_arrow(first, argument(goal, 1));
  } else {
    offer({.kind = Choice::branch, .goal = argument(goal, 1), .goal_kind = kind_});
    push({kind_, first});
  }
  return true;
}

bool Interpreter::run_if_then(Value goal) {
  run_arrow(goal, {terms_.constant("fail")});
  return true;
}

bool Interpreter::run_negation(Value goal) {
  run_conditional(argument(goal, 0), {Goal::fail}, {terms_.constant("true")}, kind_);
  return true;
}

bool Interpreter::run_findall(Value goal) {
  require_no_open_input(argument(goal, 0));
  require_no_open_input(argument(goal, 1));
  bags_.emplace_back();
  offer({.kind = Choice::bag, .goal = argument(goal, 2)});
  push({Goal::collect, argument(goal, 0), static_cast<uint32_t>(choices_.size() - 1)});
  push({kind_, argument(goal, 1)});
  return true;
}

void Interpreter::run_arrow(Value arrow, Value otherwise) {
  run_conditional(argument(arrow, 0), {kind_, argument(arrow, 1)}, otherwise, kind_,
                  terms_.is(arrow.term, "->", 2) ? Goal::commit : Goal::soft_commit);
}

void Interpreter::run_conditional(Value condition, Goal then, Value otherwise, Goal::Kind kind,
                                  Goal::Kind commit) {
  Choice choice{.kind = Choice::otherwise, .goal = otherwise, .goal_kind = kind};
  if (terms_.is_callable(condition.term)) {
    const Meaning& its = meaning(terms_.functor(condition.term));
    const bool is_users = its.predicate != none<PredicateId> && kind == Goal::term;
    const Builtin* row = find_builtin(terms_, condition.term, Vocabulary::core | Vocabulary::prolog);
    const bool only_tests =
        !is_users && (row != nullptr ? row->kind != LiteralKind::unify && row->inputs != Inputs::right
                                     : its.native != nullptr && its.native->only_tests);
    if (!only_tests) require_no_open_input(condition);
    if (is_users && context_.traits[its.predicate].reaches.has(Feature::unstratified))
      choice.negated = bindings_.ground(condition);
  }
  if (choice.negated && !negated_.insert(choice.negated).second)
    refuse(fmt::format("`{}`, which depends on its own failure and so rests on hypotheses",
                       atom_text(program_, choice.negated, {.length = 60})));
  offer(choice);
  push(then);
  push({commit, {}, static_cast<uint32_t>(choices_.size() - 1)});
  push({kind, condition});
}

/// call/N. A lambda of library(yall) is a closure like any other, with clauses in the library.
bool Interpreter::run_call(Value goal) {
  Value closure = argument(goal, 0);
  while (terms_.is(closure.term, ":", 2) && terms_.arity(goal.term) > 1) closure = argument(closure, 1);
  if (!terms_.is_callable(closure.term)) fail_with(closure, "is no goal");
  if (terms_.arity(goal.term) == 1) {
    push({Goal::term, closure});
    return true;
  }
  std::vector<Value> arguments;
  for (uint32_t i = 0; i < terms_.arity(closure.term); ++i) arguments.push_back(argument(closure, i));
  for (uint32_t i = 1; i < terms_.arity(goal.term); ++i) arguments.push_back(argument(goal, i));
  push({Goal::term, structure(terms_.functor(terms_.name(closure.term), arguments.size()), arguments)});
  return true;
}

bool Interpreter::call(PredicateId predicate, Value goal) {
  const Predicate& called = program_.predicates[predicate];
  if (called.abducible != Abducible::no)
    refuse(fmt::format("{}, whose atoms are hypotheses", predicate_text(program_, predicate)));
  if (program_.declared().is_general()) refuse("a general program, whose atoms all rest on hypotheses");
  return called.is_tabled ? call_tabled(goal) : resolve(predicate, goal);
}

bool Interpreter::resolve(PredicateId predicate, Value goal) {
  const ClauseId only = context_.index.only_candidate(predicate, goal, bindings_);
  if (only != none<ClauseId>) return enter(only, goal);
  offer(
      {.kind = Choice::clauses, .goal = goal, .candidates = context_.index.find(predicate, goal, bindings_)});
  return false;
}

bool Interpreter::enter(ClauseId id, Value goal) {
  const Clause clause = program_.clauses[id];
  const uint32_t frame = bindings_.new_frame(clause.variables);
  if (!bindings_.unify_head({clause.head, frame}, goal)) return false;
  if (++depth_ == budget_.limits().depth)
    throw Stopped(Reason::depth_limit,
                  fmt::format("a goal that Prolog evaluates went {} calls deep", depth_));
  const auto& sources = program_.declared().sources;
  if (const auto source = clause.length == 0 ? sources.end() : sources.find(id); source != sources.end()) {
    push({source->second ? Goal::term : Goal::fail, {source->second, frame}});
    return true;
  }
  for (uint32_t i = clause.length; i-- > 0;) push({Goal::literal, {{}, frame}, index(clause.literal(i))});
  return true;
}

bool Interpreter::backtrack() {
  while (!choices_.empty()) {
    budget_.poll();
    Choice& choice = choices_.back();
    bindings_.undo(choice.mark);
    current_ = choice.current;
    depth_ = choice.depth;
    goals_.resize(choice.goal_count);
    for (; woken_.size() > choice.woken_count; woken_.pop_back()) waiting_[woken_.back()].is_woken = false;
    waiting_.resize(choice.waiting_count);
    if (retry(choice)) return true;
  }
  return false;
}

/// Takes the newest choice's next way, and drops the choice with its last.
bool Interpreter::retry(Choice& choice) {
  const Value goal = choice.goal;
  const auto drop_if = [&](bool is_over) { drop_choices(choices_.size() - (is_over ? 1 : 0)); };
  switch (choice.kind) {
    case Choice::branch:
    case Choice::otherwise:
      push({choice.goal_kind, goal});
      drop_if(true);
      return true;
    case Choice::dropped: drop_if(true); return false;
    case Choice::filled: drop_if(true); return end_round(goal);
    case Choice::clauses: {
      const ClauseId clause = choice.candidates.empty()
                                  ? none<ClauseId>
                                  : context_.index.take(choice.candidates, goal, bindings_);
      drop_if(choice.candidates.empty());
      return clause != none<ClauseId> && enter(clause, goal);
    }
    case Choice::library: {
      const Sentence& clause = (*choice.sentences)[choice.next++];
      drop_if(choice.next == choice.sentences->size());
      const uint32_t frame = bindings_.new_frame(clause.names.size());
      push({Goal::library_term, {terms_.argument(clause.term, 1), frame}});
      return bindings_.unify_head({terms_.argument(clause.term, 0), frame}, goal);
    }
    case Choice::values: {
      if (choice.range.has_overrun) throw Fault{literal_, range_too_wide};
      const bool has_one = !choice.range.exhausted && choice.range.bind_next(terms_, bindings_);
      drop_if(choice.range.exhausted);
      return has_one;
    }
    case Choice::answers: {
      const bool is_over = choice.next == choice.table->answers.size();
      const Term answer = is_over ? Term() : choice.table->answers[choice.next++];
      drop_if(is_over);
      return answer && bindings_.unify(bindings_.instance(answer), goal);
    }
    case Choice::bag: break;
  }
  drop_if(true);
  std::vector<Value> members;
  for (const Term member : bags_.back()) members.push_back(bindings_.instance(member));
  bags_.pop_back();
  return bindings_.unify(list_of(members), goal);
}

void Interpreter::refuse(const std::string& why) const {
  PrintStyle style = clause_style(program_, literal_.clause);
  style.length = 60;
  throw program_.sources.error(literal_.location,
                               fmt::format("`{}` reaches {}; its result would differ from one extension to "
                                           "the next, so say it with plain clauses and `not`",
                                           term_text(program_, literal_.atom, style), why));
}

}  // namespace abduce::prolog
