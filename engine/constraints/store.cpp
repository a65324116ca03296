#include "engine/constraints/store.hpp"

#include <algorithm>

#include <map>
#include "engine/constraints/words.hpp"

namespace abduce {

using linear::Comparison;
using linear::Disjunction;
using linear::Sum;

Store::Store(Context& context, Trail& trail, Substitution& substitution, Budget& budget)
    : translate(context, budget, [this](Term variable) { return sorts(variable) == TermSorts::integer(); }),
      terms_(context.program.terms),
      is_rational_(context.program.numbers == Numbers::rational),
      trail_(trail),
      substitution_(substitution),
      budget_(budget) {}

TermSorts Store::sorts(Term term) const {
  term = substitution_.follow(term);
  if (term.is_variable()) return knowledge(term).sorts;
  if (!terms_.is_number(term)) return ~TermSorts::number();
  return terms_.is_integer(term) ? TermSorts::integer() : TermSorts::fraction();
}

bool Store::is_doubtful(Term term, TermSorts wanted) const {
  if (wanted == TermSorts() || !term.is_structure() || terms_.is_integer(term)) return false;
  return terms_.is_number(term) ? !is_rational_ : !is_plainly_unfit(terms_, term);
}

const linear::Domain* Store::domain(Term variable) const {
  const Unknown unknown = knowledge(variable).unknown;
  return unknown == none<Unknown> ? nullptr : &solver_.domains()[unknown];
}

Store::Unknown Store::add_unknown(Term variable, bool is_integer) {
  variables_.push(variable);
  return solver_.add_unknown(is_integer);
}

Sum Store::sum_of(Term number) const {
  return number.is_variable() ? Sum::of(knowledge(number).unknown) : Sum::of(terms_.value(number));
}

bool Store::follow_bindings() {
  const std::vector<Term>& bound = substitution_.bound();
  for (size_t place = *followed_; place < bound.size() && !is_empty(); ++place) {
    if (!pass_on(bound[place])) return false;
  }
  for (size_t place = *followed_; place < bound.size() && differences_.size() > 0; ++place) {
    if (!revise_differences_of(bound[place])) return false;
  }
  followed_.set(bound.size());
  return true;
}

/// Passes what is known of a variable that has been bound on to its value.
bool Store::pass_on(Term variable) {
  const auto [known, unknown] = knowledge(variable);
  if (known == TermSorts()) return true;
  const Term value = substitution_.follow(variable);
  if (is_doubtful(value, known)) {
    doubtful = value;
    return false;
  }
  if (unknown != none<Unknown> && value.is_variable() && knowledge(value).sorts == TermSorts()) {
    knowledge_.set(serial(value), {known, unknown});
    return revise_differences_of(value);
  }
  return narrow(value, known) &&
         (unknown == none<Unknown> ||
          solver_.post({Comparison::of(Sum::of(unknown), Relation::equal, sum_of(value))}));
}

bool Store::narrow(Term term, TermSorts wanted) {
  term = substitution_.follow(term);
  const TermSorts before = sorts(term);
  if (before.is_within(wanted) || !before.meets(wanted)) return before.meets(wanted);
  Knowledge now{before & wanted, knowledge(term).unknown};
  if (now.sorts.is_number() && now.unknown == none<Unknown>)
    now.unknown = add_unknown(term, now.sorts == TermSorts::integer());
  knowledge_.set(serial(term), now);
  restricted_.set(*restricted_ + 1);
  if (now.sorts == TermSorts::integer() && !solver_.make_integer(now.unknown)) return false;
  if (now.sorts == TermSorts::fraction()) {
    const Sum excess = Sum::of(now.unknown).add(Sum::of(add_unknown({}, true)), -1);
    if (!solver_.post({Comparison::of(excess, Relation::greater, {})}) ||
        !solver_.post({Comparison::of(excess, Relation::less, Sum::of(1))}))
      return false;
  }
  return revise_differences_of(term);
}

bool Store::add_difference(Term a, Term b) {
  const std::optional<std::vector<Equation>> equations = substitution_.solve(a, b);
  if (!equations || std::ranges::any_of(
                        *equations, [&](const Equation& one) { return are_apart(one.variable, one.value); }))
    return true;
  // It cannot be violated before this equation is changed, or comes to be between numbers.
  const auto watched = std::ranges::find_if(*equations, [&](const Equation& one) {
    return !sorts(one.variable).is_number() || !sorts(one.value).is_number();
  });
  if (watched == equations->end()) {
    Disjunction some_differ;
    for (const auto& [variable, value] : *equations)
      some_differ.push_back(Comparison::of(sum_of(variable), Relation::unequal, sum_of(value)));
    return solver_.post(std::move(some_differ));
  }
  const uint32_t number = differences_.push(denial_of(terms_, *equations));
  watched_by_.add(serial(watched->variable), number);
  if (watched->value.is_variable()) watched_by_.add(serial(watched->value), number);
  return true;
}

bool Store::revise_differences_of(Term variable) {
  if (differences_.size() == 0) return true;
  const TrailedLists::List numbers = watched_by_[serial(variable)];  // a copy, since the list may grow
  return std::ranges::all_of(numbers, [&](uint32_t number) {
    if (is_replaced_[number] != 0) return true;
    is_replaced_.set(number, 1);
    return add_difference(terms_.argument(differences_[number], 0), terms_.argument(differences_[number], 1));
  });
}

Disjunction Store::renamed(Disjunction constraint, const IdVector<Unknown, Unknown>& names) {
  for (Comparison& option : constraint) {
    for (linear::Summand& one : option.sum.summands) one.unknown = names[one.unknown];
    option.sum.sort();
  }
  return constraint;
}

bool Store::cover(Term list) {
  const std::vector<Term> members = terms_.as_list(substitution_.resolve(list)).value_or(std::vector<Term>());
  std::map<Number, linear::Disjunction> takers;
  for (const Term member : members) {
    const linear::Domain* values = member.is_variable() ? domain(member) : nullptr;
    const bool has_few = values != nullptr && values->is_integer && values->size() <= members.size();
    if (!has_few && !terms_.is_integer(member)) return true;
    const Number last = has_few ? values->greatest() : terms_.value(member);
    for (Number value = has_few ? values->least() : last; value <= last; value += 1) {
      budget_.poll();
      if (!has_few || values->contains({value}))
        takers[value].push_back(
            linear::Comparison::of(sum_of(member), Relation::equal, linear::Sum::of(value)));
    }
    if (takers.size() > members.size()) return true;
  }
  const auto is_taken = [&](auto& one) { return solver_.post_consequence(std::move(one.second)); };
  return takers.size() == members.size() && std::ranges::all_of(takers, is_taken);
}

bool Store::add(const Translation& literal, bool holds) {
  assert(literal.is_linear());
  IdVector<Unknown, Unknown> names;
  for (const Unknown own : literal.variables.ids()) {
    const Term variable = literal.variables[own];
    const bool is_integer = literal.definitions.is_integer[own] != 0;
    if (variable && !narrow(variable, is_integer ? TermSorts::integer() : TermSorts::number())) return false;
    names.add(variable ? knowledge(variable).unknown : add_unknown({}, is_integer));
  }
  const auto post = [&](const Disjunction& one) { return solver_.post(renamed(one, names)); };
  return std::ranges::all_of(literal.definitions.constraints, post) &&
         std::ranges::all_of(holds ? literal.if_true : literal.if_false, post);
}

bool Store::propagate() {
  const linear::Domains& domains = solver_.domains();
  while (solver_.backlog() > 0) {
    if (!solver_.propagate()) return false;
    for (uint32_t change = *seen_changes_; change < domains.change_count(); ++change) {
      const Unknown unknown = domains.changed(change);
      const Term variable =
          domains[unknown].is_fixed ? substitution_.follow(variables_[index(unknown)]) : Term();
      if (variable.is_variable()) substitution_.unify(variable, terms_.number(domains[unknown].least()));
    }
    seen_changes_.set(domains.change_count());
    if (!follow_bindings()) return false;
  }
  return true;
}

std::optional<bool> Store::truth_of(const Translation& literal) const {
  IdVector<Unknown, Unknown> names;
  for (const Unknown own : literal.variables.ids()) {
    const Term variable = literal.variables[own];
    const TermSorts wanted =
        literal.definitions.is_integer[own] != 0 ? TermSorts::integer() : TermSorts::number();
    if (!variable || !sorts(variable).is_within(wanted)) return std::nullopt;
    names.add(knowledge(variable).unknown);
  }
  const auto is_false = [&](const Disjunction& constraint) {
    return std::ranges::all_of(renamed(constraint, names),
                               [&](const Comparison& one) { return solver_.truth_of(one) == false; });
  };
  if (std::ranges::any_of(literal.if_true, is_false)) return false;
  return std::ranges::any_of(literal.if_false, is_false) ? std::optional(true) : std::nullopt;
}

bool Store::solve() {
  std::optional<linear::Point> found =
      solver_.size() == 0 ? linear::Point(variables_.size()) : linear::find_point(solver_);
  if (found) solution_ = std::move(*found);
  return found.has_value();
}

}  // namespace abduce
