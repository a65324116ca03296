// The steps of the constructive procedure. `l` is the selected literal, and `rest` is its goal without it.
#include <algorithm>

#include "engine/constraints/region.hpp"
#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {

// An abductive derivation proves a goal. ab2, which drops a hypothesis that is in H as it stands, is just
// go_on().

/// l is an atom: go on with the resolvent of some clause.
bool Machine::ab1(const Item& l, Task rest, size_t position, ClauseId clause) {
  Values values;
  if (literals_.may_loop(l)) calls_.add(l.atom);
  const Item caller = literals_.as_caller(l);
  if (!literals_.match_head(clause, l.atom, values) || !store_.follow_bindings() || !keep_up()) return false;
  put_in(rest.items, position, literals_.body_of(clause, Quantifier::existential, values, caller));
  note_use({clause, std::move(values)});
  if (!has_open_choice()) waived_.set(std::max(*waived_, l.distance));
  return go_on(std::move(rest), clause);
}

/// l = not k is new: add it to H with its variables as they are, and refute ← k.
bool Machine::ab3(const Item& l, Task rest) {
  assert(!rest.is_attack);
  if (!differs_from_all(l.atom, culprits_)) return false;
  const Task parent{.defended = rest.defended, .node = rest.node};
  const bool is_new = !is_among(l.atom, assumed_);  // only a well-founded defence meets a hypothesis twice
  if (is_new) assume(l.atom);
  go_on(std::move(rest));
  if (l.form == Item::Form::hypothesis || !clauses_for(l).empty())
    open(true, {literals_.contrary_of(l)}, l.atom, parent);
  if (!is_new) return true;
  for (const uint32_t place : awaited_.candidates(l.atom)) meet(waiting_[place], l.atom);
  return true;
}

/// l is abducible: let it be one that has been abduced.
bool Machine::reuse(const Item& l, Task rest, Term member) {
  return store_.unify(l.atom, member) && keep_up() && go_on(std::move(rest));
}

/// Or else let it differ from all of those, and add it to Δ as ab3 would, which wakes the attacks in W.
bool Machine::abduce(const Item& l, Task rest) {
  abduced_.set(*abduced_ + 1);
  if (!members_like(l.atom).empty()) alike_.set(*alike_ + 1);
  if (!has_open_choice() && most_waived_ == UINT64_MAX) {
    horizon_.abduced = std::max(horizon_.abduced, *abduced_);
    horizon_.alike = std::max(horizon_.alike, *alike_);
  }
  if (!script_ && (*abduced_ > horizon_.abduced || *alike_ > horizon_.alike)) return end(rest, End::too_many);
  return differs_from_all(l.atom, assumed_) && ab3(l, std::move(rest));
}

// A consistency derivation makes an attack fail. co2, which drops a hypothesis that is in H, is just go_on(),
// and so is the `else` of co3.

/// l is an atom: replace the attack by all its resolvents. The unifier of each head stays in it, as
/// equations.
bool Machine::co1(const Item& l, const Task& rest, size_t position) {
  const std::vector<ClauseId> clauses = clauses_for(l);
  for (size_t i = clauses.size(); i-- > 0;) {
    Task resolvent = rest;
    if (program_.role_of(l.atom) == Role::denial) resolvent.denial = clauses[i];
    resolvent.items =
        literals_.resolvent(std::move(resolvent.items), position, l, clauses[i], Quantifier::universal);
    go_on(std::move(resolvent), clauses[i]);
  }
  return true;
}

/// l = not k is the culprit: let it differ from every member of H, and prove k. If it is the negation of a
/// conjunction, prove that for some values of its inner variables.
bool Machine::co3(const Item& l, const Task& rest) {
  assert(rest.is_attack && !literals_.has(l, Quantifier::universal));
  if (l.form == Item::Form::negation) {
    Items parts = literals_.parts_of(l);
    literals_.copy_variables(parts, l.atom, Quantifier::inner);
    open(false, std::move(parts), {}, rest);
    return true;
  }
  if (defence_ == Defence::admissible) {
    if (!differs_from_all(l.atom, assumed_)) return false;
    culprits_.add(l.atom);
  }
  open(false, {literals_.contrary_of(l)}, l.atom, rest);
  return true;
}

