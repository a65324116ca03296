// Literals as formulas of arithmetic, and which of their variables are numbers.
#include <algorithm>

#include "engine/constraints/words.hpp"
#include "procedures/constructive/literals.hpp"

namespace abduce::constructive {
namespace {

TermSorts sort_needed(const Translation& literal, linear::Unknown unknown) {
  return literal.definitions.is_integer[unknown] != 0 ? TermSorts::integer() : TermSorts::number();
}

}  // namespace

bool Literals::has_sort(Term variable, TermSorts wanted, const Items& around) {
  return store_.sorts(variable).is_within(wanted) || std::ranges::any_of(around, [&](const Item& one) {
           if (one.form == Item::Form::sort) return one.atom == variable && one.sorts.is_within(wanted);
           if (one.form != Item::Form::arithmetic || one.waits || !substitution_.occurs(variable, one.atom))
             return false;
           const std::shared_ptr<const Translation> literal = store_.translate(one.atom);
           const auto found = std::ranges::find(literal->variables, variable);
           return found != literal->variables.end() &&
                  sort_needed(*literal, static_cast<linear::Unknown>(found - literal->variables.begin()))
                      .is_within(wanted);
         });
}

std::optional<Item> Literals::missing_sort(const Item& item, Quantifier last, const Items& around) {
  const std::shared_ptr<const Translation> literal = store_.translate(item.atom);
  for (const linear::Unknown unknown : literal->variables.ids()) {
    const Term variable = literal->variables[unknown];
    if (variable && quantifier(variable) <= last &&
        !has_sort(variable, sort_needed(*literal, unknown), around))
      return sort(variable, sort_needed(*literal, unknown));
  }
  return std::nullopt;
}

bool Literals::is_numeric(const Item& constraint) {
  if (constraint.form == Item::Form::arithmetic) return !missing_sort(constraint, Quantifier::local);
  if (constraint.form == Item::Form::sort) return false;
  const auto equations = substitution_.solve(terms_.argument(constraint.atom, 0),
                                             terms_.argument(constraint.atom, 1), Quantifier::inner);
  return equations && std::ranges::all_of(*equations, [&](const Equation& one) {
           return store_.sorts(one.variable).is_number() && store_.sorts(one.value).is_number();
         });
}

Literals::Formula Literals::formula_of(const Items& items, Quantifier hidden, const Items& around) {
  const auto is_number = [&](Term term) {
    if (!term.is_variable()) return terms_.is_number(term);
    return has_sort(term, TermSorts::number(), items) || has_sort(term, TermSorts::number(), around);
  };
  Formula whole;
  std::vector<Term> parts{terms_.integer(1)};
  for (const Item& item : items) {
    const Term part = item.is_constraint() ? formula_of(item, hidden, is_number) : Term();
    if (part) parts.push_back(part);
    whole.is_exact = whole.is_exact && part;
  }
  whole.term = chain_of(terms_, ",", parts);
  return whole;
}

/// No term if it cannot be said in arithmetic. True and false are 1 and 0.
Term Literals::formula_of(const Item& item, Quantifier hidden, const std::function<bool(Term)>& is_number) {
  const Term subject = item.atom;
  if (item.form == Item::Form::arithmetic) return subject;
  if (item.form == Item::Form::sort) {
    if (!subject.is_variable() || quantifier(subject) != hidden) return {};
    if (item.sorts.is_number())
      return terms_.make(item.sorts == TermSorts::integer() ? "#=" : "=:=", {subject, subject});
    if (!is_number(subject)) return terms_.integer(1);
    return item.sorts.meets(TermSorts::fraction())
               ? terms_.make(">", {subject, terms_.make("floor", {subject})})
               : terms_.integer(0);
  }
  const bool is_equation = item.form == Item::Form::equation;
  const auto equations =
      substitution_.solve(terms_.argument(subject, 0), terms_.argument(subject, 1), Quantifier::inner);
  const auto has_new_name = [&](Term term) {
    return !is_equation && !std::ranges::all_of(substitution_.variables(term, hidden), is_number);
  };
  const auto is_impossible = [&](const Equation& one) {
    const auto clash = [&](Term a, Term b) {
      return is_number(a) && !store_.sorts(b).meets(TermSorts::number());
    };
    return has_new_name(one.variable) || has_new_name(one.value) || clash(one.variable, one.value) ||
           clash(one.value, one.variable);
  };
  if (!equations || std::ranges::any_of(*equations, is_impossible))
    return terms_.integer(is_equation ? 0 : 1);
  std::vector<Term> parts{terms_.integer(1)};
  for (const auto& [variable, value] : *equations) {
    if (!is_number(variable) || !is_number(value)) return {};
    parts.push_back(terms_.make("=:=", {variable, value}));
  }
  const Term all_equal = chain_of(terms_, ",", parts);
  return is_equation ? all_equal : terms_.make("#\\", {all_equal});
}

}  // namespace abduce::constructive
