// The order of a join: tests as early as they can run, and otherwise whatever promises the fewest values.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "parser/clingo/grounding/join.hpp"

namespace abduce::clingo {
namespace {

constexpr double usual_range = 30;

bool could_match(const Expression& pattern, std::vector<bool> bound) { return can_match(pattern, bound); }

}  // namespace

Join::Join(Instantiation& state, const Rule& rule, const Conjunction& literals,
           std::span<const Aggregate> aggregates, std::vector<bool> bound, uint32_t first)
    : state_(state), rule_(rule), literals_(literals), bound_(std::move(bound)), atoms_(literals.size()) {
  bound_.resize(rule.names.size());
  std::vector<uint32_t> rest;
  for (uint32_t i = literals.size(); i-- > 0;) rest.push_back(i);
  while (true) {
    std::optional<std::pair<double, Step>> best;
    for (size_t i = rest.size(); i-- > 0 && !(best && best->first == 0);) {
      state.loader.budget.poll();
      Step step{.literal = rest[i]};
      std::optional<double> cost = cost_of(literals[rest[i]], step);
      if (cost && rest[i] == first) cost = std::min(*cost, 0.5);
      if (cost && (!best || *cost < best->first)) best = {*cost, step};
    }
    if (!best && !add_total(aggregates) && !add_interval(rest)) break;
    if (!best) continue;
    rest.erase(std::find(rest.rbegin(), rest.rend(), best->second.literal).base() - 1);
    add(std::move(best->second));
  }
  for (const uint32_t stuck : rest) {
    require_safe(literals[stuck].right);
    for_variables(literals[stuck], [&](const Expression& variable) { require_safe(variable); });
  }
}

void Join::require_safe(const Expression& term) const {
  term.for_variables([&](const Expression& variable) {
    if (bound_[variable.slot]) return;
    throw state_.program.sources.error(
        variable.location,
        fmt::format("{} is unsafe: no positive literal gives it a value", state_.terms.text(variable.name)));
  });
}

/// About how many times the step will succeed. Nothing if the literal cannot run yet.
std::optional<double> Join::cost_of(const Simple& literal, Step& step) const {
  const bool has_left = is_bound(literal.left, bound_);
  const bool has_right = is_bound(literal.right, bound_);
  step.pattern = &literal.left;
  step.source = &literal.right;
  if (literal.kind == Simple::atom) {
    step.kind = literal.nots > 0 ? Step::exclude : has_left ? Step::look_up : Step::scan;
    step.domain = &state_.domains.of(functor_of(state_.terms, literal.left));
    if (has_left || literal.nots > 0) return has_left ? std::optional(0.0) : std::nullopt;
    double all = 0;
    double free = 0;
    literal.left.for_variables(
        [&](const Expression& variable) { ++all, free += bound_[variable.slot] ? 0 : 1; });
    const double size =
        static_cast<double>(step.domain->atoms.size()) + (step.domain->is_complete ? 0 : usual_range);
    return 1 + std::pow(size, free / all) * (free == all ? 2 : 1);
  }
  if (literal.kind == Simple::in_range) {
    step.kind = Step::range;
    if (!has_right || has_left) return has_right ? std::optional(0.0) : std::nullopt;
    const auto end = [&](size_t i) {
      return literal.right.parts[i].term ? state_.terms.as_integer(literal.right.parts[i].term)
                                         : std::nullopt;
    };
    const auto low = end(0);
    const auto high = end(1);
    return 1 + 2 * (low && high ? std::max(static_cast<double>(*high) - static_cast<double>(*low) + 1, 0.0)
                                : usual_range);
  }
  const auto has_value = [&](const Bound& link) { return is_bound(link.value, bound_); };
  if (has_left && has_right && std::ranges::all_of(literal.links, has_value)) return 0;
  if (!literal.links.empty()) return std::nullopt;
  step.kind = Step::assign;
  if (has_left) std::swap(step.pattern, step.source);
  const bool assigns =
      literal.relation == Relation::equal && (has_left || has_right) && could_match(*step.pattern, bound_);
  return assigns ? std::optional(0.25) : std::nullopt;
}

/// Lets an aggregate give values to the variables of its bound, if one can.
bool Join::add_total(std::span<const Aggregate> aggregates) {
  for (const Aggregate& aggregate : aggregates) {
    bool is_ready = aggregate.nots == 0;
    const auto check = [&](const Expression& variable) {
      is_ready = is_ready && (variable.slot >= rule_.globals || bound_[variable.slot]);
    };
    for (const Element& element : aggregate.elements) for_variables(element, check);
    for (const auto& [relation, value] : aggregate.bounds) {
      if (!is_ready || relation != Relation::equal || is_bound(value, bound_) || !could_match(value, bound_))
        continue;
      add({.kind = Step::total, .pattern = &value, .aggregate = &aggregate});
      return true;
    }
  }
  return false;
}

/// Lets a variable that nothing else gives a value go through the integers that comparisons leave to it.
bool Join::add_interval(std::span<const uint32_t> stuck) {
  if (stuck.empty()) return false;
  const Intervals intervals(state_.terms, literals_, bound_);
  const Expression* chosen = nullptr;
  for (const uint32_t literal : stuck) {
    for_variables(literals_[literal], [&](const Expression& variable) {
      state_.loader.budget.poll();
      if (chosen == nullptr && !bound_[variable.slot] && intervals.is_bounded(variable.slot))
        chosen = &variable;
    });
  }
  if (chosen != nullptr) add({.kind = Step::range, .pattern = chosen});
  return chosen != nullptr;
}

void Join::add(Step step) {
  if (step.kind == Step::range && !is_bound(*step.pattern, bound_)) {
    const auto narrowed = step.source != nullptr ? std::optional(step.pattern->slot) : std::nullopt;
    step.intervals = std::make_shared<const Intervals>(state_.terms, literals_, bound_, narrowed);
  }
  if (step.kind == Step::scan) {
    const Term pattern = index_pattern(*step.pattern, step);
    const auto arguments = state_.terms.arguments(pattern);
    if (std::ranges::count(arguments, PatternIndex::free_place) < std::ssize(arguments))
      step.index = &step.domain->indexes.try_emplace(pattern, pattern).first->second;
  }
  step.pattern->for_variables([&](const Expression& variable) {
    if (!bound_[variable.slot]) step.binds.push_back(variable.slot);
    bound_[variable.slot] = true;
  });
  steps_.push_back(std::move(step));
}

Term Join::index_pattern(const Expression& term, Step& step) {
  if (term.kind == Expression::value) return term.term;
  if (term.kind == Expression::variable) {
    if (bound_[term.slot]) step.keys.push_back(term.slot);
    return bound_[term.slot] ? PatternIndex::key_place : PatternIndex::free_place;
  }
  std::vector<Term> parts;
  parts.reserve(term.parts.size());
  for (const Expression& part : term.parts) parts.push_back(index_pattern(part, step));
  return state_.terms.make(term.functor, parts);
}

}  // namespace abduce::clingo
