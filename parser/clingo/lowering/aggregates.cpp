#include "parser/clingo/lowering/aggregates.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace abduce::clingo {
namespace {

/// So that no sum of weights can overflow.
constexpr int64_t heaviest = int64_t{1} << 36U;
/// Explanations can name so many members of so many aggregates.
constexpr size_t most_named_members = 13;
constexpr size_t most_named_aggregates = 5'000;

}  // namespace

AggregateMaker::AggregateMaker(Instantiation& state, Output& output, const Rule& rule,
                               const Aggregate& aggregate, const std::vector<bool>& bound)
    : state_(state),
      output_(output),
      rule_(rule),
      aggregate_(aggregate),
      elements_(state, output, rule, aggregate.elements, bound) {
  for (const Element& element : aggregate.elements) {
    for_variables(element, [&](const Expression& variable) {
      if (variable.slot < rule.globals && std::ranges::count(globals_, variable.slot) == 0)
        globals_.push_back(variable.slot);
    });
  }
}

AggregateMaker::Instance& AggregateMaker::instance() {
  std::vector<Term> key;
  key.reserve(globals_.size());
  for (const uint32_t slot : globals_) key.push_back(state_.evaluator.slots[slot]);
  const auto [at, is_new] = known_.try_emplace(std::move(key));
  if (is_new) collect(at->second);
  return at->second;
}

void AggregateMaker::collect(Instance& instance) {
  const bool counts = aggregate_.kind == Aggregate::count || aggregate_.kind == Aggregate::set;
  std::unordered_map<uint32_t, size_t> places;
  std::vector<Term> values;
  elements_.for_instances([&](const Element& element, std::span<const OutputLiteral> condition) {
    values.clear();
    for (const Expression& part : element.tuple) values.push_back(state_.evaluator.value(part));
    if (std::ranges::count(values, Term()) > 0 || (!counts && values.empty())) return;
    const Term weight = counts ? terms_.integer(1) : values[0];
    const auto number = terms_.as_integer(weight);
    if (is_sum() && !number)
      return state_.evaluator.warn(element.tuple[0].location, "a weight that is no integer is left out");
    if (is_sum() && (number > heaviest || number < -heaviest))
      throw state_.program.sources.error(element.tuple[0].location, "this weight is too large");
    if (aggregate_.kind == Aggregate::positive_sum && number < 0) return;
    const Term tuple = values.size() == 1 && aggregate_.kind == Aggregate::set
                           ? values[0]
                           : terms_.make(terms_.functor(terms_.tuple_symbol(), values.size()), values);
    const auto [at, is_new] = places.try_emplace(tuple.bits(), instance.members.size());
    Member& member = is_new ? instance.members.emplace_back(Member{weight}) : instance.members[at->second];
    member.is_certain = member.is_certain || condition.empty();
    std::vector<Term>& named = condition.empty() ? instance.certain_atoms : instance.open_atoms;
    if (named.size() < most_named_members) {
      for (const Term atom : elements_.atoms_of(element)) {
        if (std::ranges::count(named, atom) == 0) named.push_back(atom);
      }
    }
    if (!member.is_certain) member.conditions.emplace_back(condition.begin(), condition.end());
  });
  for (const Member& member : instance.members) {
    const int64_t weight = terms_.as_integer(member.weight).value_or(0);
    if (is_sum() && (member.is_certain || weight < 0)) instance.least += weight;
    if (is_sum() && (member.is_certain || weight > 0)) instance.most += weight;
  }
}

std::vector<Term> AggregateMaker::totals() {
  const Instance& found = instance();
  std::vector<Term> result;
  if (is_sum()) {
    std::vector<int64_t> sums{found.least};
    std::vector<int64_t> all;
    for (const Member& member : found.members) {
      if (member.is_certain) continue;
      state_.loader.budget.check();
      std::vector<int64_t> raised = sums;
      for (int64_t& one : raised) one += std::abs(terms_.as_integer(member.weight).value_or(0));
      all.clear();
      std::set_union(sums.begin(), sums.end(), raised.begin(), raised.end(), std::back_inserter(all));
      sums.swap(all);
    }
    for (const int64_t one : sums) result.push_back(terms_.integer(one));
    return result;
  }
  const auto better =
      aggregate_.kind == Aggregate::min ? std::strong_ordering::less : std::strong_ordering::greater;
  result = {terms_.constant(terms_.symbol(std::is_lt(better) ? "#sup" : "#inf", SymbolKind::hidden))};
  for (const Member& member : found.members) {
    if (member.is_certain && compare(terms_, member.weight, result[0]) == better) result[0] = member.weight;
  }
  std::set<Term> seen;
  for (const Member& member : found.members) {
    if (compare(terms_, member.weight, result[0]) == better && seen.insert(member.weight).second)
      result.push_back(member.weight);
  }
  return result;
}

