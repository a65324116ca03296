// Constraints within a goal that is evaluated, and the goals whose result could still change.
//
// A constraint waits until its variables have values, and is then tested. Nothing propagates. So wherever
// Prolog's result would depend on how much its solver has worked out, the evaluation flounders.
#include <fmt/format.h>

#include <algorithm>

#include "engine/program/labeling.hpp"
#include "engine/program/names.hpp"
#include "engine/prolog/interpreter.hpp"
#include "engine/resolution/readiness.hpp"

namespace abduce::prolog {

std::vector<uint32_t> Interpreter::unbound_cells(Value value) {
  Renaming renaming;
  bindings_.resolve(value, renaming);
  std::vector<uint32_t> cells(renaming.size());
  for (uint32_t i = 0; i < cells.size(); ++i) cells[i] = renaming.cell(i);
  return cells;
}

/// An equation with a variable on one side and a value on the other, written so that it assigns.
Literal Interpreter::as_assignment(const Literal& constraint, uint32_t frame) {
  const bool is_braced =
      terms_.is(constraint.atom, "{}", 1) && terms_.is(terms_.argument(constraint.atom, 0), "=", 2);
  const bool is_of_integers = constraint.kind == LiteralKind::constraint && !constraint.has_domain() &&
                              constraint.relation() == Relation::equal;
  if (!is_braced && !is_of_integers) return constraint;
  const Term equation = is_braced ? terms_.argument(constraint.atom, 0) : constraint.atom;
  for (const uint32_t side : {0, 1}) {
    if (!argument({equation, frame}, side).term.is_variable() ||
        !bindings_.is_ground(argument({equation, frame}, 1 - side)))
      continue;
    const Term atom = terms_.make(is_braced ? builtin_for(LiteralKind::is).name : constraint.builtin().name,
                                  {terms_.argument(equation, side), terms_.argument(equation, 1 - side)});
    return builtin_literal(*find_builtin(terms_, atom, Vocabulary::core | Vocabulary::finite_domains), atom,
                           constraint.location);
  }
  return constraint;
}

bool Interpreter::post(const Literal& given, uint32_t frame) {
  const Literal constraint = as_assignment(given, frame);
  const Value left = argument({constraint.atom, frame}, 0);
  const bool can_assign =
      (constraint.kind == LiteralKind::constraint || constraint.kind == LiteralKind::is) &&
      left.term.is_variable();
  const bool is_decided =
      constraint.kind == LiteralKind::differ
          ? is_ready(terms_, constraint, frame, bindings_) ||
                std::is_eq(compare(left, argument({constraint.atom, frame}, 1)))
          : is_ready(terms_, constraint, frame, bindings_) && (can_assign || bindings_.is_ground(left));
  if (is_decided) return run_ready(constraint, frame);
  waiting_.push_back({constraint, frame, unbound_cells({constraint.atom, frame})});
  return true;
}

bool Interpreter::run_dif(Value goal) {
  return post(builtin_literal(builtin_for(LiteralKind::differ, Relation::unequal), goal.term), goal.frame);
}

/// Looks again at each constraint that has had a variable bound. False if one fails.
bool Interpreter::wake() {
  const auto is_bound = [&](uint32_t cell) {
    const Value value = bindings_.follow({Term::variable(0), cell});
    return !value.term.is_variable() || value.frame != cell;
  };
  for (bool has_woken = !waiting_.empty(); std::exchange(has_woken, false);) {
    for (size_t place = 0; place < waiting_.size(); ++place) {
      budget_.poll();
      if (waiting_[place].is_woken || std::ranges::none_of(waiting_[place].cells, is_bound)) continue;
      has_woken = waiting_[place].is_woken = true;
      woken_.push_back(place);
      if (!post(Literal(waiting_[place].literal), waiting_[place].frame)) return false;
    }
  }
  return true;
}

/// Takes the variables from left to right, and their values upwards. It knows no other order, and one such as
/// `ff` would depend on what Prolog's solver has worked out.
bool Interpreter::run_label(Value goal) {
  const Term options = bindings_.ground(argument(goal, 0));
  if (options && Labeling::is_only_covering(terms_, options)) return true;
  for (const Term option :
       (options ? terms_.as_list(options) : std::nullopt).value_or(std::vector{argument(goal, 0).term})) {
    Labeling how;
    if (!how.add(terms_, option) || how.first != Labeling::First::leftmost || how.descends)
      flounder("has an option of labeling/2 that would change the order of its results");
  }
  Value list = argument(goal, 1);
  while (terms_.is(list.term, Terms::list_name, 2) && !argument(list, 0).term.is_variable())
    list = argument(list, 1);
  if (terms_.is(list.term, Terms::list_name, 2)) {
    push({kind_, goal});
    return try_values(argument(list, 0));
  }
  if (!bindings_.is_ground(goal)) fail_with(argument(goal, 1), "is no list of integers");
  return run_ready(builtin_literal(builtin_for(LiteralKind::label), goal.term), goal.frame);
}

/// Tries the values between the bounds that the variable's own domains and comparisons give it.
bool Interpreter::try_values(Value subject) {
  std::optional<Number> least;
  std::optional<Number> greatest;
  const auto narrow = [&](const std::optional<Number>& low, const std::optional<Number>& high) {
    if (low) least = std::max(least.value_or(*low), *low);
    if (high) greatest = std::min(greatest.value_or(*high), *high);
  };
  for (const Waiting& one : waiting_) {
    if (one.is_woken || one.cells != std::vector{subject.frame} || one.literal.kind == LiteralKind::differ ||
        one.literal.kind == LiteralKind::formula)
      continue;
    const Value right = argument({one.literal.atom, one.frame}, 1);
    if (!argument({one.literal.atom, one.frame}, 0).term.is_variable() || !bindings_.is_ground(right))
      continue;
    if (one.literal.has_domain()) {
      const std::vector<Interval> parts =
          builtins_.domain(one.literal, right).value_or(std::vector<Interval>(1));
      throw_any_fault();
      const bool has_end =
          std::ranges::all_of(parts, [](const Interval& part) { return part.high.has_value(); });
      narrow(std::ranges::min(parts, {}, &Interval::low).low,
             has_end ? std::ranges::max(parts, {}, &Interval::high).high : std::nullopt);
    } else if (terms_.is_integer(right.term) && is_ordering(one.literal.relation())) {
      const Number bound = terms_.value(right.term);
      one.literal.relation() < Relation::equal ? narrow({}, bound) : narrow(bound, {});
    }
  }
  const std::optional<int64_t> first = least ? least->as_int64() : std::nullopt;
  const std::optional<int64_t> last = greatest ? greatest->as_int64() : std::nullopt;
  if (!first || !last) flounder("labels a variable that has no finite domain of its own");
  offer({.kind = Choice::values, .range = {subject, *first > *last, *first, *last}});
  return false;
}

/// What follows from such a value now may not follow once the procedure has bound the variable.
void Interpreter::require_no_open_input(Value value) {
  if (open_inputs_.empty() || bindings_.is_ground(value)) return;
  Renaming open;
  for (const Value input : open_inputs_) bindings_.resolve(input, open);
  for (const uint32_t cell : unbound_cells(value)) {
    if (open.has(cell)) flounder("needs a value for a variable that nothing has bound");
  }
}

/// For a goal that takes an unbound variable as it is. A constraint might have given it a value.
void Interpreter::require_final(Value value) {
  require_no_open_input(value);
  if (waiting_.empty()) return;
  for (const uint32_t cell : unbound_cells(value)) {
    const auto is_on_it = [&](const Waiting& one) {
      return !one.is_woken && std::ranges::count(one.cells, cell) > 0;
    };
    if (std::ranges::any_of(waiting_, is_on_it))
      flounder("looks at a variable that has a constraint, and no value");
  }
}

void Interpreter::require_none_waiting(size_t first) {
  if (!std::ranges::all_of(std::span(waiting_).subspan(first), &Waiting::is_woken))
    flounder("leaves a constraint whose variables have no values yet");
}

void Interpreter::flounder(std::string_view why) const {
  PrintStyle style = clause_style(program_, literal_.clause);
  style.length = 60;
  throw Stopped(Reason::floundered, fmt::format("`{}` at {} {}", term_text(program_, literal_.atom, style),
                                                program_.sources.place(literal_.location), why));
}

}  // namespace abduce::prolog
