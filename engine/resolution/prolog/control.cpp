// The interpreter's goals, clauses and choices.
#include <fmt/format.h>

#include "engine/program/clause_builder.hpp"
#include "engine/program/names.hpp"
#include "engine/program/unsupported.hpp"
#include "engine/resolution/prolog/interpreter.hpp"

namespace abduce::prolog {

Interpreter::Interpreter(Context& context, const Literal& literal, Term inputs, Budget& budget)
    : context_(context), literal_(literal), budget_(budget) {
  const Value given = bindings_.instance(inputs);
  for (uint32_t i = 0; i < terms_.variable_count(inputs); ++i)
    open_inputs_.push_back({Term::variable(i), given.frame});
  const Value own = bindings_.instance(literal.atom);
  bindings_.unify(argument(own, 1), given);
  goal_ = {terms_.argument(own.term, 0), own.frame};
  push({Goal::term, goal_});
}

Term Interpreter::next() {
  if (std::exchange(has_started_, true) && !backtrack()) return {};
  while (current_ != no_goal) {
    budget_.step();
    const Goal goal = goals_[current_];
    current_ = goal.rest;
    depth_ = goal.depth;
    if (!run(goal) && !backtrack()) return {};
  }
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
  choices_.push_back(choice);
}

void Interpreter::drop_choices(size_t first) {
  for (; choices_.size() > first; choices_.pop_back()) {
    if (choices_.back().negated) negated_.erase(choices_.back().negated);
  }
}

/// False if the search must backtrack, which is also how it takes the first of some new choices.
bool Interpreter::run(const Goal& goal) {
  switch (goal.kind) {
    case Goal::term:
    case Goal::library_term: return run_term(bindings_.follow(goal.value), goal.kind);
    case Goal::literal: return run_literal(program_.literals[LiteralId{goal.number}], goal.value.frame);
    case Goal::commit: drop_choices(goal.number); return true;
    case Goal::soft_commit: choices_[goal.number].kind = Choice::dropped; return true;
    case Goal::collect: bags_.back().push_back(bindings_.variant(goal.value)); break;
    case Goal::answer: add_answer(goal.value); break;
    case Goal::fail: break;
  }
  return false;
}

bool Interpreter::run_literal(const Literal& literal, uint32_t frame) {
  const Value goal{literal.atom, frame};
  if (literal.is_builtin()) return run_builtin(literal.kind, goal);
  if (literal.is_positive()) return run_term(goal, Goal::term);
  run_conditional(goal, {Goal::fail}, {terms_.constant("true")}, Goal::term);
  return true;
}

const Interpreter::Meaning& Interpreter::meaning(Functor functor) {
  const auto [at, is_new] = meanings_.try_emplace(functor);
  if (!is_new) return at->second;
  at->second.native = native_of(terms_, functor);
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
  if (!terms_.is_callable(goal.term)) fail_with(goal, "is no goal");
  if (kind == Goal::library_term && terms_.is(goal.term, "count_down", 2))
    return builtins_.holds({.atom = goal.term, .kind = LiteralKind::count_down}, goal.frame);
  const Meaning& its = meaning(terms_.functor(goal.term));
  const bool is_built_in = its.native || its.library != nullptr;
  if (its.predicate != none<PredicateId> && (kind == Goal::term || !is_built_in))
    return call(its.predicate, goal);
  if (its.native) {
    return *its.native <= Native::findall   ? run_control(*its.native, goal, kind)
           : *its.native <= Native::variant ? run_test(*its.native, goal)
                                            : run_native(*its.native, goal);
  }
  if (its.library != nullptr)
    return offer({.kind = Choice::library, .goal = goal, .sentences = its.library}), false;
  const std::optional<LiteralKind> builtin = builtin_kind(terms_, goal.term);
  return builtin ? run_builtin(*builtin, goal) : run_undefined(goal);
}

bool Interpreter::run_undefined(Value goal) {
  if (terms_.is(goal.term, "-", 1) && terms_.is_callable(argument(goal, 0).term)) {
    const Value plain = argument(goal, 0);
    const Symbol name = terms_.symbol(terms_.text(terms_.name(plain.term)), SymbolKind::negated);
    return push({Goal::term,
                 {terms_.rename(plain.term, terms_.functor(name, terms_.arity(plain.term))), plain.frame}}),
           true;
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

bool Interpreter::run_builtin(LiteralKind kind, Value goal) {
  if (kind <= LiteralKind::fail) return kind == LiteralKind::succeed;
  const Value left = argument(goal, 0);
  const Value right = argument(goal, 1);
  if (kind == LiteralKind::unify) return bindings_.unify(left, right);
  if (const Literal literal{
          .atom = goal.term, .kind = kind, .location = literal_.location, .clause = literal_.clause};
      literal.is_arithmetic()) {
    const Value awaited{literal.awaited(terms_), goal.frame};
    if (!bindings_.is_ground(awaited)) fail_with(awaited, "has an unbound variable");
    const bool generates = builtins_.generates(literal, goal.frame);
    if (generates) offer({.kind = Choice::values, .range = builtins_.values(literal, goal.frame)});
    const bool holds = !generates && builtins_.holds(literal, goal.frame);
    if (!builtins_.has_fault()) return holds;
    const Fault fault = builtins_.take_fault();
    throw Fault{literal_, fault.why, fault.operand};
  }
  const bool are_apart = kind <= LiteralKind::identical && !bindings_.unifiable(left, right);
  if (are_apart) return kind == LiteralKind::differ;
  const int order = compare(left, right);
  if (order != 0) require_no_open_input(goal);
  switch (kind) {
    case LiteralKind::identical: return order == 0;
    case LiteralKind::differ: return order != 0 && terms_.is(goal.term, "\\==", 2);
    case LiteralKind::before: return order < 0;
    case LiteralKind::not_after: return order <= 0;
    case LiteralKind::after: return order > 0;
    default: return order >= 0;
  }
}

bool Interpreter::run_control(Native native, Value goal, Goal::Kind kind) {
  if (native == Native::call) return run_call(goal);
  const Value first = argument(goal, 0);
  const Value second = argument(goal, terms_.arity(goal.term) > 1 ? 1 : 0);
  const auto conditional = [&](Value arrow, Value otherwise) {
    run_conditional(argument(arrow, 0), {kind, argument(arrow, 1)}, otherwise, kind,
                    terms_.is(arrow.term, "->", 2) ? Goal::commit : Goal::soft_commit);
  };
  if (native == Native::conjunction) {
    push({kind, second});
    push({kind, first});
  } else if (native == Native::negation) {
    run_conditional(first, {Goal::fail}, {terms_.constant("true")}, kind);
  } else if (native == Native::findall) {
    require_no_open_input(second);
    require_no_open_input(first);
    bags_.emplace_back();
    offer({.kind = Choice::bag, .goal = argument(goal, 2)});
    push({Goal::collect, first});
    push({kind, second});
  } else if (native != Native::disjunction) {
    conditional(goal, {terms_.constant("fail")});
  } else if (terms_.is(first.term, "->", 2) || terms_.is(first.term, "*->", 2)) {
    conditional(first, second);
  } else {
    offer({.kind = Choice::branch, .goal = second, .goal_kind = kind});
    push({kind, first});
  }
  return true;
}

void Interpreter::run_conditional(Value condition, Goal then, Value otherwise, Goal::Kind kind,
                                  Goal::Kind commit) {
  Choice choice{.kind = Choice::otherwise, .goal = otherwise, .goal_kind = kind};
  if (terms_.is_callable(condition.term)) {
    const Meaning& its = meaning(terms_.functor(condition.term));
    const bool is_users = its.predicate != none<PredicateId> && kind == Goal::term;
    const std::optional<LiteralKind> builtin = builtin_kind(terms_, condition.term);
    const bool only_tests =
        builtin ? builtin != LiteralKind::unify && !Literal{.kind = *builtin}.assigns()
                : !is_users && its.native >= Native::is_bound && its.native <= Native::variant;
    if (!only_tests) require_no_open_input(condition);
    if (is_users && context_.traits[its.predicate].unstratified) choice.negated = bindings_.ground(condition);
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
  while (terms_.is(closure.term, ":", 2)) closure = argument(closure, 1);
  if (!terms_.is_callable(closure.term)) fail_with(closure, "is no goal");
  if (terms_.arity(goal.term) == 1) return push({Goal::term, closure}), true;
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
    case Choice::otherwise: push({choice.goal_kind, goal}); return drop_if(true), true;
    case Choice::dropped: return drop_if(true), false;
    case Choice::filled: return drop_if(true), end_round(goal);
    case Choice::clauses: {
      if (choice.candidates.empty()) return drop_if(true), false;
      const ClauseId clause = context_.index.take(choice.candidates, goal, bindings_);
      return drop_if(choice.candidates.empty()), enter(clause, goal);
    }
    case Choice::library: {
      const Sentence& clause = (*choice.sentences)[choice.next++];
      drop_if(choice.next == choice.sentences->size());
      const uint32_t frame = bindings_.new_frame(clause.names.size());
      push({Goal::library_term, {terms_.argument(clause.term, 1), frame}});
      return bindings_.unify_head({terms_.argument(clause.term, 0), frame}, goal);
    }
    case Choice::values: {
      const bool has_one = !choice.range.exhausted && choice.range.bind_next(terms_, bindings_);
      return drop_if(choice.range.exhausted), has_one;
    }
    case Choice::answers:
      if (choice.next == choice.table->answers.size()) return drop_if(true), false;
      return bindings_.unify(bindings_.instance(choice.table->answers[choice.next++]), goal);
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
