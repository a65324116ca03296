// Which literal of a task comes next, and which moves it allows. attacks.cpp has what is special to attacks.
#include <algorithm>

#include "engine/program/unsupported.hpp"
#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

/// A goal has at least so many literals at hand, which is more than a picture shows.
constexpr size_t shortest_front = 26;

/// No picture that anyone reads goes deeper. So from here on a clause whose first tests fail is not tried,
/// which spares a long recursion a choice at each turn.
constexpr uint32_t depth_for_guards = 32;

}  // namespace

/// Applies the bindings to a task. In an attack it also solves the equations: universal variables are
/// replaced by their values, and what is asked of existential ones remains. False if the equations have no
/// solution. A goal to prove may hold long lists, so it has only those literals resolved that need it.
bool Machine::simplify(Task& task) {
  task.defended = substitution_.resolve(task.defended);
  if (task.is_attack) return literals_.solve_equations(task.items, Quantifier::existential, &task.unfolded);
  while (task.items.size() < shortest_front && take_in_tail(task)) continue;
  for (Item& item : task.items) {
    if (item.atom.is_ground()) continue;
    budget_.poll();
    const bool is_used_whole = item.form == Item::Form::hypothesis || item.form == Item::Form::abducible ||
                               item.form == Item::Form::arithmetic ||
                               (item.form == Item::Form::other_test && !item.literal().is_hint());
    if (is_used_whole) item.atom = substitution_.resolve(item.atom);
  }
  return true;
}

Selection Machine::select(Task& task) {
  for (size_t position = 0; position == 0 || position < task.items.size(); ++position) {
    if (position == 0 && !simplify(task)) return Selection::ending(0, End::false_test);
    if (task.items.empty()) return Selection::ending(0, End::empty);
    const Item::Form before = task.items[position].form;
    if (test_.is_quick(task.items[position]) && !awaits_sum(task, position)) {
      if (auto selection = tested(task, position)) return std::move(*selection);
    }
    if (task.items[position].form != before && task.is_attack) {
      position = SIZE_MAX;  // it has become an equation, so start again
    } else if (auto selection = decided(task, position)) {
      return std::move(*selection);
    } else if (task.items[position].awaits_its_turn() && !task.is_attack && !program_.has_abducibles) {
      break;  // no later equation may bind its variables first
    }
  }
  return task.is_attack ? select_in_attack(task) : select_in_proof(task);
}

/// For a built-in that turns out to be true or false.
std::optional<Selection> Machine::tested(Task& task, size_t position) {
  const Test result = test_(task.items[position]);
  if (result == Test::is_false) return Selection::ending(position, End::false_test);
  return result == Test::is_true ? std::optional(Selection::only(position, Rule::holds)) : std::nullopt;
}

/// In `cost(S), S #= 2` the atom may bind S to a sum, so the constraint must not make S a number first.
bool Machine::awaits_sum(const Task& task, size_t position) {
  const Item& item = task.items[position];
  if (item.kind != LiteralKind::constraint || !item.literal().assigns()) return false;
  const Term left = terms_.argument(item.atom, 0);
  return left.is_variable() && !store_.sorts(left).is_number() &&
         std::ranges::any_of(std::span(task.items).first(position), [&](const Item& one) {
           return (one.form == Item::Form::atom || one.form == Item::Form::equation) &&
                  substitution_.occurs(left, one.atom);
         });
}

