#include "engine/constraints/words.hpp"

#include <algorithm>

namespace abduce {

Term denial_of(Terms& terms, const std::vector<Equation>& equations) {
  std::vector<Term> variables;
  std::vector<Term> values;
  for (const auto& [variable, value] : equations) {
    variables.push_back(variable);
    values.push_back(value);
  }
  if (equations.size() == 1) return terms.make("\\=", {variables[0], values[0]});
  return terms.make("\\=", {terms.list(variables), terms.list(values)});
}

Term chain_of(Terms& terms, std::string_view connective, std::span<const Term> operands) {
  Term chain = operands.back();
  for (size_t i = operands.size() - 1; i-- > 0;) chain = terms.make(connective, {operands[i], chain});
  return chain;
}

Term CaseWriter::operator()(const linear::Disjunction& constraint) const {
  std::vector<Term> options;
  std::vector<Equation> pairs;
  for (const linear::Comparison& one : constraint) {
    const Term written = options.emplace_back(comparison(one));
    if (terms_.is(written, "\\=", 2))
      pairs.push_back({terms_.argument(written, 0), terms_.argument(written, 1)});
  }
  return pairs.size() == options.size() ? denial_of(terms_, pairs) : chain_of(terms_, ";", options);
}

/// Each side has only positive summands.
Term CaseWriter::comparison(const linear::Comparison& one) const {
  const Number& constant = one.sum.constant;
  Relation relation = one.relation;
  Term left = summands(one.sum, 1);
  Term right = summands(one.sum, -1);
  const bool is_on_integers = std::ranges::all_of(one.sum.summands, [&](const linear::Summand& part) {
    return index(part.unknown) >= is_integer_.size() || is_integer_[part.unknown] != 0;
  });
  if (!left) {
    std::tie(left, relation, right) = std::tuple(right, mirrored(relation), terms_.number(constant));
  } else if (!right || !is_ordering(relation)) {
    right = plus(right, -constant);
  } else if (is_on_integers && constant == 1 && relation == Relation::at_most) {
    relation = Relation::less;
  } else {
    (constant > 0 ? left : right) = plus(constant > 0 ? left : right, constant.absolute());
  }
  const bool is_simple =
      relation == Relation::unequal && !terms_.is_compound(left) && !terms_.is_compound(right);
  return terms_.make(is_simple ? "\\=" : arithmetic_sign(relation), {left, right});
}

/// The sum of those with this sign, but without the sign; no term if there are none.
Term CaseWriter::summands(const linear::Sum& sum, int sign) const {
  Term all;
  for (const auto& [which, factor] : sum.summands) {
    if (factor.sign() != sign) continue;
    const Term part = factor == sign ? unknown(which)
                                     : terms_.make("*", {terms_.number(factor.absolute()), unknown(which)});
    all = all ? terms_.make("+", {all, part}) : part;
  }
  return all;
}

Term CaseWriter::plus(Term sum, const Number& constant) const {
  if (!sum) return terms_.number(constant);
  return constant == 0 ? sum
                       : terms_.make(constant > 0 ? "+" : "-", {sum, terms_.number(constant.absolute())});
}

/// This recurses once for each division within a division.
Term CaseWriter::unknown(linear::Unknown one) const {
  if (index(one) < is_integer_.size()) return variable_of_(one);
  const linear::Quotient& quotient = case_.quotients[index(one) - is_integer_.size()];
  const Term added = plus(summands(quotient.dividend, 1), quotient.dividend.constant);
  const Term subtracted = summands(quotient.dividend, -1);
  return terms_.make(
      "div", {subtracted ? terms_.make("-", {added, subtracted}) : added, terms_.number(quotient.divisor)});
}

}  // namespace abduce
