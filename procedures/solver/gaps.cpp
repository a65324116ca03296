// Variables that only an abducible holds. The grounder gives them the constants at first, and these functions
// decide what more they need: the atoms that the search may want to assume, or the whole range.
#include <algorithm>
#include <bit>

#include "procedures/solver/grounding.hpp"

namespace abduce {

/// True if the grounding is as complete as it will get. Otherwise there is more to ground.
bool Grounding::cover_gaps() {
  if (grounder_->gaps().empty() || purpose_ == Purpose::given_set) return true;
  if (!polarity_) polarity_.emplace(*grounder_, budget_);
  for (; roots_seen_ < roots_.size(); ++roots_seen_) polarity_->add_root(roots_[roots_seen_]);
  for (; goal_roots_seen_ < goal_roots_.size(); ++goal_roots_seen_)
    polarity_->add_root(goal_roots_[goal_roots_seen_]);
  // An abducible helps where its complement harms.
  bool offered = false;
  for (const Atom atom : polarity_->update()) {
    if (is_beyond_constants(atom) && grounder_->offer(program().term(atom))) offered = true;
  }
  // Each offer may lead to one more, so looking at every gap in every round would take quadratic time.
  if ((offered && !std::has_single_bit(++rounds_)) || !widen_ranges(*polarity_)) return !offered;
  start();
  return false;
}

/// A call that helps may be proved with any value, so it needs the whole range. True if one had less.
bool Grounding::widen_ranges(Polarity& polarity) {
  Universe& universe = context_.universe;
  bool widened = false;
  for (const auto& [call, variable] : grounder_->gaps()) {
    if (!polarity.helps(call)) continue;
    if (universe.has_function_symbols()) throw universe.floundering(variable);
    const Sort sort = universe.sorts().of(variable);
    if (computed_numbers(context_, sort, budget_).complete) {
      abducibles_.exceptions.insert(sort);
      widened = true;
    } else if (!endless_) {
      endless_ = universe.floundering(variable);
    }
  }
  return widened;
}

/// Whether this is the complement of an optional abducible that a variable would not come to by the
/// constants.
bool Grounding::is_beyond_constants(Atom atom) const {
  const Program& source = context_.program;
  const Term term = program().term(atom);
  if (!source.predicates[source.predicate_of(term)].is_optional || !grounder_->is_grounded(atom))
    return false;
  for (uint32_t i = 0; i < source.terms.arity(term); ++i) {
    if (context_.universe.has_function_symbols() ||
        !context_.universe.is_constant(source.terms.argument(term, i)))
      return true;
  }
  return false;
}

/// Such an atom has come up in a clause that cannot fire.
bool Grounding::is_out_of_range(Term atom) const {
  const Terms& terms = context_.program.terms;
  Universe& universe = context_.universe;
  for (uint32_t i = 0; i < terms.arity(atom); ++i) {
    const auto computed = universe.computed.find(universe.sorts().of(context_.program.predicate_of(atom), i));
    const Term value = terms.argument(atom, i);
    if (computed == universe.computed.end() || !computed->second.complete || universe.is_constant(value))
      continue;
    const std::vector<Term>& numbers = computed->second.numbers;
    if (!std::binary_search(numbers.begin(), numbers.end(), value,
                            [&](Term a, Term b) { return terms.before(a, b); }))
      return true;
  }
  return false;
}

void Grounding::deny_unwanted() {
  if (!context_.universe.has_ranged() || purpose_ == Purpose::well_founded) return;
  for (const Atom atom : program().atoms()) {
    if (!is_beyond_constants(atom)) continue;
    const bool unwanted = polarity_ && !polarity_->harms({.atom = atom});
    if (!unwanted && !is_out_of_range(program().term(atom))) continue;
    if (violation_ == none<Atom>) {
      violation_ = grounder_->demand(context_.program.violation());
      grounder_->run();
    }
    grounder_->add_rule(violation_, {{GroundLiteral(atom, true)}});
  }
}

}  // namespace abduce
