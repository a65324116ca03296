#include "engine/constraints/region.hpp"

#include <algorithm>

#include "engine/constraints/words.hpp"

namespace abduce {

using linear::Unknown;

Region::Region(Store& store, Terms& terms, Term formula, Budget& budget)
    : terms_(terms),
      translation_(store.translate(formula)),
      system_(translation_->definitions),
      solver_(trail_, budget) {
  if (!translation_->is_linear())
    throw InternalError("a constraint that is not linear has been taken for one");
  system_.constraints.insert(system_.constraints.end(), translation_->if_true.begin(),
                             translation_->if_true.end());
  for (const Unknown unknown : translation_->variables.ids()) {
    const Term variable = translation_->variables[unknown];
    if (variable && store.sorts(variable) == TermSorts::integer()) system_.is_integer[unknown] = 1;
  }
  is_refuted_ = !solver_.post(system_) || !solver_.propagate();
}

bool Region::is_empty() {
  if (!is_refuted_ && !point_) point_ = linear::find_point(solver_);
  is_refuted_ = !point_;
  return is_refuted_;
}

Unknown Region::unknown_of(Term variable) const {
  const auto& variables = translation_->variables;
  const auto found = std::ranges::find(variables, variable);
  return found == variables.end() ? none<Unknown> : static_cast<Unknown>(found - variables.begin());
}

const linear::Domain* Region::domain(Term variable) const {
  const Unknown unknown = unknown_of(variable);
  return unknown == none<Unknown> ? nullptr : &solver_.domains()[unknown];
}

std::optional<Number> Region::example(Term variable) {
  const Unknown unknown = unknown_of(variable);
  if (unknown == none<Unknown> || is_empty() || !point_) return std::nullopt;
  return (*point_)[unknown];
}

std::set<Number> Region::samples(Term variable) {
  const std::optional<Number> inner = example(variable);
  if (!inner) return {};
  std::set<Number> values{*inner};
  for (const std::optional<linear::Amount>& end : domain(variable)->bounds) {
    if (end) values.insert(end->real);
  }
  return values;
}

std::optional<std::vector<std::vector<Term>>> Region::without(Quantifier hidden) {
  std::vector<std::vector<Term>> cases;
  if (is_empty()) return cases;
  linear::Flags is_shown;
  for (const Term variable : translation_->variables)
    is_shown.add(variable && quantifier(variable) < hidden ? 1 : 0);
  bool has_hidden = false;
  const auto variable_of = [&](Unknown unknown) {
    has_hidden = has_hidden || is_shown[unknown] == 0;
    return is_shown[unknown] != 0 ? translation_->variables[unknown] : terms_.integer(0);
  };
  for (const linear::Case& one : linear::project(solver_.system(), is_shown, solver_.budget)) {
    std::vector<Term>& conjunction = cases.emplace_back();
    const CaseWriter write(terms_, one, system_.is_integer, variable_of);
    for (const linear::Disjunction& constraint : one.constraints) conjunction.push_back(write(constraint));
  }
  return has_hidden ? std::nullopt : std::optional(std::move(cases));
}

}  // namespace abduce
