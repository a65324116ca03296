#include "engine/linear/sums.hpp"

#include <algorithm>

#include "engine/terms/functions.hpp"

namespace abduce::linear {
Stopped too_many_digits() { return {Reason::floundered, std::string(Function::too_many_digits)}; }

Number Sum::factor_of(Unknown unknown) const {
  const auto found = std::ranges::lower_bound(summands, unknown, {}, &Summand::unknown);
  return found != summands.end() && found->unknown == unknown ? found->factor : 0;
}

Sum& Sum::add(const Sum& other, const Number& times) {
  constant += other.constant * times;
  if (other.is_constant() || times == 0) return *this;
  // Merges the two from the first place where they overlap, so that a long sum grows at its end at no cost.
  const auto overlap = std::ranges::lower_bound(summands, other.summands[0].unknown, {}, &Summand::unknown);
  const std::vector<Summand> rest(overlap, summands.end());
  summands.erase(overlap, summands.end());
  auto own = rest.begin();
  for (const auto& [unknown, factor] : other.summands) {
    while (own != rest.end() && own->unknown < unknown) summands.push_back(*own++);
    Number total = factor * times;
    if (own != rest.end() && own->unknown == unknown) total += (own++)->factor;
    if (total != 0) summands.push_back({unknown, std::move(total)});
  }
  summands.insert(summands.end(), own, rest.end());
  return *this;
}

Sum& Sum::scale(const Number& factor) {
  if (factor == 0) summands.clear();
  for (Summand& one : summands) one.factor *= factor;
  constant *= factor;
  return *this;
}

void Sum::substitute(Unknown unknown, const Sum& value) {
  const auto found = std::ranges::lower_bound(summands, unknown, {}, &Summand::unknown);
  if (found == summands.end() || found->unknown != unknown) return;
  const Number factor = found->factor;
  summands.erase(found);
  add(value, factor);
}

Sum Sum::solved_for(Unknown unknown) const {
  Sum value = *this;
  value.substitute(unknown, {});
  return value.scale(-1 / factor_of(unknown));
}

void Sum::require_short() const {
  if (constant.is_too_long() ||
      std::ranges::any_of(summands, [](const Summand& one) { return one.factor.is_too_long(); }))
    throw too_many_digits();
}

void Sum::sort() { std::ranges::sort(summands, {}, &Summand::unknown); }

Comparison Comparison::of(Sum left, Relation relation, const Sum& right) {
  left.add(right, -1);
  if (relation < Relation::at_least) return {std::move(left), relation};
  left.scale(-1);
  return {std::move(left), mirrored(relation)};
}

void Comparison::normalize(bool is_on_integers) {
  sum.require_short();
  if (sum.is_constant()) return;
  Number divisor = sum.summands[0].factor.absolute();
  for (const auto& [unknown, factor] : sum.summands) {
    if (!is_on_integers || (divisor == 1 && factor.is_integer())) continue;
    const Number scale = divisor.denominator() * factor.denominator();
    divisor = Number::gcd(divisor * scale, factor * scale) / scale;
  }
  if (!is_ordering(relation) && sum.summands[0].factor < 0) divisor = -divisor;
  if (divisor != 1) sum.scale(1 / divisor);
  if (!is_on_integers) return;
  if (is_ordering(relation)) {
    sum.constant = -limit_of(*this).floor();
    relation = Relation::at_most;
  } else if (!sum.constant.is_integer()) {
    sum.summands.clear();  // since no integers make it 0
  }
}

}  // namespace abduce::linear
