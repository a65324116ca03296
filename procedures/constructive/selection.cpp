// Which literal of a task comes next, and which moves it allows.

#include "engine/program/unsupported.hpp"
#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

/// A range with no more values than this may be gone through one value at a time.
constexpr int64_t most_values = 10'000;

Selection only(size_t position, Rule rule) { return {position, {{rule}}}; }
Selection ending(size_t position, End why) { return {position, {{Rule::ends}}, why}; }

bool is_short(const IntegerSet::Bounds& range) {
  return range.least && range.greatest &&
         static_cast<long double>(*range.greatest) - *range.least < most_values;
}

bool is_builtin(const Item& item) { return item.form >= Item::Form::equation; }

/// In `cost(S), S #= 2` the atom may bind S to a sum, so the constraint must not make S a number first.
bool awaits_sum(const Terms& terms, const Task& task, size_t position) {
  const Item& item = task.items[position];
  if (item.kind != LiteralKind::constraint || !item.literal().assigns()) return false;
  const Term left = terms.argument(item.atom, 0);
  return left.is_variable() &&
         std::ranges::any_of(std::span(task.items).first(position), [&](const Item& one) {
           return (one.form == Item::Form::atom || one.form == Item::Form::equation) &&
                  terms.contains(one.atom, left);
         });
}

}  // namespace

/// Applies the bindings to a task. In an attack it also solves the equations: universal variables are
/// replaced by their values, and what is asked of existential ones remains. False if the equations have no
/// solution.
bool Machine::simplify(Task& task) {
  const Substitution::Mark mark = substitution_.mark();
  const auto is_equation = [&](const Item& one) {
    return task.is_attack && one.form == Item::Form::equation;
  };
  const bool solvable = std::ranges::all_of(task.items, [&](const Item& one) {
    return !is_equation(one) ||
           substitution_.unify(terms_.argument(one.atom, 0), terms_.argument(one.atom, 1));
  });
  std::vector<Item> items;
  if (solvable) {
    for (const auto& [variable, value] : substitution_.bound_since(mark, Quantifier::existential))
      items.push_back(equation(variable, value));
    for (Item one : task.items) {
      budget_.poll();
      if (is_equation(one)) continue;
      one.atom = substitution_.resolve(one.atom);
      one.ancestors = substitution_.resolve(one.ancestors);
      items.push_back(one);
    }
    task.items = std::move(items);
  }
  substitution_.unbind(mark);
  task.defended = substitution_.resolve(task.defended);
  return solvable;
}

Selection Machine::select(Task& task) {
  for (size_t position = 0; position == 0 || position < task.items.size(); ++position) {
    if (position == 0 && !simplify(task)) return ending(0, End::false_test);
    if (task.items.empty()) return ending(0, End::empty);
    Item& item = task.items[position];
    const Item::Form before = item.form;
    const Test result = is_builtin(item) && !awaits_sum(terms_, task, position) ? test(item) : Test::linear;
    if (result == Test::is_false) return ending(position, End::false_test);
    if (result == Test::is_true) return only(position, Rule::holds);
    item.waits = result == Test::waits;
    if (item.form != before && task.is_attack) {
      position = SIZE_MAX;  // it has become an equation, so start again
    } else if (auto selection = decided(task, position)) {
      return *selection;
    }
  }
  return task.is_attack ? select_in_attack(task) : select_in_proof(task);
}

/// A literal that needs no search, wherever it stands.
std::optional<Selection> Machine::decided(const Task& task, size_t position) {
  const Item& item = task.items[position];
  if (item.form == Item::Form::equation && !task.is_attack) return only(position, Rule::constrain);
  if (item.form == Item::Form::atom && is_in_list(item.atom, item.ancestors))
    return ending(position, End::loop);
  if (item.form != Item::Form::hypothesis && item.form != Item::Form::abducible) return std::nullopt;
  const bool may_be_refuted_outright =
      task.is_attack && item.form == Item::Form::hypothesis && has_universal(item.atom) &&
      !context_.traits[program_.predicate_of(item.atom)].reaches.has(Feature::unsupported);
  if (may_be_refuted_outright && holds_outright(item.atom)) return ending(position, End::refuted_outright);
  if (defence_ == Defence::well_founded) {
    if (!task.is_attack && is_in_list(item.atom, task.defended)) return ending(position, End::loop);
    return std::nullopt;
  }
  if (is_among(item.atom, state_.assumed)) return only(position, task.is_attack ? Rule::co2 : Rule::ab2);
  if (is_among(item.atom, state_.culprits)) return ending(position, End::defeated);
  return std::nullopt;
}

