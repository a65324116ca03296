#include "engine/ground/ranging.hpp"

#include <algorithm>

#include "engine/base/log.hpp"
#include "engine/base/odometer.hpp"
#include "engine/ground/grounder.hpp"

namespace abduce {
namespace {

constexpr uint64_t fewest_numbers = 50'000;
constexpr uint64_t most_numbers = 5'000'000;
constexpr uint64_t steps_per_number = 40;
constexpr size_t sample_of_endless_range = 100;

/// How many numbers a sort may have before it counts as endless. A recursion that ends mostly counts between
/// the program's own constants, so there is room for that.
uint64_t numbers_allowed(Context& context) {
  uint64_t largest = 0;
  for (const Term constant : context.universe.constants()) {
    const int64_t value = context.program.terms.as_integer(constant).value_or(0);
    largest = std::max(largest, std::min(value < 0 ? 0 - static_cast<uint64_t>(value) : value, most_numbers));
  }
  return std::min(fewest_numbers + 2 * largest, most_numbers);
}

}  // namespace

RangingVariable choose_variable(const Program& program, Bindings& bindings,
                                std::span<const PendingLiteral> pending) {
  const Terms& terms = program.terms;
  const auto holds = [&](Value value, uint32_t cell) {
    Renaming unbound;
    bindings.resolve(value, unbound);
    return unbound.has(cell);
  };
  const auto is_computed = [&](uint32_t cell) {
    return std::any_of(pending.begin(), pending.end(), [&](const PendingLiteral& one) {
      const Value atom{one.literal->atom, one.frame};
      return one.literal->assigns() ? holds(bindings.argument(atom, 0), cell)
                                    : one.literal->is_positive() && holds(atom, cell);
    });
  };
  std::optional<RangingVariable> chosen;
  bool settled = false;
  for (size_t i = 0; i < pending.size() && !settled; ++i) {
    const PendingLiteral next = pending[i];
    terms.for_variables(next.literal->is_positive() ? next.literal->atom : next.literal->awaited(terms),
                        [&](uint32_t number) {
                          Renaming unbound;
                          if (!settled) bindings.resolve({Term::variable(number), next.frame}, unbound);
                          if (unbound.size() == 0) return;
                          settled = !is_computed(unbound.cell(0));
                          if (settled || !chosen)
                            chosen = {{next.literal->clause, number}, unbound.cell(0), nullptr, !settled};
                        });
  }
  if (!chosen) return {.is_output = true};
  RangingVariable result = *chosen;
  for (const auto& [literal, frame] : pending) {
    if (result.abducible == nullptr && literal->is_negative() &&
        program.predicates[literal->predicate].is_optional && holds({literal->atom, frame}, result.cell))
      result.abducible = literal;
  }
  return result;
}

const ComputedNumbers& computed_numbers(Context& context, Sort sort, Budget& budget) {
  Universe& universe = context.universe;
  if (const auto known = universe.computed.find(sort); known != universe.computed.end()) return known->second;
  ComputedNumbers found;
  if (universe.sorts().assigned(sort).empty()) return universe.computed[sort] = found;

  // This visits clauses that the query does not reach, so what it has to tell is of no interest.
  Context quiet = context.afresh();
  const uint64_t allowed = numbers_allowed(context);
  const uint64_t steps = steps_per_number * (allowed + context.program.clauses.size());
  const bool user_is_stricter = budget.limits().steps != 0 && budget.limits().steps < steps;
  Budget allowance = budget.allowance(user_is_stricter ? budget.limits().steps : steps);
  Grounder grounder(quiet, allowance, Grounder::Mode::numbers);
  const Grounder::TableId table = grounder.demand_numbers(sort);
  try {
    while (!grounder.run(fewest_numbers) && grounder.answers(table).size() <= allowed) continue;
  } catch (const Stopped& stop) {
    if (stop.reason != Reason::step_limit || user_is_stricter) throw;
  }
  found.complete = grounder.is_complete();
  found.numbers = grounder.answers(table);
  if (!found.complete) found.numbers.resize(std::min(found.numbers.size(), sample_of_endless_range));
  std::sort(found.numbers.begin(), found.numbers.end(),
            [&](Term a, Term b) { return context.program.terms.before(a, b); });
  log_detail("arithmetic adds {} numbers to a range{}", found.numbers.size(),
             found.complete ? "" : ", and more");
  return universe.computed[sort] = std::move(found);
}

void for_instances(Context& context, Term atom, Budget& budget, const std::function<void(Term)>& visit) {
  if (atom.is_ground()) return visit(atom);
  Universe& universe = context.universe;
  Terms& terms = context.program.terms;
  if (universe.has_function_symbols()) throw universe.floundering(atom);
  const std::vector<Term>& constants = universe.constants();
  std::vector<const std::vector<Term>*> numbers(terms.variable_count(atom));
  std::vector<size_t> sizes(numbers.size(), 1);
  for (uint32_t i = 0; i < terms.arity(atom); ++i) {
    const Term argument = terms.argument(atom, i);
    if (!argument.is_variable()) continue;
    const Sort sort = universe.sorts().of(context.program.predicate_of(atom), i);
    const ComputedNumbers& computed = computed_numbers(context, sort, budget);
    if (!computed.complete) throw universe.floundering(atom);
    numbers[argument.number()] = &computed.numbers;
    sizes[argument.number()] = constants.size() + computed.numbers.size();
  }
  for (Odometer digits(sizes); digits.is_valid(); digits.advance()) {
    budget.step();
    visit(terms.substitute(atom, [&](uint32_t number) {
      const size_t digit = digits[number];
      return digit < constants.size() ? constants[digit] : (*numbers[number])[digit - constants.size()];
    }));
  }
}

}  // namespace abduce