bool AggregateMaker::may_hold() {
  if (aggregate_.nots > 0 && is_recursive) return true;
  bool all = true;
  if (aggregate_.kind == Aggregate::all) {
    elements_.for_instances([&](const Element& element, std::span<const OutputLiteral> condition) {
      const auto is_missing = [&](OutputLiteral one) {
        return one == never || (one.atom && !one.is_negative &&
                                state_.domains.derivability(one.atom) == Derivability::impossible);
      };
      all = all &&
            !(condition.empty() && std::ranges::all_of(elements_.literals_of(element, false), is_missing));
    });
    return all;
  }
  if (!is_recursive) return literal() != never;
  const std::vector<Term> values =
      is_sum() ? std::vector{terms_.integer(instance().least), terms_.integer(instance().most)} : totals();
  for (const auto& [relation, expression] : aggregate_.bounds) {
    const Term bound = state_.evaluator.value(expression);
    const auto some = [&](Relation wanted) {
      return std::ranges::any_of(
          values, [&](Term value) { return satisfies(compare(terms_, value, bound), wanted); });
    };
    all =
        all && bound &&
        (relation == Relation::equal ? some(Relation::at_least) && some(Relation::at_most) : some(relation));
  }
  return all;
}

Term AggregateMaker::atom_for(const std::vector<Relation>& relations, std::span<const Term> bounds) {
  std::vector<Term> arguments;
  arguments.reserve(globals_.size() + bounds.size());
  for (const uint32_t slot : globals_) arguments.push_back(state_.evaluator.slots[slot]);
  arguments.insert(arguments.end(), bounds.begin(), bounds.end());
  const auto [at, is_new] = functors_.try_emplace(relations);
  if (is_new) {
    const Term wording = aggregate_wording(terms_, rule_, aggregate_, relations, globals_);
    Predicate& own = state_.program.predicates.edit(
        state_.program.add_hidden("aggregate", arguments.size(), Role::aggregate));
    own.shown = wording;
    at->second = own.functor;
  }
  return terms_.make(at->second, arguments);
}

OutputLiteral AggregateMaker::literal() {
  std::vector<Term> bounds;
  std::vector<Relation> relations;
  for (const Bound& bound : aggregate_.bounds) {
    bounds.push_back(state_.evaluator.value(bound.value));
    relations.push_back(bound.relation);
  }
  whole_ = {};
  if (std::ranges::count(bounds, Term()) > 0) return never;
  const Term whole = whole_ = atom_for(relations, bounds);
  const auto [at, is_new] = made_.try_emplace(whole);
  if (!is_new) return at->second;
  std::vector<OutputLiteral> parts;
  if (aggregate_.kind == Aggregate::all) parts = conditional(whole);
  for (size_t i = 0; i < bounds.size(); ++i)
    parts.push_back(meets(instance(), aggregate_.bounds[i].relation, bounds[i], whole));
  std::erase(parts, always);
  OutputLiteral result = parts.empty()                          ? always
                         : std::ranges::count(parts, never) > 0 ? never
                                                                : OutputLiteral{whole};
  if (result.atom && defined_.insert(whole).second) output_.add_rule(whole, parts, rule_.location);
  if (!bounds.empty()) note_members(whole, !result.atom);
  for (uint8_t i = 0; i < aggregate_.nots; ++i) result = output_.negation(result, rule_.location);
  return at->second = result;
}

void AggregateMaker::note_members(Term whole, bool is_settled) {
  auto& all = state_.program.declare().settled_members;
  if (all.size() >= most_named_aggregates) return;
  std::vector<Term>& members = all[whole] = instance().certain_atoms;
  if (is_settled) std::ranges::copy(instance().open_atoms, std::back_inserter(members));
}

Literal AggregateMaker::settled_literal(bool holds) {
  Program& program = state_.program;
  Term atom = whole_;
  if (atom && aggregate_.nots == 1) {
    if (negated_ == none<Functor>) negated_ = program.add_worded("negated", Role::aggregate, "not @");
    const Term shown =
        terms_.substitute(program.predicates[program.predicate_of(whole_)].shown,
                          [&](uint32_t position) { return terms_.argument(whole_, position); });
    atom = terms_.make(negated_, {&shown, 1});
    auto& members = program.declare().settled_members;
    if (members.contains(whole_)) members[atom] = members[whole_];
  }
  return {.atom = atom, .kind = holds ? LiteralKind::succeed : LiteralKind::fail};
}

/// For each instance of `literal : condition`, the literal holds or the condition fails.
std::vector<OutputLiteral> AggregateMaker::conditional(Term whole) {
  std::vector<OutputLiteral> parts;
  elements_.for_instances([&](const Element& element, std::span<const OutputLiteral> condition) {
    const OutputLiteral literal = output_.any_of(elements_.literals_of(element, false), rule_.location);
    if (literal == always) return;
    if (literal.atom && !literal.is_negative) suspect(whole, condition);
    const OutputLiteral fails = output_.negation(output_.all_of(condition, rule_.location), rule_.location);
    parts.push_back(output_.any_of(std::array{literal, fails}, rule_.location));
  });
  return parts;
}

