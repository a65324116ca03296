// Giving values to variables, because labeling/2 asks for that or because a literal waits for them.
#include "engine/program/labeling.hpp"

#include <algorithm>

#include "engine/constraints/ranges.hpp"
#include "procedures/constructive/machine.hpp"

namespace abduce::constructive {
namespace {

/// A literal that is not linear has the values of a variable tried if there are at most so many.
constexpr uint64_t most_tried_values = 10'000;

bool comes_before(const linear::Domain& a, const linear::Domain& b, Labeling::First first) {
  switch (first) {
    case Labeling::First::leftmost: return false;
    case Labeling::First::fewest_values: return a.size() < b.size();
    case Labeling::First::least_value: return a.least() < b.least();
    case Labeling::First::greatest_value: return a.greatest() > b.greatest();
  }
  return false;
}

}  // namespace

/// None if it waits, and lets later literals go first.
std::optional<Selection> Machine::select_label(Task& task, size_t position) {
  Item& item = task.items[position];
  item.waits = true;
  const auto refuse = [&](Term operand, std::string_view why) {
    test_.after_fault(item, {{}, why, operand});
    return std::nullopt;
  };
  const Term options = substitution_.resolve(terms_.argument(item.atom, 0));
  if (Labeling::is_only_covering(terms_, options)) return Selection::only(position, Rule::cover);
  Labeling how;
  for (const Term option : terms_.as_list(options).value_or(std::vector{terms_.make("[]", {options})})) {
    if (Labeling::is_aim(terms_, option)) return Selection::only(position, Rule::aim);
    if (option.is_variable() || options.is_variable()) return std::nullopt;
    if (!terms_.as_list(options)) return refuse(options, "is no list");
    if (!how.add(terms_, option)) return refuse(option, "is no option of labeling/2");
  }

  Term best;
  Term unlabeled;  // the list from its first variable on
  Term rest = substitution_.follow(terms_.argument(item.atom, 1));
  const Functor cell = terms_.functor(Terms::list_name, 2);
  for (; rest.is_structure() && terms_.functor(rest) == cell;
       rest = substitution_.follow(terms_.argument(rest, 1))) {
    budget_.poll();
    const Term element = substitution_.follow(terms_.argument(rest, 0));
    if (terms_.is_integer(element)) continue;
    if (!element.is_variable())
      return program_.conventions.checks_types ? refuse(element, "is not an integer")
                                               : std::optional(Selection::ending(position, End::false_test));
    if (!unlabeled) unlabeled = rest;
    const linear::Domain* values = store_.domain(element);
    if (values == nullptr || !values->is_integer || !values->is_bounded()) continue;
    if (!best || comes_before(*values, *store_.domain(best), how.first)) best = element;
    if (how.first == Labeling::First::leftmost) break;
  }
  if (!best && !rest.is_variable() && rest != nil_) return refuse(rest, "is no list");
  if (!unlabeled && rest == nil_) return Selection::only(position, Rule::holds);
  if (unlabeled) item.atom = terms_.make(terms_.functor(item.atom), std::array{options, unlabeled});
  if (best) {
    item.waits = false;
    return values_of(best, how, position);
  }
  // The bounds may be yet to come. And nothing may go ahead of an objective, which decides the order of
  // answers.
  return store_.backlog() > 0 || how.is_objective ? std::optional(Selection()) : std::nullopt;
}

/// The first move takes the first value, or the first half of them, and the second leaves the rest.
Selection Machine::values_of(Term variable, const Labeling& how, size_t position) {
  const linear::Domain& values = *store_.domain(variable);
  assert(values.is_integer && values.is_bounded());
  const Item first =
      how.bisects
          ? literals_.constraint(
                terms_.make(how.descends ? "#>" : "#=<",
                            {variable, terms_.number(((values.least() + values.greatest()) / 2).floor())}))
          : literals_.equation(variable, terms_.number(how.descends ? values.greatest() : values.least()));
  return Selection{position, {{Rule::label, 0}, {Rule::label, 1}}}.on(first);
}

bool Machine::label(const Item& constraint, bool holds, Task task, size_t position) {
  const bool is_objective = labels_objective(task.items[position]);
  return store(holds ? constraint : literals_.opposite_of(constraint)) && (!is_objective || has_solution()) &&
         go_on(std::move(task));
}

bool Machine::labels_objective(const Item& item) {
  return item.form == Item::Form::label && terms_.argument(item.atom, 0) == objective_options();
}

Term Machine::objective_options() {
  const Term option = terms_.constant(terms_.helper(Labeling::objective_name));
  return terms_.list({&option, 1});
}

/// l has the option min(E) or max(E). A new variable stands for E or its negative, and is labeled first.
bool Machine::aim(const Item& l, Task rest, size_t position) {
  std::vector<Term> options =
      terms_.as_list(substitution_.resolve(terms_.argument(l.atom, 0))).value_or(std::vector<Term>());
  const auto found =
      std::ranges::find_if(options, [&](Term option) { return Labeling::is_aim(terms_, option); });
  const Term expression = terms_.argument(*found, 0);
  const Term wanted = terms_.is(*found, "min", 1) ? expression : terms_.make("-", {expression});
  options.erase(found);
  Values values;
  const Term objective = literals_.adopt(Term::variable(0), Quantifier::existential, values);
  Items steps{literals_.constraint(terms_.make("#=", {objective, wanted})), l, l};
  steps[0].place = l.place;
  steps[0].source = l.source;
  steps[1].atom =
      terms_.make(terms_.functor(l.atom), std::array{objective_options(), terms_.list({&objective, 1})});
  steps[2].atom =
      terms_.make(terms_.functor(l.atom), std::array{terms_.list(options), terms_.argument(l.atom, 1)});
  put_in(rest.items, position, steps);
  return go_on(std::move(rest));
}

/// `A #= W*H` waits, but gives A the bounds that labeling needs. If A has them, it gives them to W and H.
std::optional<Selection> Machine::select_bound(const Task& task) {
  for (size_t position = 0; position < task.items.size() && !task.is_attack; ++position) {
    const Item& item = task.items[position];
    if (!item.waits || item.kind != LiteralKind::constraint || !terms_.is(item.atom, "#=", 2)) continue;
    for (const uint32_t side : {0, 1}) {
      const auto ends = range_of(terms_.argument(item.atom, 1 - side), terms_, store_, budget_);
      const Term subject = terms_.argument(item.atom, side);
      auto found = ends ? range_of_factor(subject, *ends, terms_, store_) : std::nullopt;
      if (!found) continue;
      const auto& [least, greatest] = subject.is_variable() ? *ends : found->second;
      const Term range = terms_.make("..", {terms_.number(least), terms_.number(greatest)});
      return Selection::only(position, Rule::bound)
          .on(literals_.constraint(terms_.make("in", {found->first, range})));
    }
  }
  return std::nullopt;
}

/// The task waits. A variable with few values can take each in turn.
std::optional<Selection> Machine::select_few_values(const Task& task) {
  if (auto selection = select_bound(task)) return selection;
  // Nothing may go ahead of an objective that has no bounds, since it decides the order of answers.
  const auto is_objective = [&](const Item& one) { return labels_objective(one); };
  if (std::ranges::any_of(task.items, is_objective)) return std::nullopt;
  for (size_t position = 0; position < task.items.size(); ++position) {
    const Item& item = task.items[position];
    if (!item.waits || item.form == Item::Form::label) continue;
    Term best;
    uint64_t fewest = most_tried_values + 1;
    for (const Term variable : substitution_.variables(item.atom, Quantifier::existential)) {
      const linear::Domain* values = store_.domain(variable);
      if (values != nullptr && values->size() < fewest)
        std::tie(best, fewest) = std::pair(variable, values->size());
    }
    if (best) return values_of(best, {}, position);
  }
  return std::nullopt;
}

/// Every task waits, and nothing can be tried.
Selection Machine::select_stuck(const Task& task) {
  const size_t position = first_of(task.items, [](const Item& one) { return one.waits; });
  if (!has_solution()) return Selection::ending(position, End::no_solution);
  assert(position < task.items.size());
  // The integers may hold an answer, although a failure among them shows nothing.
  for (size_t at = position; at < task.items.size(); ++at) {
    const Term variable = test_.awaited_fraction(task.items[at]);
    if (!variable || quantifier(variable) != Quantifier::existential) continue;
    flounder(test_.floundering_on(task.items[at], task.denial));
    return Selection::only(at, Rule::suppose).on(literals_.sort(variable, TermSorts::integer()));
  }
  if (task.is_attack) return {position, {{Rule::pass_over}, {Rule::spot_check}}};
  flounder(test_.floundering_on(task.items[position]));
  return Selection::ending(position, End::floundered);
}

}  // namespace abduce::constructive