/// The leftmost literal that need not wait. A hypothesis lets the atoms of its clause bind its variables
/// first.
Selection Machine::select_in_proof(const Task& task) {
  const auto is_early = [&](size_t position) {
    const Item& item = task.items[position];
    if (item.form != Item::Form::hypothesis || item.atom.is_ground()) return false;
    const std::vector<Term> variables = substitution_.variables(item.atom, Quantifier::existential);
    for (size_t at = position + 1; at < task.items.size() && task.items[at].depth >= item.depth; ++at) {
      const Item& later = task.items[at];
      const auto binds = [&](Term variable) { return terms_.contains(later.atom, variable); };
      if (later.form != Item::Form::hypothesis && !later.waits && std::ranges::any_of(variables, binds))
        return true;
    }
    return false;
  };
  for (size_t position = 0; position < task.items.size(); ++position) {
    if (!task.items[position].waits && !is_early(position))
      return ways_to_prove(task, ahead_of_recursion(task, position));
  }
  return {};
}

/// In `path(X,Y) :- path(X,Z), edge(Z,Y).` the facts bind Z, and the loop check can then see that the call
/// repeats.
size_t Machine::ahead_of_recursion(const Task& task, size_t position) const {
  const Item& item = task.items[position];
  if (item.ancestors == nil_ || item.atom.is_ground()) return position;
  for (size_t at = position + 1; at < task.items.size() && task.items[at].depth >= item.depth; ++at) {
    if (task.items[at].form == Item::Form::atom &&
        context_.traits[program_.predicate_of(task.items[at].atom)].facts)
      return at;
  }
  return position;
}

Selection Machine::ways_to_prove(const Task& task, size_t position) {
  const Item& item = task.items[position];
  if (is_builtin(item)) return only(position, Rule::constrain);
  if (item.form == Item::Form::hypothesis) return only(position, Rule::ab3);
  Selection selection{position};
  if (item.form == Item::Form::abducible) {
    for (uint32_t member = 0; member < state_.abduced.size(); ++member) {
      if (substitution_.solve(item.atom, state_.abduced[member]))
        selection.moves.push_back({Rule::reuse, member});
    }
    selection.moves.push_back({Rule::abduce});
    return selection;
  }
  for (const ClauseId clause : clauses_for(item)) selection.moves.push_back({Rule::ab1, index(clause)});
  if (selection.moves.empty()) return ending(position, End::no_clause);
  return is_too_deep(item) ? ending(position, End::too_deep) : selection;
}

/// The clauses that may match. An abducible's complement has the clause `a′ :- not a`, but that attack needs
/// no looking into: whoever assumes `not a′` has derived a.
std::vector<ClauseId> Machine::clauses_for(const Item& item) {
  const PredicateId predicate = program_.predicate_of(item.atom);
  if (context_.traits[predicate].unsupported)
    throw unsupported_error(program_, program_.literals[item.source]);
  const bool is_abduced = program_.predicates[predicate].is_optional && defence_ == Defence::admissible;
  bindings_.undo({});
  const Value call{terms_.substitute(item.atom, [](uint32_t) { return Term::variable(0); }),
                   bindings_.new_frame(1)};
  std::vector<ClauseId> clauses;
  for (Candidates rest = context_.index.find(predicate, call, bindings_); !rest.empty();) {
    budget_.poll();
    const ClauseId clause = context_.index.take(rest, call, bindings_);
    if (!is_abduced || program_.clauses[clause].location != none<Location>) clauses.push_back(clause);
  }
  return clauses;
}

bool Machine::is_too_deep(const Item& item) const {
  const Traits traits = context_.traits[program_.predicate_of(item.atom)];
  return item.depth >= horizon_.depth &&
         (traits.recursion.is_positive || traits.reaches.has(Feature::unstratified));
}