/// l is abducible, and so false unless it is in Δ: resolve it with each member, and wait in W for later ones.
bool Machine::wait(const Item& l, Task rest) {
  if (recorder_) recorder_->waits(rest);
  wait_for(l, std::move(rest));
  return true;
}

/// Some constraints are on existential variables alone: store that one of them is false, and the attack has
/// failed. Which one it is, is left open.
bool Machine::deny(const Items& constraints, const Task& rest) {
  assert(rest.is_attack && std::ranges::all_of(constraints, &Item::is_constraint));
  const auto is_equation = [](const Item& one) { return one.form == Item::Form::equation; };
  bool is_possible = false;
  if (std::ranges::all_of(constraints, is_equation)) {
    is_possible = store(literals_.opposite_of(literals_.all_of(constraints)));
  } else if (constraints.size() == 1 && constraints[0].form != Item::Form::arithmetic) {
    is_possible = store(literals_.opposite_of(constraints[0], Quantifier::existential));
  } else {
    const Term all = literals_.formula_of(constraints, Quantifier::universal).term;
    is_possible = store_.add(*store_.translate(all), false) && keep_up();
  }
  return is_possible && end(rest, End::defeated);
}

/// Or else store them, and go on with the rest. A universal variable in an equation now has one value, which
/// depends on an existential one, so it becomes existential too.
bool Machine::grant(const Items& constraints, Task rest) {
  put_in(rest.items, 0, constraints);
  literals_.requantify(rest.items, terms_.list(literals_.as_terms(constraints)), Quantifier::universal,
                       Quantifier::existential);
  for (size_t i = 0; i < constraints.size(); ++i) {
    if (!store(take_out(rest.items, 0))) return false;
  }
  return go_on(std::move(rest));
}

/// The literal at the position depends on whether a variable is a number, or has some value. If it is not so,
/// a comparison is false, and a difference is true.
bool Machine::suppose(const Item& supposed, bool holds, Task task, size_t position) {
  if (!store(holds ? supposed : literals_.opposite_of(supposed))) return false;
  if (holds) return go_on(std::move(task));
  return take_out(task.items, position).form == Item::Form::difference ? go_on(std::move(task))
                                                                       : end(task, End::defeated);
}

/// A universal variable lies in `Low..High`: the attack must fail for each of these values.
bool Machine::enumerate(const Item& range, const Task& task) {
  const Term ends = terms_.argument(range.atom, 1);
  const Number least = terms_.value(terms_.argument(ends, 0));
  for (Number value = terms_.value(terms_.argument(ends, 1)); value >= least; value -= 1) {
    Task instance = task;
    instance.items.push_back(literals_.equation(terms_.argument(range.atom, 0), terms_.number(value)));
    go_on(std::move(instance));
  }
  return true;
}

/// The attack succeeds just if one of the cases holds, and these have no universal variables.
bool Machine::project(const std::vector<Items>& cases, Task attack) {
  for (size_t i = cases.size(); i-- > 0;) {
    attack.items = cases[i];
    go_on(attack);
  }
  return true;
}

/// l cannot be handled, and the rest of the attack has not failed without it. If the attack stands even for
/// one new individual, or one number that its constraints allow, the branch has truly failed. If it does not,
/// nothing is known.
bool Machine::spot_check(const Item& l, Task rest) {
  if (!*doubt_) doubt_.set(std::make_shared<const Stopped>(test_.floundering_on(l, rest.denial)));
  if (l.is_builtin()) return true;
  Region region = region_of(rest);
  rest.items.push_back(l);
  for (const Term variable : substitution_.variables(l.atom, Quantifier::universal)) {
    const std::optional<Number> number = region.example(variable);
    const Term value =
        number
            ? terms_.number(*number)
            : terms_.constant(terms_.symbol("someone" + std::to_string(++individuals_), SymbolKind::hidden));
    rest.items.push_back(literals_.equation(variable, value));
  }
  return go_on(std::move(rest));
}

/// The goal has no successor. That is the end of an attack, unless it is empty, and the failure of a proof.
bool Machine::end(const Task& task, End why) {
  shortfall_.abduced = shortfall_.abduced || why == End::too_many;
  if (why == End::too_many) stop_waiving();
  const bool good = task.is_attack != (why == End::empty) && why != End::no_solution;
  if (recorder_) recorder_->ended(task, why, good);
  return good;
}