/// A literal that needs no search, wherever it stands.
std::optional<Selection> Machine::decided(Task& task, size_t position) {
  Item& item = task.items[position];
  if (item.form == Item::Form::equation && !task.is_attack) return Selection::only(position, Rule::constrain);
  if (item.form == Item::Form::atom && is_own_ancestor(item, task.is_attack))
    return Selection::ending(position, End::loop);
  if (item.form == Item::Form::negation && item.atom != item.examined) {
    Items parts = literals_.parts_of(item);
    if (!reduce(parts)) return Selection::only(position, Rule::holds);
    if (parts.empty()) return Selection::ending(position, End::covered);
    item = literals_.negation(std::move(parts), item);
    item.examined = item.atom;
  }
  if (item.form != Item::Form::hypothesis && item.form != Item::Form::abducible) return std::nullopt;
  if (defence_ == Defence::well_founded) {
    if (!task.is_attack && is_in_list(item.atom, task.defended))
      return Selection::ending(position, End::loop);
    return std::nullopt;
  }
  if (is_among(item.atom, assumed_)) return Selection::only(position, task.is_attack ? Rule::co2 : Rule::ab2);
  if (is_among(item.atom, culprits_)) return Selection::ending(position, End::defeated);
  return std::nullopt;
}

/// The leftmost literal that need not wait.
Selection Machine::select_in_proof(Task& task) {
  for (size_t position = 0; position < task.items.size(); ++position) {
    const Item::Form form = task.items[position].form;
    std::optional<Selection> selection;
    if (task.items[position].awaits_its_turn()) return select_evaluation(task, position);
    if (form == Item::Form::arithmetic) selection = tested(task, position);
    if (form == Item::Form::label) selection = select_label(task, position);
    if (selection) return std::move(*selection);
    if (!task.items[position].waits && !is_early(task, position))
      return ways_to_prove(task, ahead_of_recursion(task, position));
  }
  const size_t waiting = task.items.size();
  while (task.items.size() < 2 * waiting && take_in_tail(task)) continue;
  return task.items.size() > waiting ? select(task) : Selection();
}

/// A goal such as findall/3, whose inputs have variables. If its result depends on those, it waits for their
/// values. But without abducibles it flounders, so that the whole query is run as Prolog runs it.
Selection Machine::select_evaluation(Task& task, size_t position) {
  if (store_.backlog() > 0) return {};  // propagation may give them values
  Item& item = task.items[position];
  item.examined = item.atom;
  try {
    if (test_.evaluate_early(item) == Test::is_false) return Selection::ending(position, End::false_test);
  } catch (const Stopped& stop) {
    if (stop.reason != Reason::floundered) throw;
    if (program_.has_abducibles) return select(task);
    flounder(stop);
    return Selection::ending(position, End::floundered);
  }
  return select(task);
}

/// A hypothesis lets the atoms of its clause bind its variables first.
bool Machine::is_early(const Task& task, size_t position) {
  const Item& item = task.items[position];
  if (item.form != Item::Form::hypothesis || item.atom.is_ground()) return false;
  const std::vector<Term> variables = substitution_.variables(item.atom, Quantifier::existential);
  for (size_t at = position + 1; at < task.items.size() && task.items[at].depth >= item.depth; ++at) {
    Item later = task.items[at];
    const auto binds = [&](Term variable) { return substitution_.occurs(variable, later.atom); };
    if (later.form == Item::Form::hypothesis || later.form == Item::Form::label ||
        std::ranges::none_of(variables, binds))
      continue;
    if (later.form == Item::Form::arithmetic) test_(later);
    if (!later.waits) return true;
  }
  return false;
}

/// In `path(X,Y) :- path(X,Z), edge(Z,Y).` the facts bind Z, and the loop check can then see that the call
/// repeats.
size_t Machine::ahead_of_recursion(const Task& task, size_t position) {
  const Item& item = task.items[position];
  if (item.ancestors == nil_ || !substitution_.has(item.atom, Quantifier::existential)) return position;
  for (size_t at = position + 1; at < task.items.size() && task.items[at].depth >= item.depth; ++at) {
    if (task.items[at].form == Item::Form::atom && literals_.traits(task.items[at]).facts) return at;
  }
  return position;
}

