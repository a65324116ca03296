// Which literal of an attack comes next.
#include <algorithm>

#include "engine/constraints/region.hpp"
#include "engine/program/labeling.hpp"
#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

/// A universal variable with so few values takes each in turn, rather than have a proof by cases.
constexpr uint64_t handful_of_values = 12;
/// With so many it does only where such a proof gets no further.
constexpr uint64_t most_enumerated_values = 10'000;

/// With so many abduced atoms, an attack looks up its facts before it meets them.
constexpr size_t many_abduced = 8;

bool is_atom(const Item& one) { return one.form == Item::Form::atom; }

bool is_negative(const Item& one) {
  return one.form == Item::Form::hypothesis || one.form == Item::Form::negation;
}

}  // namespace

/// First comes what needs no choice and is sure to end, then the splitting of cases, which may keep a
/// recursion from starting, then recursion, and then the choice of a culprit.
Selection Machine::select_in_attack(Task& task) {
  const size_t count = task.items.size();
  assert(task.is_attack && task.tail == 0);
  const auto unfold = [&](size_t position) {
    if (clauses_for(task.items[position]).empty()) return Selection::ending(position, End::no_clause);
    if (!is_too_deep(task.items[position], true)) return Selection::only(position, Rule::co1);
    return Selection{.position = position, .moves = {{Rule::pass_over}}, .is_put_off = horizon_.is_patient};
  };
  if (const size_t at = contradiction_in(task); at < count) return Selection::ending(at, End::contradictory);
  if (const size_t at = first_to_unfold(task); at < count)
    return is_atom(task.items[at]) ? unfold(at) : Selection::only(at, Rule::wait);
  if (auto selection = test_constraints(task)) return *selection;
  if (const size_t at = contradiction_on_even_loop(task); at < count)
    return Selection::ending(at, End::contradictory);
  // An attack that no values allow needs no split and no culprit.
  const auto is_open = [&](const Item& one) {
    return one.form == Item::Form::arithmetic && literals_.has(one, Quantifier::universal);
  };
  if (std::ranges::any_of(task.items, is_open) && region_of(task).is_empty())
    return Selection::ending(0, End::no_values);
  if (auto selection = select_split(task)) return *selection;
  if (const size_t at = next_recursive_atom(task); at < count)
    return repeats_earlier(task) ? Selection::ending(at, End::repeats) : unfold(at);
  const size_t at = first_of(task.items, [&](const Item& one) {
    return is_negative(one) && !literals_.has(one, Quantifier::universal);
  });
  if (at == count) return select_last_resort(task);
  return count == 1 ? Selection::only(at, Rule::co3) : Selection{at, {{Rule::co3}, {Rule::co3_else}}};
}

/// An abducible, or else an atom that is not recursive.
size_t Machine::first_to_unfold(const Task& task) {
  const size_t abducible =
      first_of(task.items, [](const Item& one) { return one.form == Item::Form::abducible; });
  if (abducible == task.items.size()) {
    return first_of(task.items, [&](const Item& one) {
      return is_atom(one) && !literals_.traits(one).recursion.is_positive &&
             !literals_.traits(one).reaches.has(Feature::unsupported);
    });
  }
  if (*abduced_ < many_abduced || !literals_.has(task.items[abducible], Quantifier::universal))
    return abducible;
  const size_t facts = first_of(task.items, [&](const Item& one) {
    return is_atom(one) && literals_.traits(one).facts && !literals_.traits(one).unsupported &&
           std::ranges::any_of(terms_.arguments(one.atom), &Term::is_ground);
  });
  return facts < task.items.size() ? facts : abducible;
}

/// The leftmost, unless a universal variable could keep it going for ever. Then the atoms take turns, so
/// that each gets its chance to end the attack.
size_t Machine::next_recursive_atom(const Task& task) const {
  size_t best = first_of(task.items, is_atom);
  for (size_t at = best + 1; at < task.items.size() && literals_.has(task.items[best], Quantifier::universal);
       ++at) {
    const Item& item = task.items[at];
    if (!is_atom(item) || literals_.traits(item).reaches.has(Feature::unsupported) ||
        literals_.descends(task.items[best]))
      continue;
    if (literals_.descends(item) || item.depth < task.items[best].depth) best = at;
  }
  return best;
}

