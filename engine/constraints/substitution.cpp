#include "engine/constraints/substitution.hpp"

#include <algorithm>
#include <unordered_set>

namespace abduce {
namespace {

/// A term with no more structures that hold variables is small.
constexpr size_t few_structures = 24;

}  // namespace

Term Substitution::fresh(Quantifier kind) {
  if (values_.size() >= 1U << 28U)
    throw Stopped(Reason::memory_limit, "the derivation has too many variables");
  values_.emplace_back();
  return Term::variable(4 * (values_.size() - 1) + index(kind));
}

/// Builds the result from the bottom up, on a stack of its own.
Term Substitution::resolve(Term term, Memo* memo) {
  term = follow(term);
  if (term.is_ground() || term.is_variable()) return term;
  const auto stays = [&](Term part) {
    return part.is_ground() || (part.is_variable() && follow(part) == part);
  };
  if (std::ranges::all_of(terms_.arguments(term), stays)) return term;
  std::optional<Memo> own;
  open_.assign(1, {term, 0});
  parts_.clear();
  for (size_t built = 0; !open_.empty();) {
    budget_.poll();
    const auto [structure, first] = open_.back();
    if (const size_t done = parts_.size() - first; done < terms_.arity(structure)) {
      const Term next = follow(terms_.argument(structure, done));
      if (next.is_ground() || next.is_variable()) {
        parts_.push_back(next);
      } else if (memo != nullptr && memo->contains(next.bits())) {
        parts_.push_back(memo->at(next.bits()));
      } else {
        open_.emplace_back(next, parts_.size());
      }
      continue;
    }
    const auto arguments = std::span(parts_).subspan(first);
    const Term made = std::ranges::equal(arguments, terms_.arguments(structure))
                          ? structure
                          : terms_.make(terms_.functor(structure), arguments);
    if (++built == few_structures && memo == nullptr) memo = &own.emplace();
    if (memo != nullptr) memo->emplace(structure.bits(), made);
    parts_.resize(first + 1);
    parts_[first] = made;
    open_.pop_back();
  }
  return parts_[0];
}

Term Substitution::resolve_if_small(Term structure) {
  if (structure.is_ground()) return structure;
  size_t seen = 0;
  for (walk_.assign(1, structure); !walk_.empty() && seen < few_structures; ++seen) {
    const Term next = walk_.back();
    walk_.pop_back();
    for (const Term argument : terms_.arguments(next)) {
      if (const Term value = follow(argument); value.is_structure() && !value.is_ground())
        walk_.push_back(value);
    }
  }
  if (walk_.empty()) return resolve(structure);
  parts_.clear();
  for (const Term argument : terms_.arguments(structure)) parts_.push_back(follow(argument));
  return terms_.make(terms_.functor(structure), parts_);
}

bool Substitution::are_identical(Term a, Term b) {
  for (pairs_.assign(1, {a, b}); !pairs_.empty();) {
    budget_.poll();
    const Term left = follow(pairs_.back().first);
    const Term right = follow(pairs_.back().second);
    pairs_.pop_back();
    if (left == right) continue;
    if (left.is_variable() || (left.is_ground() && right.is_ground()) ||
        terms_.key(left) != terms_.key(right))
      return false;
    for (uint32_t i = terms_.arity(left); i-- > 0;)
      pairs_.emplace_back(terms_.argument(left, i), terms_.argument(right, i));
  }
  return true;
}

template <class IsWanted>
bool Substitution::any_variable(Term term, IsWanted is_wanted) {
  std::optional<std::unordered_set<uint32_t>> seen;
  size_t structures = 0;
  for (walk_.assign(1, term); !walk_.empty();) {
    const Term next = follow(walk_.back());
    walk_.pop_back();
    if (next.is_variable() && is_wanted(next)) return true;
    if (next.is_variable() || next.is_ground()) continue;
    budget_.poll();
    if (++structures == few_structures * few_structures) seen.emplace();
    if (seen && !seen->insert(next.bits()).second) continue;
    walk_.insert(walk_.end(), terms_.arguments(next).rbegin(), terms_.arguments(next).rend());
  }
  return false;
}

bool Substitution::occurs(Term variable, Term term) {
  return any_variable(term, [&](Term one) { return one == variable; });
}

bool Substitution::has(Term term, Quantifier kind) {
  return !term.is_ground() && any_variable(term, [&](Term one) { return quantifier(one) == kind; });
}

std::vector<Term> Substitution::variables(Term term, Quantifier kind) {
  std::vector<Term> found;
  if (last_listed_.size() < values_.size()) last_listed_.resize(values_.size());
  ++listings_;
  any_variable(term, [&](Term one) {
    if (quantifier(one) == kind && std::exchange(last_listed_[serial(one)], listings_) != listings_)
      found.push_back(one);
    return false;
  });
  return found;
}

bool Substitution::unify(Term a, Term b) {
  const auto yields_to = [](Term one, Term other) {
    if (!one.is_variable() || !other.is_variable()) return one.is_variable();
    return std::pair(quantifier(one), one) > std::pair(quantifier(other), other);
  };
  for (pairs_.assign(1, {a, b}); !pairs_.empty();) {
    budget_.poll();
    Term left = follow(pairs_.back().first);
    Term right = follow(pairs_.back().second);
    pairs_.pop_back();
    if (left == right) continue;
    if (yields_to(right, left)) std::swap(left, right);
    if (left.is_variable()) {
      if (right.is_structure() && !right.is_ground() && occurs(left, right)) return false;
      values_[serial(left)] = right;
      bound_.push_back(left);
      note_change();
      continue;
    }
    if ((left.is_ground() && right.is_ground()) || terms_.key(left) != terms_.key(right)) return false;
    for (uint32_t i = terms_.arity(left); i-- > 0;)
      pairs_.emplace_back(terms_.argument(left, i), terms_.argument(right, i));
  }
  return true;
}

void Substitution::take_back() {
  values_[serial(bound_.back())] = Term();
  bound_.pop_back();
}

std::vector<Equation> Substitution::bound_since(size_t count, Quantifier last) {
  std::vector<Equation> equations;
  for (const Term variable : std::span(bound_).subspan(count)) {
    if (quantifier(variable) <= last) equations.push_back({variable, resolve(variable)});
  }
  return equations;
}

std::optional<std::vector<Equation>> Substitution::solve(Term a, Term b, Quantifier last) {
  const Trial trial(trail_);
  const size_t before = bound_.size();
  return unify(a, b) ? std::optional(bound_since(before, last)) : std::nullopt;
}

}  // namespace abduce