/// First comes what needs no choice and is sure to end, then the splitting of cases, which may keep a
/// recursion from starting, then recursion, and then the choice of a culprit.
Selection Machine::select_in_attack(Task& task) {
  const auto first = [&](const auto& fits) -> size_t {
    return std::ranges::find_if(task.items, fits) - task.items.begin();
  };
  const auto unfold = [&](size_t position) {
    if (clauses_for(task.items[position]).empty()) return ending(position, End::no_clause);
    return only(position, is_too_deep(task.items[position]) ? Rule::pass_over : Rule::co1);
  };
  const auto is_atom = [](const Item& one) { return one.form == Item::Form::atom; };
  const auto traits = [&](const Item& one) { return context_.traits[program_.predicate_of(one.atom)]; };
  const size_t count = task.items.size();
  if (const size_t at = first([](const Item& one) { return one.form == Item::Form::abducible; }); at < count)
    return only(at, Rule::wait);
  if (const size_t at = first([&](const Item& one) {
        return is_atom(one) && !traits(one).recursion.is_positive &&
               !traits(one).reaches.has(Feature::unsupported);
      });
      at < count)
    return unfold(at);
  if (auto split = select_split(task)) return *split;
  if (const size_t at = first(is_atom); at < count)
    return repeats_earlier(task) ? ending(at, End::repeats) : unfold(at);
  const size_t at =
      first([&](const Item& one) { return one.form == Item::Form::hypothesis && !has_universal(one.atom); });
  if (at == count) return select_last_resort(task);
  return count == 1 ? only(at, Rule::co3) : Selection{at, {{Rule::co3}, {Rule::co3_else}}};
}

/// A constraint on existential variables alone is either false, or true with the rest of the attack failing.
std::optional<Selection> Machine::select_split(const Task& task) {
  const auto either_way = [&](size_t position, size_t literals) {
    return literals == task.items.size() ? only(position, Rule::deny)
                                         : Selection{position, {{Rule::deny}, {Rule::grant}}};
  };
  if (const size_t equations = std::ranges::count(task.items, Item::Form::equation, &Item::form))
    return either_way(0, equations);
  for (size_t position = 0; position < task.items.size(); ++position) {
    const Item& item = task.items[position];
    if (awaits_sum(terms_, task, position)) continue;
    if (item.form == Item::Form::arithmetic || item.form == Item::Form::no_integer) {
      for (const Term variable : substitution_.variables(item.atom, Quantifier::existential)) {
        if (state_.store.is_integer(variable)) continue;
        const Rule otherwise = item.form == Item::Form::arithmetic ? Rule::assume_other : Rule::grant;
        return Selection{position, {{Rule::assume_integer, 0, variable}, {otherwise, 0, variable}}};
      }
    }
    if (!is_builtin(item) || item.waits || item.has_range()) continue;
    if (!has_universal(item.atom)) return either_way(position, 1);
    const bool defines = item.literal().assigns() && terms_.argument(item.atom, 0).is_variable() &&
                         !has_universal(terms_.argument(item.atom, 1));
    if (defines && task.items.size() > 1) return only(position, Rule::define);
  }
  return std::nullopt;
}

/// Each literal that is left has a universal variable, or is a range, or waits.
Selection Machine::select_last_resort(Task& task) {
  const auto is_hard = [](const Item& one) { return one.form == Item::Form::hypothesis || one.waits; };
  const auto hard = std::ranges::find_if(task.items, is_hard);
  if (hard == task.items.end() && projection_of(task)) return only(0, Rule::project);
  for (size_t position = 0; position < task.items.size(); ++position) {
    const Item& item = task.items[position];
    if (item.has_range() && has_universal(item.atom) && terms_.argument(item.atom, 1).is_ground() &&
        !item.waits && is_short(bounds_of(item)))
      return only(position, Rule::enumerate);
  }
  if (const auto range = hard == task.items.end() ? std::nullopt : implied_range(task, *hard)) {
    task.items.push_back(*range);
    return only(task.items.size() - 1, Rule::enumerate);
  }
  if (hard != task.items.end() && hard->waits && !hard->atom.is_ground())
    return {};  // a later binding may help
  const size_t position = hard != task.items.end() ? hard - task.items.begin() : 0;
  return {position, {{Rule::pass_over}, {Rule::spot_check}}};
}

