// The steps of the constructive procedure. `l` is the selected literal, and `rest` is its goal without it.

#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {

// An abductive derivation proves a goal. ab2, which drops a hypothesis that is in H as it stands, is just
// go_on().

/// l is an atom: go on with the resolvent of some clause.
bool Machine::ab1(const Item& l, Task rest, size_t position, ClauseId clause) {
  std::vector<Term> renaming;
  if (!state_.store.unify(adopt(program_.clauses[clause].head, Quantifier::existential, renaming, clause),
                          l.atom))
    return false;
  const std::vector<Item> body = body_of(clause, Quantifier::existential, renaming, l);
  rest.items.insert(rest.items.begin() + static_cast<ptrdiff_t>(position), body.begin(), body.end());
  return go_on(std::move(rest), clause);
}

/// l = not k is new: add it to H with its variables as they are, and refute ← k.
bool Machine::ab3(const Item& l, Task rest) {
  if (!differs_from_all(l.atom, state_.culprits)) return false;
  assume(l.atom);
  const Task parent{.defended = rest.defended, .node = rest.node};
  go_on(std::move(rest));
  if (l.form == Item::Form::hypothesis || !clauses_for(l).empty()) open(true, l, parent);
  return true;
}

/// l is abducible: let it be one that has been abduced.
bool Machine::reuse(const Item& l, Task rest, Term member) {
  return state_.store.unify(l.atom, member) && go_on(std::move(rest));
}

/// Or else let it differ from all of those, add it to Δ as ab3 would, and wake the attacks in W.
bool Machine::abduce(const Item& l, Task rest) {
  if (state_.abduced.size() >= horizon_.abduced) return end(rest, End::too_many);
  if (!differs_from_all(l.atom, state_.abduced) || !ab3(l, std::move(rest))) return false;
  state_.abduced.push_back(l.atom);
  for (const auto& attack : state_.waiting) meet(*attack, l.atom);
  return true;
}

// A consistency derivation makes an attack fail. co2, which drops a hypothesis that is in H, is just go_on(),
// and so is the `else` of co3.

/// l is an atom: replace the attack by all its resolvents. The unifier of each head stays in it, as
/// equations.
bool Machine::co1(const Item& l, const Task& rest, size_t position) {
  const std::vector<ClauseId> clauses = clauses_for(l);
  for (size_t i = clauses.size(); i-- > 0;) {
    std::vector<Term> renaming;
    Task resolvent = rest;
    if (program_.role_of(l.atom) == Role::denial) resolvent.denial = clauses[i];
    const Term head = adopt(program_.clauses[clauses[i]].head, Quantifier::universal, renaming, clauses[i]);
    const std::vector<Item> body = body_of(clauses[i], Quantifier::universal, renaming, l);
    resolvent.items.insert(resolvent.items.begin() + static_cast<ptrdiff_t>(position), body.begin(),
                           body.end());
    resolvent.items.push_back(equation(head, l.atom));
    go_on(std::move(resolvent), clauses[i]);
  }
  return true;
}

/// l = not k is the culprit: let it differ from every member of H, and prove k.
bool Machine::co3(const Item& l, const Task& rest) {
  if (defence_ == Defence::admissible) {
    if (!differs_from_all(l.atom, state_.assumed)) return false;
    state_.culprits.push_back(l.atom);
  }
  open(false, l, rest);
  return true;
}

/// l is abducible, and so false unless it is in Δ: resolve it with each member, and wait in W for later ones.
bool Machine::wait(const Item& l, Task rest) {
  rest.items.push_back(l);
  if (recorder_) recorder_->waits(rest);
  for (const Term member : state_.abduced) meet(rest, member);
  state_.waiting.push_back(std::make_shared<const Task>(std::move(rest)));
  return true;
}

/// l is a constraint on existential variables: store its opposite, and the attack has failed.
bool Machine::deny(const Item& l, const Task& rest) {
  Task others = rest;
  const Item whole = l.form == Item::Form::equation ? all_equations(l, others) : l;
  if (!store(opposite_of(whole))) return false;
  return end(rest, End::defeated);
}

/// Or else store l itself, and go on with the rest. A universal variable in an equation now has one value,
/// which depends on an existential one, so it becomes existential too.
bool Machine::grant(const Item& l, Task rest) {
  rest.items.push_back(l.form == Item::Form::equation ? all_equations(l, rest) : l);
  substitute(rest.items, substitution_.variables(rest.items.back().atom, Quantifier::universal),
             Quantifier::existential);
  const Item granted = rest.items.back();
  rest.items.pop_back();
  return store(granted) && go_on(std::move(rest));
}

