// Proof by cases, for an attack with a hypothesis `not k` that has a universal variable.
//
// One derivation of k would defeat the attack for one value. To defeat it for all, `not k` is unfolded: it is
// true just where the negation of each of k's bodies is. A negation `not (c, B)` is true where c is false,
// and also where c is true and `not B` is. These are two attacks, and both must fail. Wherever a negation
// becomes empty, k has been proved, and that attack is over. One without universal variables is an ordinary
// culprit.
//
// If a body has a hypothesis `not j` with a universal variable, then j joins the attack, where it must fail.
// So `not j` is defended for all those values, and is not listed in H. By Dung's fundamental lemma it could
// be.
#include <algorithm>

#include "engine/constraints/region.hpp"
#include "engine/constraints/words.hpp"
#include "procedures/constructive/machine.hpp"
#include "procedures/constructive/recorder.hpp"

namespace abduce::constructive {
namespace {

/// A recursion is unfolded so often, unless it goes down a term that is given. An odd loop gets half.
constexpr uint8_t most_turns = 6;
/// Of more negations than this, each that holds only comparisons becomes one constraint, and is not split.
constexpr size_t few_negations = 8;

}  // namespace

/// Solves the equations among the parts of a negation, and drops the tests that hold. False if the parts
/// cannot all be true.
bool Machine::reduce(Items& parts) {
  for (size_t i = 0; i == 0 || i < parts.size(); ++i) {
    if (i == 0 && !literals_.solve_equations(parts, Quantifier::universal)) return false;
    if (parts.empty()) break;
    if (parts[i].form == Item::Form::atom && is_own_ancestor(parts[i], true)) return false;
    const Item::Form before = parts[i].form;
    const Test result = test_(parts[i]);
    if (result == Test::is_false) return false;
    if (result == Test::is_true || parts[i].form != before) {
      if (result == Test::is_true) take_out(parts, i);
      i = SIZE_MAX;  // start again
    }
  }
  return true;
}

bool Machine::may_unfold(const Item& atom) const {
  return !literals_.traits(atom).reaches.has(Feature::unsupported) && atom.turns < most_turns;
}

/// An abducible that some members of Δ could make true for all the universal variables.
size_t Machine::open_abducible(const Items& parts) const {
  return first_of(parts, [&](const Item& one) {
    return one.form == Item::Form::abducible && literals_.has(one, Quantifier::inner) &&
           !literals_.has(one, Quantifier::universal);
  });
}

/// The negations are worked out first, and then the next hypothesis is unfolded. Only abducing is a choice.
std::optional<Selection> Machine::select_case(Task& task) {
  const Items& items = task.items;
  for (size_t position = 0; position < items.size(); ++position) {
    if (items[position].form != Item::Form::negation) continue;
    if (auto selection = select_part(task, position)) return selection;
  }
  // Once one loop through `not` has had its turns, each further one would multiply them.
  const bool has_circled =
      std::ranges::any_of(items, [](const Item& one) { return one.turns >= most_turns; });
  const size_t hypothesis = first_of(items, [&](const Item& one) {
    return one.form == Item::Form::hypothesis && may_unfold(one) &&
           !(has_circled && literals_.traits(one).recursion.through_not) &&
           !program_.predicates[program_.predicate_of(one.atom)].is_hypothesis;
  });
  if (hypothesis < items.size()) return Selection::only(hypothesis, Rule::by_cases);
  for (size_t position = 0; position < items.size(); ++position) {
    if (items[position].form != Item::Form::negation) continue;
    const Items parts = literals_.parts_of(items[position]);
    if (const uint32_t part = open_abducible(parts); part < parts.size())
      return Selection{position, {{Rule::co3_else}, {Rule::witness, part}}}.on(parts[part]);
  }
  return std::nullopt;
}

std::optional<Selection> Machine::select_part(const Task& task, size_t position) {
  const Item& negation = task.items[position];
  const Items parts = literals_.parts_of(negation);
  const auto is_outer = [&](const Item& one) { return !literals_.has(one, Quantifier::inner); };
  const auto is_open_atom = [&](const Item& one) {
    return one.form == Item::Form::atom && may_unfold(one) &&
           (!is_outer(one) || literals_.has(one, Quantifier::universal));
  };
  const auto sort_first = [&](const Item& one) -> std::optional<Selection> {
    const auto sort = one.form == Item::Form::arithmetic && !one.waits
                          ? literals_.missing_sort(one, Quantifier::universal, task.items)
                          : std::nullopt;
    if (!sort) return std::nullopt;
    // The goal that an existential variable comes from may yet make it a number.
    return Selection{.position = position,
                     .moves = {{Rule::split_sort}},
                     .is_put_off = quantifier(sort->atom) == Quantifier::existential}
        .on(*sort);
  };
  std::optional<Selection> found;
  const auto offer = [&](Rule rule, const auto& fits) {
    const size_t part = found ? parts.size() : first_of(parts, fits);
    if (part < parts.size())
      found = sort_first(parts[part]).value_or(Selection::only(position, rule, part).on(parts[part]));
  };
  offer(Rule::split_part, [](const Item& one) { return one.form == Item::Form::equation; });
  offer(Rule::unfold_part,
        [&](const Item& one) { return is_open_atom(one) && !literals_.traits(one).recursion.is_positive; });
  offer(Rule::split_part, [&](const Item& one) { return one.is_constraint() && is_outer(one); });
  offer(Rule::define_part, [&](const Item& one) {
    return one.is_constraint() && one.literal().assigns() && !one.literal().has_domain() &&
           terms_.argument(one.atom, 0).is_variable() &&
           !substitution_.has(terms_.argument(one.atom, 1), Quantifier::inner);
  });
  offer(Rule::split_part, [&](const Item& one) {
    const bool joins_attack = one.form == Item::Form::hypothesis && literals_.has(one, Quantifier::universal);
    return is_outer(one) && !is_open_atom(one) && (joins_attack || parts.size() > 1);
  });
  if (const size_t part = open_abducible(parts); part < parts.size()) {
    const std::vector<uint32_t> members = assumed_.candidates(parts[part].atom);
    if (!members.empty() && members.back() >= parts[part].met)
      offer(Rule::meet_part, [&](const Item& one) { return &one == &parts[part]; });
    return found;
  }
  offer(Rule::unfold_part, is_open_atom);
  if (found || !std::ranges::all_of(parts, &Item::is_constraint)) return found;
  for (const Item& part : parts) {
    if (auto selection = sort_first(part)) return selection;
  }
  std::optional<std::vector<Items>> cases = projection_of(parts, Quantifier::inner, task.items);
  if (!cases) return std::nullopt;
  return Selection{position, {{Rule::project_part}}, {}, {}, std::move(*cases)};
}

/// The negation of each body that may be true. That of mere equations is a difference.
Items Machine::negations_of(std::vector<Items> bodies, const Item& origin, const Task& rest) {
  const auto is_equation = [](const Item& one) { return one.form == Item::Form::equation; };
  const auto is_comparison = [&](const Item& one) {
    return one.form == Item::Form::arithmetic && !one.waits && !literals_.has(one, Quantifier::inner) &&
           !literals_.missing_sort(one, Quantifier::universal, rest.items);
  };
  Items negations;
  for (Items& body : bodies) {
    if (!reduce(body)) continue;
    if (!body.empty() && std::ranges::all_of(body, is_equation)) {
      negations.push_back(literals_.opposite_of(literals_.all_of(body), Quantifier::inner));
    } else if (!body.empty() && bodies.size() > few_negations && std::ranges::all_of(body, is_comparison)) {
      std::vector<Term> atoms(body.size());
      std::ranges::transform(body, atoms.begin(), &Item::atom);
      negations.push_back(literals_.constraint(terms_.make("#\\", {chain_of(terms_, "#/\\", atoms)})));
    } else {
      for (Item& part : body) part.met = 0;
      negations.push_back(literals_.negation(std::move(body), origin));
    }
  }
  return negations;
}

/// l = not k. Where `not k` is in H, it cannot be the culprit, as in co2. So the rest of the attack waits for
/// such members of H. On a loop through `not` a proof of k could overlook them, and elsewhere it might try
/// ever more witnesses before it came to their values.
bool Machine::by_cases(const Item& l, Task rest, size_t position) {
  rest.earlier = {};  // the loop check does not see through a negation
  const Task others = rest;
  unfold_part(literals_.negation({literals_.contrary_of(l)}, l), std::move(rest), position, 0);
  if (defence_ == Defence::admissible) wait_for(l, others);
  return true;
}

bool Machine::unfold_part(const Item& l, Task rest, size_t position, size_t part) {
  Items parts = literals_.parts_of(l);
  Item atom = take_out(parts, part);
  const Recursion recursion = literals_.traits(atom).recursion;
  if ((recursion.is_positive || recursion.through_not) &&
      (!literals_.descends(atom) || recursion.through_not))
    atom.turns += recursion.on_odd_loop ? 2 : 1;
  std::vector<Items> bodies;
  for (const ClauseId clause : clauses_for(atom)) {
    if (recorder_) recorder_->unfolds(rest, atom, clause);
    bodies.push_back(literals_.resolvent(parts, part, atom, clause, Quantifier::inner));
  }
  put_in(rest.items, position, negations_of(std::move(bodies), l, rest));
  return go_on(std::move(rest));
}

/// The part has no inner variable, unless it is an equation, which then gives each of them one value.
bool Machine::split_part(const Item& l, Task rest, size_t position, size_t part) {
  Items parts = literals_.parts_of(l);
  const Item original = parts[part];
  literals_.requantify(parts, original.atom, Quantifier::inner, Quantifier::universal);
  const Item condition = take_out(parts, part);
  const Item others = literals_.negation(std::move(parts), l);
  const auto is_the_same = [&](const Item& one) {
    return one.kind == original.kind && one.form == original.form && one.atom == original.atom &&
           one.sorts == original.sorts;
  };
  if (original.is_constraint() && std::ranges::any_of(rest.items, is_the_same)) {
    // The attack needs it anyway, so there is no case in which it is false. A hypothesis might be undecided.
    put_in(rest.items, position, {others});
    if (recorder_) recorder_->is_case(original, true);
    return go_on(std::move(rest));
  }
  if (original.is_constraint()) {
    const Quantifier own = original.form == Item::Form::equation ? Quantifier::inner : Quantifier::universal;
    return split_on(literals_.opposite_of(original, own), {condition, others}, std::move(rest), position);
  }
  const bool joins_attack =
      original.form == Item::Form::hypothesis && literals_.has(original, Quantifier::universal);
  rest.earlier = {};
  return split_on(joins_attack ? literals_.contrary_of(original) : literals_.negation({original}, l),
                  {others}, std::move(rest), position);
}

/// Two attacks, in which either the opposite or the other items take the place of the negation.
bool Machine::split_on(const Item& opposite, const Items& if_true, Task rest, size_t position) {
  Task other = rest;
  put_in(other.items, position, {opposite});
  if (recorder_) recorder_->is_case(opposite, false);
  go_on(std::move(other));
  put_in(rest.items, position, if_true);
  if (recorder_) recorder_->is_case(opposite, true);
  return go_on(std::move(rest));
}

bool Machine::define_part(const Item& l, Task rest, size_t position, size_t part) {
  Items parts = literals_.parts_of(l);
  literals_.requantify(parts, parts[part].atom, Quantifier::inner, Quantifier::universal);
  const Item definition = take_out(parts, part);
  put_in(rest.items, position, {definition, literals_.negation(std::move(parts), l)});
  return go_on(std::move(rest));
}

/// What is false for all values of the inner variables is false for those of each member. l stays, for
/// members that come later.
bool Machine::meet_part(const Item& l, Task rest, size_t position, size_t part) {
  Items parts = literals_.parts_of(l);
  std::vector<Items> bodies;
  for (const uint32_t member : assumed_.candidates(parts[part].atom)) {
    if (member >= parts[part].met)
      bodies.emplace_back(parts)[part] = literals_.equation(parts[part].atom, assumed_[member]);
  }
  Items added = negations_of(std::move(bodies), l, rest);
  parts[part].met = assumed_.size();
  added.push_back(literals_.negation(std::move(parts), l));
  put_in(rest.items, position, added);
  return go_on(std::move(rest));
}

/// Each witness may cover a little more, and yet no number of them all. So the attack is also tried on single
/// values. It must fail for those anyway, and one for which it cannot ends the branch.
void Machine::sample(const Task& attack, size_t position) {
  Region region = region_of(attack);
  for (const Term variable : substitution_.variables(attack.items[position].atom, Quantifier::universal)) {
    const std::set<Number> values = region.samples(variable);
    if (values.empty()) continue;
    for (const Number& value : values) {
      Items instance = attack.items;
      instance.push_back(literals_.equation(variable, terms_.number(value)));
      if (literals_.solve_equations(instance, Quantifier::existential))
        refute(std::move(instance),
               "The attack must fail for all its values, and so for " + value.text() + ".", attack.denial);
    }
    return;
  }
}

/// Abduces a new atom that defeats the attack for at least one of the values that are left. The attack then
/// meets it like any other.
bool Machine::witness(Task task, size_t position, size_t part) {
  Items goal = literals_.parts_of(task.items[position]);
  assert(goal[part].form == Item::Form::abducible);
  if (goal[part].met > 0 && !std::exchange(task.is_sampled, true)) sample(task, position);
  std::ranges::copy_if(task.items, std::back_inserter(goal), &Item::is_constraint);
  const Term whole = terms_.list(literals_.as_terms(goal));
  for (const Quantifier kind : {Quantifier::inner, Quantifier::universal})
    literals_.copy_variables(goal, whole, kind);
  const Item atom = take_out(goal, part);
  Task proof{false, std::move(goal), task.defended, task.node};
  go_on(std::move(task));
  if (recorder_) recorder_->opened(proof, {});
  return abduce(atom, std::move(proof));
}

}  // namespace abduce::constructive