bool Machine::make(const Move& move, const Selection& selection, Task task) {
  const size_t at = selection.position;
  const auto take_together = [&] {
    Items taken(selection.together.size());
    for (size_t i = taken.size(); i-- > 0;) taken[i] = take_out(task.items, selection.together[i]);
    return taken;
  };
  switch (move.rule) {
    case Rule::ends: return end(task, selection.end);
    case Rule::deny: return deny(take_together(), task);
    case Rule::grant:
    case Rule::define: {
      const Items granted = take_together();
      return grant(granted, std::move(task));
    }
    case Rule::suppose: return suppose(selection.subject(), move.choice == 0, std::move(task), at);
    case Rule::label: return label(selection.subject(), move.choice == 0, std::move(task), at);
    case Rule::bound: return store(selection.subject()) && go_on(std::move(task));
    case Rule::enumerate: return enumerate(selection.subject(), task);
    case Rule::project: return project(selection.about, std::move(task));
    case Rule::witness: return witness(std::move(task), at, move.choice);
    default: break;
  }
  const Item l = take_out(task.items, at);
  switch (move.rule) {
    case Rule::ab1: return ab1(l, std::move(task), at, ClauseId{move.choice});
    case Rule::ab3: return ab3(l, std::move(task));
    case Rule::reuse: return reuse(l, std::move(task), assumed_[move.choice]);
    case Rule::abduce: return abduce(l, std::move(task));
    case Rule::constrain: return store(l) && go_on(std::move(task));
    case Rule::cover: return store_.cover(terms_.argument(l.atom, 1)) && keep_up() && go_on(std::move(task));
    case Rule::aim: return aim(l, std::move(task), at);
    case Rule::co1: return co1(l, task, at);
    case Rule::co3: return co3(l, task);
    case Rule::wait: return wait(l, std::move(task));
    case Rule::spot_check: return spot_check(l, std::move(task));
    case Rule::by_cases: return by_cases(l, std::move(task), at);
    case Rule::unfold_part: return unfold_part(l, std::move(task), at, move.choice);
    case Rule::split_part: return split_part(l, std::move(task), at, move.choice);
    case Rule::split_sort:
      return split_on(literals_.opposite_of(selection.subject()), {selection.subject(), l}, std::move(task),
                      at);
    case Rule::define_part: return define_part(l, std::move(task), at, move.choice);
    case Rule::meet_part: return meet_part(l, std::move(task), at, move.choice);
    case Rule::project_part:
      if (!selection.about.empty()) unlisted_.set({true, (*unlisted_).hypotheses});
      put_in(task.items, at, negations_of(selection.about, l, task));
      return go_on(std::move(task));
    default: return go_on(std::move(task));  // the other rules just drop l
  }
}

bool Machine::apply(Task task, const Selection& selection, const Move& move) {
  if (recorder_) recorder_->about_to(task, selection, move, assumed_, *h_);
  const Item* l = selection.position < task.items.size() ? &task.items[selection.position] : nullptr;
  const bool gives_up =
      move.rule == Rule::pass_over || (move.rule == Rule::ends && selection.end == End::too_deep);
  if (gives_up && l != nullptr && l->form == Item::Form::atom) {
    shortfall_.depth = std::max(shortfall_.depth, l->depth + 1);
    stop_waiving();
  }
  if (move.rule == Rule::co1 && l != nullptr) {
    if (literals_.traits(*l).recursion.is_positive) remember(task);
    note_unfolding(task, *l);
  }
  if (selection.end == End::contradictory && l != nullptr &&
      literals_.traits(*l).reaches.has(Feature::indecision))
    unlisted_.set({(*unlisted_).individuals, true});
  const Task origin{.is_attack = task.is_attack, .node = task.node};
  const bool succeeded = make(move, selection, std::move(task));
  needs_open_domain_ =
      needs_open_domain_ || !store_.is_empty() || (move.rule >= Rule::deny && move.rule <= Rule::witness);
  if (!succeeded && recorder_) recorder_->refused(origin);
  return succeeded;
}

}  // namespace abduce::constructive
