#include "engine/constraints/ranges.hpp"

#include <algorithm>

#include "engine/terms/functions.hpp"

namespace abduce {
namespace {

constexpr uint32_t deepest = 64;
constexpr size_t longest_end = 256;

/// From the negative of its greatest size to that size.
Ends around_zero(const Ends& ends) {
  const Number size = std::max(ends.first.absolute(), ends.second.absolute());
  return {-size, size};
}

std::optional<Ends> apply(const Function& function, const Ends& a, const Ends& b) {
  switch (function.operation) {
    case Operation::quotient:
    case Operation::floor_quotient:
    case Operation::absolute: return around_zero(a);
    case Operation::remainder:
    case Operation::modulo: return around_zero(b);
    case Operation::other: {
      const bool is_power = function.name == "^" && b.first >= 0 && b.second <= 64;
      if (!is_power) return std::nullopt;
      const Number base = std::max<Number>(around_zero(a).second, 1);
      return around_zero({0, base.power(b.second.as_int64().value_or(0))});
    }
    case Operation::divide:
    case Operation::ratio: return std::nullopt;
    default: break;
  }
  // Each of the others is least, and greatest, where its operands are at their ends.
  const auto& f = function.compute;
  return std::minmax(
      {f(a.first, b.first), f(a.first, b.second), f(a.second, b.first), f(a.second, b.second)});
}

std::optional<Ends> range_at(uint32_t depth, Term term, const Terms& terms, const Store& store,
                             Budget& budget) {
  budget.poll();
  if (terms.is_integer(term)) return Ends{terms.value(term), terms.value(term)};
  if (term.is_variable()) {
    const linear::Domain* values = store.domain(term);
    if (values == nullptr || !values->is_integer || !values->is_bounded()) return std::nullopt;
    return Ends{values->least(), values->greatest()};
  }
  const Function* function = terms.is_compound(term) ? find_function(terms, terms.functor(term)) : nullptr;
  if (function == nullptr || depth == deepest) return std::nullopt;
  const auto a = range_at(depth + 1, terms.argument(term, 0), terms, store, budget);
  const auto b =
      a && function->arity == 2 ? range_at(depth + 1, terms.argument(term, 1), terms, store, budget) : a;
  auto ends = a && b ? apply(*function, *a, *b) : std::nullopt;
  return ends && around_zero(*ends).second.bits() <= longest_end ? ends : std::nullopt;
}

/// Each power with a positive exponent counts as its base.
std::vector<Term> factors_of(Term product, const Terms& terms) {
  std::vector<Term> factors;
  for (std::vector rest{product}; !rest.empty();) {
    const Term part = rest.back();
    rest.pop_back();
    if (factors.size() + rest.size() > deepest) return {};
    if (terms.is(part, "*", 2)) {
      rest.insert(rest.end(), {terms.argument(part, 1), terms.argument(part, 0)});
    } else if (terms.is(part, "^", 2) && terms.as_integer(terms.argument(part, 1)).value_or(0) > 0) {
      rest.push_back(terms.argument(part, 0));
    } else {
      factors.push_back(part);
    }
  }
  return factors;
}

}  // namespace

std::optional<std::pair<Term, Ends>> range_of_factor(Term product, const Ends& ends, const Terms& terms,
                                                     const Store& store) {
  const auto domain_of = [&](Term term) { return term.is_variable() ? store.domain(term) : nullptr; };
  const std::vector<Term> factors = factors_of(product, terms);
  for (const Term factor : factors) {
    if (!factor.is_variable() || (domain_of(factor) != nullptr && domain_of(factor)->is_bounded())) continue;
    const auto keeps_its_size = [&](Term other) {
      if (terms.is_integer(other)) return terms.value(other) != 0;
      return other == factor || (domain_of(other) != nullptr && !domain_of(other)->contains({0}));
    };
    if (ends.first > 0 || ends.second < 0 || std::ranges::all_of(factors, keeps_its_size))
      return std::pair(factor, around_zero(ends));
  }
  return std::nullopt;
}

std::optional<Ends> range_of(Term expression, const Terms& terms, const Store& store, Budget& budget) {
  return range_at(0, expression, terms, store, budget);
}

}  // namespace abduce