/// In `X > 0, X < 4, not a(X)` the comparisons leave X so few values that each can be tried.
std::optional<Item> Machine::implied_range(const Task& attack, const Item& hard) {
  IntegerSet set = shared_.integers.everything();
  std::vector<Term> compared;
  for (const Item& item : attack.items) {
    if (item.form != Item::Form::arithmetic || item.waits) continue;
    set = set & shared_.integers.solutions(item.literal()).value_or(set);
    compared.push_back(item.atom);
  }
  for (const Term variable : substitution_.variables(hard.atom, Quantifier::universal)) {
    if (!terms_.contains(terms_.list(compared), variable)) continue;
    const IntegerSet::Bounds range = set.is_empty() ? IntegerSet::Bounds{1, 0} : set.bounds(variable);
    if (!is_short(range)) continue;
    const Term values = terms_.make(
        "..", {terms_.integer(range.least.value_or(0)), terms_.integer(range.greatest.value_or(0))});
    return item_for(LiteralKind::range, terms_.make("=", {variable, values}));
  }
  return std::nullopt;
}

/// The values of the existential variables for which the attack, which has only constraints left, succeeds.
/// None if that is no set of integers.
std::optional<IntegerSet> Machine::projection_of(const Task& attack) {
  IntegerSet set = shared_.integers.everything();
  std::vector<Term> integers;
  for (const Item& item : attack.items) {
    if (item.form != Item::Form::arithmetic) continue;
    set = set & shared_.integers.solutions(item.literal()).value_or(set);
    for (const Term variable : substitution_.variables(item.atom, Quantifier::universal))
      integers.push_back(variable);
  }
  const auto is_integer = [&](Term term) {
    return std::ranges::count(integers, term) > 0 || state_.store.is_integer(term);
  };
  // Any other universal variable can be a new individual, which differs from everything.
  const auto has_free_universal = [&](Term term) {
    return !std::ranges::all_of(substitution_.variables(term, Quantifier::universal), is_integer);
  };
  const auto is_impossible = [&](const Equation& one) {
    return has_free_universal(one.variable) || has_free_universal(one.value) ||
           (is_integer(one.variable) && state_.store.is_no_integer(one.value)) ||
           (is_integer(one.value) && state_.store.is_no_integer(one.variable));
  };
  for (const Item& item : attack.items) {
    const Term left = terms_.argument(item.atom, 0);
    if (item.form == Item::Form::no_integer && is_integer(left)) set = set - shared_.integers.everything();
    if (item.form != Item::Form::difference) continue;
    const auto equations = substitution_.solve(left, terms_.argument(item.atom, 1), Quantifier::universal);
    if (!equations || std::ranges::any_of(*equations, is_impossible)) continue;
    const std::optional<IntegerSet> equal = state_.store.solutions_of(*equations);
    if (!equal) return std::nullopt;
    set = set - *equal;
  }
  for (const Term variable : integers) set = set.without(variable);
  return set;
}

/// Every task waits for a literal that is not linear. A variable with few values can take each in turn.
Selection Machine::select_stuck(const Task& task) {
  const size_t position = std::ranges::find_if(task.items, &Item::waits) - task.items.begin();
  for (const Term variable : substitution_.variables(task.items[position].atom, Quantifier::existential)) {
    const IntegerSet::Bounds range =
        state_.store.is_integer(variable) ? state_.store.bounds(variable) : IntegerSet::Bounds();
    if (!is_short(range)) continue;
    Selection values{position};
    for (uint32_t offset = 0; offset <= range.greatest.value_or(0) - range.least.value_or(0); ++offset)
      values.moves.push_back({Rule::label, offset, variable});
    return values;
  }
  if (task.is_attack) return {position, {{Rule::pass_over}, {Rule::spot_check}}};
  flounder(floundering_on(task.items[position]));
  return ending(position, End::floundered);
}

}  // namespace abduce::constructive