Selection Machine::ways_to_prove(Task& task, size_t position) {
  Item& item = task.items[position];
  if (item.is_builtin()) return Selection::only(position, Rule::constrain);
  if (item.form == Item::Form::hypothesis) return Selection::only(position, Rule::ab3);
  Selection selection{position};
  if (item.form == Item::Form::abducible) {
    for (const uint32_t member : members_like(item.atom)) selection.moves.push_back({Rule::reuse, member});
    selection.moves.push_back({Rule::abduce});
    return selection;
  }
  item.atom = substitution_.resolve_if_small(item.atom);
  const std::vector<ClauseId> clauses = clauses_for(item);
  const bool looks_at_guards =
      clauses.size() > 1 && (item.depth >= depth_for_guards || program_.role_of(item.atom) == Role::library);
  for (const ClauseId clause : clauses) {
    if (!looks_at_guards || passes_guards(clause, item))
      selection.moves.push_back({Rule::ab1, index(clause)});
  }
  if (selection.moves.empty()) return Selection::ending(position, End::no_clause);
  return is_too_deep(item, false) ? Selection::ending(position, End::too_deep) : selection;
}

/// The clauses that may match. An abducible's complement has the clause `a′ :- not a`, but that attack needs
/// no looking into: whoever assumes `not a′` has derived a.
std::vector<ClauseId> Machine::clauses_for(const Item& item) {
  const PredicateId predicate = program_.predicate_of(item.atom);
  if (context_.traits[predicate].unsupported)
    throw unsupported_error(program_, program_.literals[item.source]);
  const bool is_abduced = program_.predicates[predicate].is_optional && defence_ == Defence::admissible;
  // The index is shown the ground arguments, and the outermost symbol of the others.
  Term outline = item.atom;
  uint32_t variables = 1;
  if (!outline.is_ground()) {
    std::vector<Term> arguments(terms_.arguments(outline).begin(), terms_.arguments(outline).end());
    for (Term& argument : arguments) {
      if (argument.is_ground()) continue;
      variables = std::max(variables, argument.is_variable() ? 1 : terms_.arity(argument));
      argument = argument.is_variable() ? Term::variable(0) : terms_.most_general(terms_.functor(argument));
    }
    outline = terms_.make(terms_.functor(outline), arguments);
  }
  bindings_.undo({});
  const Value call{outline, bindings_.new_frame(variables)};
  std::vector<ClauseId> clauses;
  for (Candidates rest = context_.index.find(predicate, call, bindings_); !rest.empty();) {
    budget_.poll();
    const ClauseId clause = context_.index.take(rest, call, bindings_);
    if (!is_abduced || program_.clauses[clause].location != none<Location>) clauses.push_back(clause);
  }
  return clauses;
}

/// False if the head does not match, or one of the built-ins at the start of the body is false.
bool Machine::passes_guards(ClauseId clause, const Item& call) {
  const uint32_t variables = substitution_.variable_count();
  const auto passes = [&] {
    const Trial trial(trail_);
    Values values;
    if (!literals_.match_head(clause, call.atom, values)) return false;
    for (uint32_t i = 0; i < program_.clauses[clause].length && program_.body(clause)[i].is_builtin(); ++i) {
      Item guard = literals_.body_item(program_.clauses[clause].literal(i), Quantifier::existential, values);
      if (guard.form == Item::Form::arithmetic) guard.atom = substitution_.resolve(guard.atom);
      const bool can_be_tested =
          guard.form == Item::Form::arithmetic ? guard.atom.is_ground() : guard.literal().is_hint();
      if (can_be_tested && test_(guard) == Test::is_false) return false;
    }
    return true;
  }();
  substitution_.forget_variables_from(variables);
  return passes;
}

/// A machine that follows a script knows that its proofs succeed.
bool Machine::is_too_deep(const Item& item, bool in_attack) const {
  const Traits traits = literals_.traits(item);
  if ((!traits.recursion.is_positive && !traits.reaches.has(Feature::unstratified)) ||
      (script_ && !in_attack))
    return false;
  const uint64_t waived = in_attack ? *waived_ : std::min(*waived_, most_waived_);
  return item.distance >= waived + horizon_.depth * Literals::distance_of_a_call ||
         (budget_.limits().depth != 0 && item.depth >= budget_.limits().depth);
}

}  // namespace abduce::constructive