/// A constraint that is true or false by its form, or by the domains of its variables.
std::optional<Selection> Machine::test_constraints(Task& task) {
  for (size_t position = 0; position < task.items.size(); ++position) {
    const Item& item = task.items[position];
    if ((item.form != Item::Form::arithmetic && item.form != Item::Form::label) || awaits_sum(task, position))
      continue;
    if (auto selection = tested(task, position)) return selection;
    if (item.waits && put_in_fraction(task, position)) return select(task);
    if (item.form != Item::Form::arithmetic || item.waits) continue;
    if (const std::optional<bool> truth = store_.truth_of(*store_.translate(item.atom)))
      return *truth ? Selection::only(position, Rule::holds) : Selection::ending(position, End::false_test);
  }
  // An attack must fail for all values anyway, so labeling only says that they are integers.
  const size_t position = first_of(task.items, [&](const Item& one) {
    const auto is_integer = [&](Term term) {
      return literals_.has_sort(term, TermSorts::integer(), task.items);
    };
    if (one.form == Item::Form::label && Labeling::is_only_covering(terms_, terms_.argument(one.atom, 0)))
      return true;
    const auto labeled =
        one.form == Item::Form::label ? terms_.as_list(terms_.argument(one.atom, 1)) : std::nullopt;
    return labeled && !one.atom.is_ground() && std::ranges::all_of(*labeled, is_integer);
  });
  return position < task.items.size() ? std::optional(Selection::only(position, Rule::holds)) : std::nullopt;
}

/// Among the integers, `Y is X/2` is no constraint. But if the universal Y is only compared, X/2 can stand in
/// its place. False if the literal is not like that.
bool Machine::put_in_fraction(Task& task, size_t position) {
  Item& item = task.items[position];
  if (item.kind != LiteralKind::is) return false;
  const Term result = terms_.argument(item.atom, 0);
  const Term expression = terms_.argument(item.atom, 1);
  const auto only_compares = [&](const Item& one) {
    return &one == &item || (one.form == Item::Form::arithmetic && one.kind == LiteralKind::compare) ||
           !substitution_.occurs(result, one.atom);
  };
  if (!result.is_variable() || quantifier(result) != Quantifier::universal ||
      store_.translate(item.atom)->obstacle != Obstacle::gives_fraction ||
      substitution_.occurs(result, expression) || test_.awaited_fraction(item) ||
      !std::ranges::all_of(task.items, only_compares))
    return false;
  for (Item& one : task.items) {
    one.atom = terms_.substitute(one.atom, [&](uint32_t number) {
      return number == result.number() ? expression : Term::variable(number);
    });
  }
  // All that is left of it is that the expression has a value.
  const LiteralId place = item.place;
  item = literals_.constraint(terms_.make("=:=", {expression, expression}));
  item.place = place;
  return true;
}

/// Constraints on existential variables alone are either not all true, or true with the rest of the attack
/// failing. Those on numbers are taken together, and so are all equations.
std::optional<Selection> Machine::select_split(const Task& task) {
  const Items& items = task.items;
  const auto either_way = [&](const auto& fits) -> std::optional<Selection> {
    Selection split{.moves = {{Rule::deny}}};
    for (size_t position = 0; position < items.size(); ++position) {
      if (fits(position)) split.together.push_back(position);
    }
    if (split.together.empty()) return std::nullopt;
    if (split.together.size() < items.size()) split.moves.push_back({Rule::grant});
    split.position = split.together[0];
    return split;
  };
  const auto is_equation = [&](size_t position) { return items[position].form == Item::Form::equation; };
  const auto can_split = [&](size_t position) {
    return items[position].is_constraint() && !awaits_sum(task, position) &&
           !literals_.has(items[position], Quantifier::universal);
  };
  for (size_t position = 0; position < items.size() && is_equation(position); ++position) {
    if (!literals_.is_numeric(items[position])) return either_way(is_equation);
  }
  if (auto supposition = select_supposition(task)) return supposition;
  if (auto split = either_way(
          [&](size_t position) { return can_split(position) && literals_.is_numeric(items[position]); }))
    return split;
  for (size_t position = 0; position < items.size(); ++position) {
    if (can_split(position)) return either_way([&](size_t other) { return other == position; });
    const Item& item = items[position];
    const bool defines = item.is_constraint() && item.literal().assigns() && !item.literal().has_domain() &&
                         terms_.argument(item.atom, 0).is_variable() && !awaits_sum(task, position) &&
                         !substitution_.has(terms_.argument(item.atom, 1), Quantifier::universal);
    if (defines && items.size() > 1) return Selection{position, {{Rule::define}}, {}, {position}};
  }
  return std::nullopt;
}

