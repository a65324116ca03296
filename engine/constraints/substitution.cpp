#include "engine/constraints/substitution.hpp"

#include <algorithm>

namespace abduce {

Term Substitution::fresh(Quantifier kind) {
  if (values_.size() >= 1U << 28U)
    throw Stopped(Reason::memory_limit, "the derivation has too many variables");
  values_.emplace_back();
  return Term::variable(3 * (values_.size() - 1) + index(kind));
}

Term Substitution::follow(Term term) {
  while (term.is_variable() && value(term)) term = value(term);
  return term;
}

/// Builds the result from the bottom up, on a stack of its own.
Term Substitution::resolve(Term term) {
  term = follow(term);
  if (term.is_ground() || term.is_variable()) return term;
  const auto stays = [&](Term part) { return part.is_ground() || (part.is_variable() && !value(part)); };
  if (std::ranges::all_of(terms_.arguments(term), stays)) return term;
  auto& open = open_;
  auto& parts = parts_;
  open.assign(1, {term, 0});
  parts.clear();
  while (!open.empty()) {
    budget_.poll();
    const auto [structure, first] = open.back();
    if (const size_t done = parts.size() - first; done < terms_.arity(structure)) {
      const Term next = follow(terms_.argument(structure, done));
      if (next.is_ground() || next.is_variable()) {
        parts.push_back(next);
      } else {
        open.emplace_back(next, parts.size());
      }
      continue;
    }
    const auto own = std::span(parts).subspan(first);
    const Term made = std::ranges::equal(own, terms_.arguments(structure))
                          ? structure
                          : terms_.make(terms_.functor(structure), own);
    parts.resize(first + 1);
    parts[first] = made;
    open.pop_back();
  }
  return parts[0];
}

bool Substitution::bind(Term variable, Term term) {
  if (term.is_structure() && !term.is_ground()) {
    term = resolve(term);
    if (terms_.contains(term, variable)) return false;
  }
  value(variable) = term;
  trail_.push_back(variable);
  return true;
}

bool Substitution::unify(Term a, Term b) {
  const auto yields_to = [](Term one, Term other) {
    if (!one.is_variable() || !other.is_variable()) return one.is_variable();
    return std::pair(quantifier(one), one) > std::pair(quantifier(other), other);
  };
  auto& rest = pairs_;
  for (rest.assign(1, {a, b}); !rest.empty();) {
    budget_.poll();
    Term left = follow(rest.back().first);
    Term right = follow(rest.back().second);
    rest.pop_back();
    if (left == right) continue;
    if (yields_to(right, left)) std::swap(left, right);
    if (left.is_variable()) {
      if (!bind(left, right)) return false;
      continue;
    }
    if ((left.is_ground() && right.is_ground()) || terms_.key(left) != terms_.key(right)) return false;
    for (uint32_t i = terms_.arity(left); i-- > 0;)
      rest.emplace_back(terms_.argument(left, i), terms_.argument(right, i));
  }
  return true;
}

void Substitution::unbind(Mark mark) {
  for (; trail_.size() > mark.trail; trail_.pop_back()) value(trail_.back()) = Term();
}

void Substitution::undo(Mark mark) {
  unbind(mark);
  values_.resize(mark.variables);
}

std::vector<Equation> Substitution::bound_since(Mark mark, Quantifier last) {
  std::vector<Equation> equations;
  for (size_t at = mark.trail; at < trail_.size(); ++at) {
    if (quantifier(trail_[at]) <= last) equations.push_back({trail_[at], resolve(trail_[at])});
  }
  return equations;
}

std::optional<std::vector<Equation>> Substitution::solve(Term a, Term b, Quantifier last) {
  const Mark before = mark();
  auto equations = unify(a, b) ? std::optional(bound_since(before, last)) : std::nullopt;
  unbind(before);
  return equations;
}

std::vector<Term> Substitution::variables(Term term, Quantifier kind) const {
  std::vector<Term> found;
  if (term.is_ground()) return found;
  terms_.for_variables(term, [&](uint32_t number) {
    budget_.poll();
    const Term variable = Term::variable(number);
    if (quantifier(variable) == kind && std::ranges::count(found, variable) == 0) found.push_back(variable);
  });
  return found;
}

}  // namespace abduce
