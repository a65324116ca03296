#include "procedures/logics/propositions.hpp"

#include <set>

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

/// Within a belief nothing is replaced, since that would make it another belief.
Term with_leaf_replaced(Terms& terms, Term formula, Term leaf, Term replacement, Budget& budget) {
  std::map<Term, Term> done{{leaf, replacement}};
  const auto rebuild = [&](Term part) {
    budget.poll();
    std::vector<Term> operands(terms.arguments(part).begin(), terms.arguments(part).end());
    if (!is_leaf(terms, part))
      std::ranges::transform(operands, operands.begin(), [&](Term one) { return done.at(one); });
    done[part] = terms.make(terms.functor(part), operands);
  };
  from_the_leaves_up(
      terms, formula, false, [&](Term part) { return done.contains(part); }, rebuild);
  return done.at(formula);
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
    case Connective::belief:
    case Connective::none: break;
  }
  if (const auto equal = equality_of(terms_, term); equal && term.is_ground())
    return Formula::constant((terms_.argument(term, 0) == terms_.argument(term, 1)) == *equal);
  if (terms_.is(term, "true", 0) || terms_.is(term, "false", 0))
    return Formula::constant(terms_.is(term, "true", 0));
  on_leaf_(term);
  return formulas_.new_atom();
}

Term without_idle_leaves(Terms& terms, Term formula, Budget& budget) {
  std::set<Term> seen;
  from_the_leaves_up(
      terms, formula, false, [&](Term part) { return seen.contains(part); },
      [&](Term part) { seen.insert(part); });
  for (const Term leaf : seen) {
    if (!is_leaf(terms, leaf) || terms.is(leaf, "false", 0) || (equality_of(terms, leaf) && leaf.is_ground()))
      continue;
    Formulas formulas;
    Propositions proposition(terms, formulas, budget, [](Term) {});
    const Term if_true = with_leaf_replaced(terms, formula, leaf, terms.constant("true"), budget);
    const Formula same = formulas.same(proposition(if_true), proposition(formula));
    Sat sat(budget, 1);
    GateValues settled(formulas.gates().size());
    settled[Formula::constant(true).gate] = true;
    if (!sat.solve({~World(formulas, settled, sat)(same)})) formula = if_true;
  }
  return formula;
}

}  // namespace abduce::logics