/// l is `U in Low..High`: the attack must fail for each of these values.
bool Machine::enumerate(const Item& l, const Task& rest) {
  const IntegerSet::Bounds range = bounds_of(l);
  for (int64_t left = range.greatest.value_or(0) - range.least.value_or(0); left >= 0; --left) {
    Task instance = rest;
    instance.items.push_back(
        equation(terms_.argument(l.atom, 0), terms_.integer(range.least.value_or(0) + left)));
    go_on(std::move(instance));
  }
  return true;
}

/// l cannot be handled, and the rest of the attack has not failed without it. If the attack stands even for
/// one new individual, the branch has truly failed. If it does not, nothing is known.
bool Machine::spot_check(const Item& l, Task rest) {
  if (!state_.doubt) state_.doubt = std::make_shared<const Stopped>(floundering_on(l, rest.denial));
  if (l.form != Item::Form::hypothesis) return true;
  rest.items.push_back(l);
  for (const Term variable : substitution_.variables(l.atom, Quantifier::universal)) {
    const Symbol name = terms_.symbol("someone" + std::to_string(++individuals_), SymbolKind::hidden);
    rest.items.push_back(equation(variable, terms_.constant(name)));
  }
  return go_on(std::move(rest));
}

/// The goal has no successor. That is the end of an attack, unless it is empty, and the failure of a proof.
bool Machine::end(const Task& task, End why) {
  shortfall_.abduced = shortfall_.abduced || why == End::too_many;
  shortfall_.depth = shortfall_.depth || why == End::too_deep;
  const bool good = task.is_attack != (why == End::empty);
  if (recorder_) recorder_->ended(task, why, good);
  return good;
}

bool Machine::apply(Task task, const Selection& selection, const Move& move) {
  if (recorder_) recorder_->about_to(task, selection.position, move, state_.abduced, state_.h);
  if (move.rule == Rule::ends) return end(task, selection.end);
  if (move.rule == Rule::co1 &&
      context_.traits[program_.predicate_of(task.items[selection.position].atom)].recursion.is_positive)
    remember(task);
  const Task origin{.is_attack = task.is_attack, .node = task.node};
  const auto position = task.items.begin() + static_cast<ptrdiff_t>(selection.position);
  const Item l = *position;
  const bool keeps_literal =
      move.rule == Rule::label || move.rule == Rule::assume_integer || move.rule == Rule::project;
  if (!keeps_literal) task.items.erase(position);
  Store& known = state_.store;
  const bool succeeded = [&] {
    switch (move.rule) {
      case Rule::ab1: return ab1(l, std::move(task), selection.position, ClauseId{move.choice});
      case Rule::ab3: return ab3(l, std::move(task));
      case Rule::reuse: return reuse(l, std::move(task), state_.abduced[move.choice]);
      case Rule::abduce: return abduce(l, std::move(task));
      case Rule::constrain: return store(l) && go_on(std::move(task));
      case Rule::label: {
        const int64_t value = known.bounds(move.variable).least.value_or(0) + move.choice;
        return known.unify(move.variable, terms_.integer(value)) && go_on(std::move(task));
      }
      case Rule::co1: return co1(l, task, selection.position);
      case Rule::co3: return co3(l, task);
      case Rule::wait: return wait(l, std::move(task));
      case Rule::deny: return deny(l, task);
      case Rule::grant:
      case Rule::define: return grant(l, std::move(task));
      case Rule::assume_integer: return known.add_integer(move.variable) && go_on(std::move(task));
      case Rule::assume_other: return known.add_no_integer(move.variable) && end(task, End::defeated);
      case Rule::enumerate: return enumerate(l, task);
      case Rule::project:
        return known.exclude(projection_of(task).value_or(shared_.integers.everything())) &&
               end(task, End::defeated);
      case Rule::spot_check: return spot_check(l, std::move(task));
      case Rule::pass_over: shortfall_.depth = shortfall_.depth || l.form == Item::Form::atom; break;
      case Rule::ab2:
      case Rule::co2:
      case Rule::co3_else:
      case Rule::holds:
      case Rule::ends: break;
    }
    return go_on(std::move(task));
  }();
  needs_open_domain_ =
      needs_open_domain_ || !known.is_empty() || (move.rule >= Rule::deny && move.rule <= Rule::spot_check);
  if (!succeeded && recorder_) recorder_->refused(origin);
  return succeeded;
}

}  // namespace abduce::constructive
