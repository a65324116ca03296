#include "parser/clingo/lowering/sums.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace abduce::clingo {
namespace {

/// The solver keeps the inputs once for each bound. Beyond both of these, rules that the bounds share are
/// smaller.
constexpr size_t most_declared_bounds = 8;
constexpr size_t most_declared_inputs = 50'000;
/// Of all sums together, where a heavy input counts once for each binary digit of its weight.
constexpr size_t most_inputs_with_rules = 600;

}  // namespace

uint32_t Sums::add(std::vector<Thresholds::Input> inputs, Location location, bool may_recurse) {
  Set& set = sets_.emplace_back(Set{std::move(inputs), location, may_recurse});
  for (const Thresholds::Input& input : set.inputs) {
    set.total += input.weight;
    set.lightest = std::min(set.lightest, input.weight);
  }
  return sets_.size() - 1;
}

OutputLiteral Sums::at_least(uint32_t set, int64_t bound) {
  Set& its = sets_[set];
  if (bound > its.lightest && bound <= its.total - its.lightest) {
    const auto [at, is_new] = its.atoms.try_emplace(bound);
    if (is_new) at->second = output_.new_part();
    return {at->second};
  }
  const auto [at, is_new] = its.plain.try_emplace(bound);
  if (!is_new) return at->second;
  std::vector<OutputLiteral> literals(its.inputs.size());
  std::ranges::transform(its.inputs, literals.begin(), &Thresholds::Input::literal);
  return at->second = bound <= its.lightest ? output_.any_of(literals, its.location)
                                            : output_.all_of(literals, its.location);
}

void Sums::finish(Program& program, bool needs_clauses) {
  std::erase_if(sets_, [](const Set& set) { return set.atoms.empty(); });
  const auto needs_rules = [](const Set& set) {
    return set.may_recurse || (set.atoms.size() > most_declared_bounds &&
                               set.atoms.size() * set.inputs.size() > most_declared_inputs);
  };
  size_t size = 0;
  for (const Set& set : sets_) {
    if (needs_rules(set)) lower(set);
    for (const Thresholds::Input& input : set.inputs)
      size += needs_rules(set) ? 0 : std::bit_width(static_cast<uint64_t>(input.weight));
  }
  const bool is_general = output_.has_head_cycle();
  const bool are_bare = size > most_inputs_with_rules && !is_general && !needs_clauses;
  program.declare().has_bare_sums = are_bare;
  for (Set& set : sets_) {
    if (needs_rules(set)) continue;
    if (!are_bare) lower(set);
    if (!is_general) declare(program, set, are_bare);
    set.inputs = {};
  }
}

void Sums::lower(const Set& set) {
  Thresholds thresholds(output_, set.inputs, set.location);
  for (const auto& [bound, atom] : set.atoms)
    output_.add_rule(atom, {thresholds.at_least(bound)}, set.location);
}

void Sums::declare(Program& program, const Set& set, bool is_bare) {
  Declarations& declared = program.declare();
  std::vector<WeightedSum::Input>& inputs = declared.sum_inputs.emplace_back();
  inputs.reserve(set.inputs.size());
  std::set<std::pair<Functor, bool>> kinds;
  std::vector<Literal> one_of_each;
  for (const auto& [input, weight] : set.inputs) {
    inputs.push_back({input.atom, input.is_negative, weight});
    if (kinds.emplace(program.terms.functor(input.atom), input.is_negative).second)
      one_of_each.push_back(program.literal(input.is_negative ? LiteralKind::negative : LiteralKind::positive,
                                            input.atom, set.location));
  }
  const Term first = set.atoms.begin()->second;
  const ClauseId dependencies = program.store_clause(first, one_of_each, {}, set.location);
  for (const auto& [bound, atom] : set.atoms)
    declared.sums[atom] = {static_cast<uint32_t>(declared.sum_inputs.size() - 1), bound, dependencies};
  if (!is_bare) return;
  Predicate& owner = program.predicates.edit(program.predicate(program.terms.functor(first)));
  owner.sums.push_back(dependencies);
  owner.only_facts = false;
  program.has_aggregates = true;
}

}  // namespace abduce::clingo
