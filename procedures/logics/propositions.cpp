#include "procedures/logics/propositions.hpp"

#include <algorithm>
#include <cassert>
#include <set>

#include "engine/base/odometer.hpp"
#include "procedures/logics/theory_syntax.hpp"

namespace abduce::logics {
namespace {

/// Calls `visit` on each part that `is_done` does not hold for, and on its operands before it.
template <class IsDone, class Visit>
void from_the_leaves_up(const Terms& terms, Term whole, bool enters_beliefs, IsDone is_done, Visit visit) {
  for (std::vector<Term> open{whole}; !open.empty();) {
    const Term part = open.back();
    const size_t before = open.size();
    const Connective connective = connective_of(terms, part);
    if (connective != Connective::none && (connective != Connective::belief || enters_beliefs)) {
      for (uint32_t i = terms.arity(part); i-- > 0;) {
        if (!is_done(terms.argument(part, i))) open.push_back(terms.argument(part, i));
      }
    }
    if (open.size() > before) continue;
    if (!is_done(part)) visit(part);
    open.pop_back();
  }
}

bool is_leaf(const Terms& terms, Term part) {
  const Connective connective = connective_of(terms, part);
  return connective == Connective::none || connective == Connective::belief;
}

/// The atoms and the outermost beliefs. With `enters_beliefs`, all that is within a belief comes too, and
/// before it.
std::vector<Term> leaves_of(const Terms& terms, Term formula, bool enters_beliefs) {
  std::set<Term> seen;
  std::vector<Term> leaves;
  const auto note = [&](Term part) {
    seen.insert(part);
    if (is_leaf(terms, part)) leaves.push_back(part);
  };
  from_the_leaves_up(
      terms, formula, enters_beliefs, [&](Term part) { return seen.contains(part); }, note);
  return leaves;
}

/// `done` maps some leaves to what replaces them.
Term with_leaves_replaced(Terms& terms, Term formula, std::map<Term, Term> done, bool enters_beliefs,
                          Budget& budget) {
  const auto rebuild = [&](Term part) {
    budget.poll();
    const Connective connective = connective_of(terms, part);
    std::vector<Term> operands(terms.arguments(part).begin(), terms.arguments(part).end());
    if (!is_leaf(terms, part) || (connective == Connective::belief && enters_beliefs))
      std::ranges::transform(operands, operands.begin(), [&](Term one) { return done.at(one); });
    done[part] = terms.make(terms.functor(part), operands);
  };
  from_the_leaves_up(
      terms, formula, enters_beliefs, [&](Term part) { return done.contains(part); }, rebuild);
  return done.at(formula);
}

bool mean_the_same(const Terms& terms, Term first, Term second, Budget& budget) {
  Formulas formulas;
  Propositions proposition(terms, formulas, budget, [](Term) {});
  const Formula one = proposition(first);
  return are_equivalent(formulas, one, proposition(second), budget);
}

/// Whether some instance changes its meaning if an unknown individual takes the constant's place. Each
/// variable needs to take only the constants that there are, and one further individual for each variable.
bool depends_on(Terms& terms, Term formula, Term constant, std::vector<Term> individuals, Budget& budget) {
  const auto add_individual = [&] {
    const Symbol name = terms.symbol(std::to_string(individuals.size()), SymbolKind::hidden);
    return individuals.emplace_back(terms.constant(name));
  };
  const Term stranger = add_individual();
  std::map<Term, Term> renamed;
  for (const Term leaf : leaves_of(terms, formula, true)) {
    if (connective_of(terms, leaf) == Connective::belief) continue;
    std::vector<Term> arguments(terms.arguments(leaf).begin(), terms.arguments(leaf).end());
    std::ranges::replace(arguments, constant, stranger);
    renamed[leaf] = terms.make(terms.functor(leaf), arguments);
  }
  const Term changed = with_leaves_replaced(terms, formula, std::move(renamed), true, budget);
  std::map<uint32_t, size_t> places;
  terms.for_variables(formula, [&](uint32_t number) {
    if (places.try_emplace(number, places.size()).second) add_individual();
  });
  for (Odometer digits(std::vector(places.size(), individuals.size())); digits.is_valid(); digits.advance()) {
    budget.step();
    const auto value = [&](uint32_t number) { return individuals[digits[places.at(number)]]; };
    if (!mean_the_same(terms, terms.substitute(formula, value), terms.substitute(changed, value), budget))
      return true;
  }
  return false;
}

}  // namespace

Formula Propositions::operator()(Term term) {
  const auto add = [&](Term part) {
    budget_.poll();
    known_.emplace(part, combine(part));
  };
  from_the_leaves_up(
      terms_, term, true, [&](Term part) { return known_.contains(part); }, add);
  return known_.at(term);
}

/// The formula for a term whose operands have theirs.
Formula Propositions::combine(Term term) {
  const auto operand = [&](uint32_t position) { return known_.at(terms_.argument(term, position)); };
  switch (connective_of(terms_, term)) {
    case Connective::negation: return ~operand(0);
    case Connective::conjunction: return formulas_.both(operand(0), operand(1));
    case Connective::disjunction: return formulas_.either(operand(0), operand(1));
    case Connective::implication: return formulas_.either(~operand(0), operand(1));
    case Connective::equivalence: return formulas_.same(operand(0), operand(1));
    case Connective::belief: {
      const auto [at, is_new] = beliefs_.try_emplace(believed_.representative(operand(0)));
      if (is_new) at->second = new_leaf(term);
      return at->second;
    }
    case Connective::none: break;
  }
  if (const auto equal = equality_of(terms_, term); equal && term.is_ground())
    return Formula::constant((terms_.argument(term, 0) == terms_.argument(term, 1)) == *equal);
  if (terms_.is(term, "true", 0) || terms_.is(term, "false", 0))
    return Formula::constant(terms_.is(term, "true", 0));
  return new_leaf(term);
}

Formula Propositions::new_leaf(Term term) {
  assert(is_leaf(terms_, term) && !knows(term));
  on_leaf_(term);
  return formulas_.new_atom();
}

void Propositions::add_apart(Term belief) {
  assert(connective_of(terms_, belief) == Connective::belief);
  (*this)(terms_.argument(belief, 0));
  known_.emplace(belief, new_leaf(belief));
}

Term without_idle_leaves(Terms& terms, Term formula, Budget& budget) {
  Formulas formulas;
  Propositions proposition(terms, formulas, budget, [](Term) {});
  std::map<Term, Term> essences;  // of the leaves
  const auto essence_of = [&](Term part) {
    const bool is_atom = is_leaf(terms, part) && proposition(part).gate != Formula::constant(true).gate;
    if (is_atom) return essences.at(part);
    const std::set<GateId> mattering = atoms_that_matter(formulas, proposition(part), budget);
    std::map<Term, Term> replacements;
    for (const Term leaf : leaves_of(terms, part, false)) {
      const Formula value = proposition(leaf);
      replacements[leaf] = mattering.contains(value.gate)
                               ? essences.at(leaf)
                               : terms.constant(value == Formula::constant(false) ? "false" : "true");
    }
    return with_leaves_replaced(terms, part, std::move(replacements), false, budget);
  };
  for (const Term leaf : leaves_of(terms, formula, true)) {
    const bool is_belief = connective_of(terms, leaf) == Connective::belief;
    const Term essence = is_belief ? terms.make("L", {essence_of(terms.argument(leaf, 0))}) : leaf;
    essences.emplace(leaf, essence);
  }
  return essence_of(formula);
}

std::vector<Term> constants_that_matter(Terms& terms, Term essence, Budget& budget) {
  std::vector<Term> constants;
  std::set<Term> seen;
  bool has_equality = false;
  for (std::vector<Term> open{essence}; !open.empty();) {
    const std::vector<Term> leaves = leaves_of(terms, open.back(), false);
    open.pop_back();
    for (const Term leaf : leaves) {
      if (connective_of(terms, leaf) == Connective::belief) {
        open.push_back(terms.argument(leaf, 0));
        continue;
      }
      has_equality = has_equality || equality_of(terms, leaf).has_value();
      for (const Term argument : terms.arguments(leaf)) {
        if (argument.is_ground() && seen.insert(argument).second) constants.push_back(argument);
      }
    }
  }
  // Equalities with variables are not independent of one another, as in `X = c | X \= c`.
  if (has_equality) {
    const std::vector<Term> all = constants;
    std::erase_if(constants, [&](Term one) { return !depends_on(terms, essence, one, all, budget); });
  }
  return constants;
}

}  // namespace abduce::logics
