// What the store says about the variables of an answer.
#include <algorithm>
#include <map>
#include <set>

#include "engine/constraints/store.hpp"
#include "engine/constraints/words.hpp"

namespace abduce {

using linear::Case;
using linear::Comparison;
using linear::Disjunction;
using linear::Sum;

void Store::for_cases(Term shown, const std::function<void(const std::vector<Term>&)>& visit) {
  std::vector<Term> variables = substitution_.variables(shown, Quantifier::existential);
  open_differences(variables);
  linear::Flags is_shown(variables_.size());
  for (const Term variable : variables) {
    if (domain(variable) != nullptr) is_shown[knowledge(variable).unknown] = 1;
  }
  const bool shows_numbers = std::ranges::count(is_shown, 1) > 0;
  const std::vector<Case> cases =
      shows_numbers ? linear::project(solver_.system(), is_shown, budget_) : std::vector<Case>(1);
  for (const Case& one : cases) {
    const Trial trial(trail_);
    if (enter(one, cases.size() == 1))
      visit(words_for(one, substitution_.variables(terms_.list(variables), Quantifier::existential)));
  }
}

/// The disequalities that the solver does not have, and that a new name for a hidden variable cannot meet.
/// The numbers in them come to be shown.
std::vector<Term> Store::open_differences(std::vector<Term>& shown) {
  std::set<Term> is_shown(shown.begin(), shown.end());
  std::set<Term> listed;
  std::vector<Term> open;
  for (uint32_t number = 0; number < differences_.size(); ++number) {
    if (is_replaced_[number] != 0) continue;
    const Term written = differences_[number];
    const auto equations = substitution_.solve(terms_.argument(written, 0), terms_.argument(written, 1));
    if (!equations || std::ranges::any_of(*equations, [&](const Equation& one) {
          return are_apart(one.variable, one.value);
        }))
      continue;
    const Term difference = denial_of(terms_, *equations);
    std::vector<Term> hidden = substitution_.variables(difference, Quantifier::existential);
    std::erase_if(hidden, [&](Term variable) { return is_shown.contains(variable); });
    if (!std::ranges::all_of(hidden, [&](Term variable) { return sorts(variable).is_number(); })) continue;
    is_shown.insert(hidden.begin(), hidden.end());
    shown.insert(shown.end(), hidden.begin(), hidden.end());
    if (listed.insert(difference).second) open.push_back(difference);
  }
  return open;
}

/// Restricts the store to the case, and binds what its equations allow. False if it has no solution.
bool Store::enter(const Case& one, bool is_the_only_case) {
  const auto variable_of = [&](const linear::Summand& part) {
    return index(part.unknown) < variables_.size() ? variables_[index(part.unknown)] : Term();
  };
  linear::Constraints added;
  for (const auto& [unknown, dividend, divisor] : one.quotients) {
    const Sum rest = Sum(dividend).add(Sum::of(add_unknown({}, true)), -divisor);
    added.push_back({Comparison::of(rest, Relation::at_least, {})});
    added.push_back({Comparison::of(rest, Relation::less, Sum::of(divisor))});
  }
  for (const Disjunction& constraint : one.constraints) {
    const auto& [summands, constant] = constraint[0].sum;
    const bool is_equation = constraint.size() == 1 && constraint[0].relation == Relation::equal;
    if (!is_the_only_case || (is_equation && summands.size() == 1)) added.push_back(constraint);
    if (is_equation && summands.size() == 2 && constant == 0 && summands[0].factor == -summands[1].factor &&
        variable_of(summands[0]) && variable_of(summands[1]) &&
        !unify(variable_of(summands[0]), variable_of(summands[1])))
      return false;
  }
  // The only case is true of every solution, and so of the one that is known.
  return std::ranges::all_of(added,
                             [&](const Disjunction& constraint) { return solver_.post(constraint); }) &&
         propagate() && (is_the_only_case || solve());
}

std::vector<Term> Store::words_for(const Case& one, std::vector<Term> shown) {
  linear::Flags is_integer;
  for (uint32_t number = 0; number < variables_.size() - one.quotients.size(); ++number)
    is_integer.add(solver_.domains()[Unknown{number}].is_integer ? 1 : 0);
  std::map<Unknown, Term> made_up;
  const CaseWriter write(terms_, one, is_integer, [&](Unknown unknown) {
    if (variables_[index(unknown)]) return substitution_.follow(variables_[index(unknown)]);
    if (!made_up.contains(unknown)) {
      made_up[unknown] = substitution_.fresh(Quantifier::existential);
      knowledge_.set(serial(made_up[unknown]),
                     {is_integer[unknown] != 0 ? TermSorts::integer() : TermSorts::number(), unknown});
    }
    return made_up[unknown];
  });
  std::vector<Term> comparisons;
  std::vector<Term> differences;
  for (const Disjunction& constraint : one.constraints) {
    const Disjunction open = solver_.with_values(constraint).value_or(Disjunction());
    if (open.empty()) continue;
    const Term written = write(open);
    if (terms_.is(written, "=:=", 2) && terms_.argument(written, 0) == terms_.argument(written, 1)) continue;
    (terms_.is(written, "\\=", 2) ? differences : comparisons).push_back(written);
  }
  // A comparison says that its variables are numbers, of the kind that the program has.
  const std::vector<Term> in_comparisons =
      substitution_.variables(terms_.list(comparisons), Quantifier::existential);
  const std::set<Term> is_compared(in_comparisons.begin(), in_comparisons.end());
  const std::vector<Term> others = open_differences(shown);
  differences.insert(differences.begin(), others.begin(), others.end());
  const Term all = terms_.list(shown, terms_.list(comparisons, terms_.list(differences)));
  for (const Term variable : substitution_.variables(all, Quantifier::existential)) {
    const TermSorts known = sorts(variable) == TermSorts::fraction() ? TermSorts::number() : sorts(variable);
    const TermSorts implied = is_rational_ ? TermSorts::number() : TermSorts::integer();
    if (known != (is_compared.contains(variable) ? implied : TermSorts()))
      comparisons.push_back(known.said_of(terms_, variable));
  }
  comparisons.insert(comparisons.end(), differences.begin(), differences.end());
  return comparisons;
}

void Store::bind_numbers() {
  for (const Unknown unknown : solution_.ids()) {
    const Term variable = substitution_.follow(variables_[index(unknown)]);
    if (variable.is_variable()) substitution_.unify(variable, terms_.number(solution_[unknown]));
  }
}

}  // namespace abduce