/// Arithmetic needs to know whether its existential variables are numbers. So does a difference from a
/// universal number, and one that is partly between other terms needs to know whether those are equal.
std::optional<Selection> Machine::select_supposition(const Task& task) {
  for (size_t position = 0; position < task.items.size(); ++position) {
    const Item& item = task.items[position];
    const auto suppose = [&](const Item& supposed) {
      return Selection{position, {{Rule::suppose, 0}, {Rule::suppose, 1}}}.on(supposed);
    };
    if (item.form == Item::Form::arithmetic && !awaits_sum(task, position) &&
        !store_.translate(item.atom)->fault && !test_.awaited_fraction(item)) {
      if (const std::optional<Item> sort = literals_.missing_sort(item, Quantifier::existential))
        return suppose(*sort);
    }
    if (item.form != Item::Form::difference || !literals_.has(item, Quantifier::universal) ||
        !literals_.has(item, Quantifier::existential) || first_of(task.items, is_atom) < task.items.size())
      continue;
    const auto is_number = [&](Term term) {
      return literals_.has_sort(term, TermSorts::number(), task.items);
    };
    if (!std::ranges::all_of(substitution_.variables(item.atom, Quantifier::universal), is_number)) continue;
    const auto equations = substitution_.solve(terms_.argument(item.atom, 0), terms_.argument(item.atom, 1),
                                               Quantifier::universal);
    for (const auto& [variable, value] : equations.value_or(std::vector<Equation>())) {
      if (is_number(variable) && is_number(value)) continue;
      const Item equation = literals_.equation(variable, value);
      if (!literals_.has(equation, Quantifier::universal) && !literals_.has(equation, Quantifier::local))
        return suppose(equation);
      if (value.is_variable() && quantifier(value) == Quantifier::existential &&
          store_.sorts(value).meets(TermSorts::number()))
        return suppose(literals_.sort(
            value, program_.numbers == Numbers::rational ? TermSorts::number() : TermSorts::integer()));
    }
  }
  return std::nullopt;
}

/// It takes in all the values for which the attack could stand.
Region Machine::region_of(const Task& task) {
  return {store_, terms_, literals_.formula_of(task.items, Quantifier::universal).term, budget_};
}

/// Each literal that is left has a universal variable, or waits.
Selection Machine::select_last_resort(Task& task) {
  const size_t hard = first_of(task.items, [](const Item& one) { return !one.is_constraint(); });
  if (hard == task.items.size()) {
    if (std::optional<std::vector<Items>> cases = projection_of(task.items, Quantifier::universal))
      return cases->empty() ? Selection::ending(0, End::no_values)
                            : Selection{0, {{Rule::project}}, {}, {}, std::move(*cases)};
  }
  Region region = region_of(task);
  if (region.is_empty()) return Selection::ending(0, End::no_values);
  if (auto selection = select_range(task, region, handful_of_values)) return *selection;
  if (auto selection = select_case(task)) return *selection;
  if (auto selection = select_range(task, region, most_enumerated_values)) return *selection;
  if (hard < task.items.size() && task.items[hard].waits && !task.items[hard].atom.is_ground())
    return {};  // a later binding may help
  return {hard < task.items.size() ? hard : 0, {{Rule::pass_over}, {Rule::spot_check}}};
}

/// The cases in which some values of the hidden variables meet the constraints. None if that cannot be said.
std::optional<std::vector<Items>> Machine::projection_of(const Items& items, Quantifier hidden,
                                                         const Items& around) {
  const Literals::Formula formula = literals_.formula_of(items, hidden, around);
  const auto cases =
      formula.is_exact ? Region(store_, terms_, formula.term, budget_).without(hidden) : std::nullopt;
  if (!cases) return std::nullopt;
  std::vector<Items> all;
  for (const std::vector<Term>& conjunction : *cases) {
    Items& constraints = all.emplace_back();
    for (const Term one : conjunction) constraints.push_back(literals_.constraint(one));
  }
  return all;
}

/// In `X > 0, X < 4, not a(X)` the comparisons leave X so few values that each can be tried. A variable of a
/// literal that is no constraint goes first.
std::optional<Selection> Machine::select_range(const Task& task, const Region& region, uint64_t most_values) {
  const bool has_only_constraints = std::ranges::all_of(task.items, &Item::is_constraint);
  for (size_t position = 0; position < task.items.size(); ++position) {
    if (task.items[position].is_constraint() && !has_only_constraints) continue;
    for (const Term variable : substitution_.variables(task.items[position].atom, Quantifier::universal)) {
      const linear::Domain* values = region.domain(variable);
      if (values == nullptr || values->size() > most_values) continue;
      const Term range =
          terms_.make("..", {terms_.number(values->least()), terms_.number(values->greatest())});
      return Selection::only(position, Rule::enumerate)
          .on(literals_.constraint(terms_.make("in", {variable, range})));
    }
  }
  return std::nullopt;
}

}  // namespace abduce::constructive