void AggregateMaker::suspect(Term whole, std::span<const OutputLiteral> inputs) {
  for (const OutputLiteral one : inputs) {
    if (may_recurse() && one.atom && !one.is_negative)
      output_.forbid_recursion(whole, one.atom, aggregate_.location);
  }
}

void AggregateMaker::prepare_wires(Instance& instance) {
  if (instance.inputs) return;
  bool has_positive = false;
  bool has_negative = false;
  for (Member& member : instance.members) {
    std::vector<OutputLiteral> ways;
    for (const auto& condition : std::exchange(member.conditions, {})) {
      if (!member.is_certain) ways.push_back(output_.all_of(condition, rule_.location));
    }
    instance.literals.push_back(member.is_certain ? always : output_.any_of(ways, rule_.location));
    const int64_t weight = member.is_certain || !is_sum() ? 0 : terms_.as_integer(member.weight).value_or(0);
    has_positive = has_positive || weight > 0;
    has_negative = has_negative || weight < 0;
  }
  instance.is_mirrored = has_negative && !has_positive;
  instance.is_mixed = has_negative && has_positive;
  std::vector<Thresholds::Input> inputs;
  for (size_t i = 0; is_sum() && i < instance.members.size(); ++i) {
    const int64_t weight = terms_.as_integer(instance.members[i].weight).value_or(0);
    if (instance.members[i].is_certain || weight == 0) continue;
    const OutputLiteral literal = instance.literals[i];
    inputs.push_back({weight < 0 && instance.is_mixed ? output_.negation(literal, rule_.location) : literal,
                      std::abs(weight)});
  }
  instance.inputs = output_.sums().add(std::move(inputs), rule_.location, may_recurse());
}

/// Whether the value gets as far as the bound, or beyond it, in the direction in which members move it.
OutputLiteral AggregateMaker::reaches(Instance& instance, Term bound, bool strictly) {
  const int direction = instance.is_mirrored || aggregate_.kind == Aggregate::min ? -1 : 1;
  const auto is_enough = [&](Term value) {
    const Relation beyond = strictly ? Relation::greater : Relation::at_least;
    return satisfies(compare(terms_, value, bound), direction > 0 ? beyond : mirrored(beyond));
  };
  if (is_sum()) {
    const int64_t start = direction > 0 ? instance.least : instance.most;
    if (is_enough(terms_.integer(start))) return always;
    if (!is_enough(terms_.integer(direction > 0 ? instance.most : instance.least))) return never;
    return output_.sums().at_least(
        instance.inputs.value_or(0),
        direction * (terms_.as_integer(bound).value_or(0) - start) + (strictly ? 1 : 0));
  }
  std::vector<OutputLiteral> enough{OutputLiteral::constant(
      is_enough(terms_.constant(terms_.symbol(direction < 0 ? "#sup" : "#inf", SymbolKind::hidden))))};
  for (size_t i = 0; i < instance.members.size(); ++i) {
    if (is_enough(instance.members[i].weight)) enough.push_back(instance.literals[i]);
  }
  return output_.any_of(enough, rule_.location);
}

/// The opposite of reaches(). Explanations show the hypothesis that this rests on, so its atom has a wording.
OutputLiteral AggregateMaker::stays_short(Instance& instance, Term bound, bool strictly) {
  const OutputLiteral reached = reaches(instance, bound, !strictly);
  if (!reached.atom || !output_.is_part(reached.atom)) return output_.negation(reached, rule_.location);
  const Relation relation = strictly ? Relation::at_least : Relation::greater;
  const Term worded =
      atom_for({instance.is_mirrored || aggregate_.kind == Aggregate::min ? mirrored(relation) : relation},
               {&bound, 1});
  if (defined_.insert(worded).second) output_.add_rule(worded, {reached}, rule_.location);
  return {worded, true};
}

OutputLiteral AggregateMaker::meets(Instance& instance, Relation relation, Term bound, Term whole) {
  prepare_wires(instance);
  if (instance.is_mixed) suspect(whole, instance.literals);
  if (instance.is_mirrored || aggregate_.kind == Aggregate::min) relation = mirrored(relation);
  const auto stays_below = [&](bool strictly) { return stays_short(instance, bound, strictly); };
  switch (relation) {
    case Relation::less: return stays_below(true);
    case Relation::at_most: return stays_below(false);
    case Relation::at_least: return reaches(instance, bound, false);
    case Relation::greater: return reaches(instance, bound, true);
    case Relation::equal:
      return output_.all_of(std::array{reaches(instance, bound, false), stays_below(false)}, rule_.location);
    case Relation::unequal: break;
  }
  const std::array sides{stays_below(true), reaches(instance, bound, true)};
  if (sides[0].atom && sides[1].atom) suspect(whole, instance.literals);
  return output_.any_of(sides, rule_.location);
}

}  // namespace abduce::clingo
