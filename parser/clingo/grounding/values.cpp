#include "parser/clingo/grounding/values.hpp"

#include <algorithm>
#include <tuple>

namespace abduce::clingo {
namespace {

constexpr std::string_view undefined =
    "this operation is undefined for some values, and those instances are left out";

/// Tuples have a sign too, which their hidden name carries.
bool has_minus(const Terms& terms, Symbol name) {
  return terms.kind(name) == SymbolKind::negated ||
         (terms.kind(name) == SymbolKind::hidden && terms.text(name)[0] == '-');
}

auto rank_of(const Terms& terms, Term term) {
  enum Class { infimum, number, name, string, compound, supremum };
  using Rank = std::tuple<Class, int64_t, uint32_t, std::string_view>;
  if (const auto value = terms.as_integer(term)) return Rank{number, *value, 0, ""};
  const Symbol symbol = terms.name(term);
  const std::string_view text = terms.text(symbol);
  const bool is_hidden = terms.kind(symbol) == SymbolKind::hidden;
  if (terms.kind(symbol) == SymbolKind::string) return Rank{string, 0, 0, text};
  if (is_hidden && text[0] == '#') return Rank{text == "#inf" ? infimum : supremum, 0, 0, ""};
  return Rank{terms.arity(term) == 0 ? name : compound, has_minus(terms, symbol) ? 1 : 0, terms.arity(term),
              is_hidden ? "" : text};
}

}  // namespace

std::strong_ordering compare(const Terms& terms, Term a, Term b) {
  while (a != b) {
    if (!a.is_structure() || !b.is_structure() || terms.functor(a) != terms.functor(b))
      return rank_of(terms, a) < rank_of(terms, b) ? std::strong_ordering::less
                                                   : std::strong_ordering::greater;
    const auto [left, right] =
        std::mismatch(terms.arguments(a).begin(), terms.arguments(a).end(), terms.arguments(b).begin());
    a = *left;
    b = *right;
  }
  return std::strong_ordering::equal;
}

Symbol with_other_sign(Terms& terms, Symbol name) {
  if (terms.kind(name) == SymbolKind::hidden)
    return terms.symbol((has_minus(terms, name) ? "" : "-") + std::string(Terms::tuple_name),
                        SymbolKind::hidden);
  const Symbol other =
      terms.symbol(terms.text(name), has_minus(terms, name) ? SymbolKind::name : SymbolKind::negated);
  if (terms.is_declared_constant(name)) terms.declare_constant(other);
  return other;
}

void Evaluator::warn(Location location, std::string_view message) {
  if (warned_.insert(location).second) loader_.warn(location, std::string(message));
}

Term Evaluator::negated(Term term) {
  if (const auto number = terms_.as_integer(term))
    return *number == INT64_MIN ? Term() : terms_.integer(-*number);
  const Symbol name = terms_.name(term);
  if (terms_.kind(name) == SymbolKind::string || terms_.text(name)[0] == '#') return {};
  return terms_.rename(term, terms_.functor(with_other_sign(terms_, name), terms_.arity(term)));
}

Term Evaluator::compute(const Expression& term) {
  if (term.kind == Expression::function) {
    const size_t first = arguments_.size();
    Term last;
    for (const Expression& part : term.parts) {
      last = value(part);
      if (!last) break;
      arguments_.push_back(last);
    }
    const Term made = last ? terms_.make(term.functor, std::span(arguments_).subspan(first)) : last;
    arguments_.resize(first);
    return made;
  }
  if (term.is(Operation::negate)) {
    const Term operand = value(term.parts[0]);
    const Term result = operand ? negated(operand) : operand;
    if (operand && !result) warn(term.location, undefined);
    return result;
  }
  const auto number = integer(term);
  return number ? terms_.integer(*number) : Term();
}

std::optional<int64_t> Evaluator::integer(const Expression& term) {
  if (term.kind != Expression::operation) {
    const Term found = value(term);
    const auto number = found ? terms_.as_integer(found) : std::nullopt;
    if (found && !number)
      warn(term.location, "this is not always an integer, and those instances are left out");
    return number;
  }
  const auto a = integer(term.parts[0]);
  const auto b = a && term.parts.size() > 1 ? integer(term.parts[1]) : a;
  return a && b ? apply(term, *a, *b) : std::nullopt;
}

std::optional<int64_t> Evaluator::apply(const Expression& operation, int64_t a, int64_t b) {
  Number exact;
  const std::string_view why = operation.op->apply(a, b, exact);
  const std::optional<int64_t> result = why.empty() ? exact.as_int64() : std::nullopt;
  if (!why.empty() && why != Function::too_many_digits) {
    warn(operation.location, undefined);
    return std::nullopt;
  }
  if (!result) throw loader_.program.sources.error(operation.location, "this does not fit in 64 bits");
  if (*result != static_cast<int32_t>(*result))
    warn(operation.location, "this needs more than 32 bits, so clingo would get another value");
  return result;
}

/// As in clingo, the negation of a chain holds if that of one link does, even if another has no value.
bool Evaluator::holds(const Simple& comparison) {
  const bool is_negated = comparison.nots == 1;
  const auto settles = [&](const Expression& left, Relation relation, const Expression& right) {
    return is_negated ? holds(left, opposite(relation), right) : !holds(left, relation, right);
  };
  if (settles(comparison.left, comparison.relation, comparison.right)) return is_negated;
  const Expression* left = &comparison.right;
  for (const Bound& link : comparison.links) {
    if (settles(*std::exchange(left, &link.value), link.relation, link.value)) return is_negated;
  }
  return !is_negated;
}

bool Evaluator::holds(const Expression& left, Relation relation, const Expression& right) {
  const auto is_sum = [](const Expression& side) {
    return side.kind == Expression::operation && !side.is(Operation::negate);
  };
  if (is_sum(left) && is_sum(right)) {
    const auto a = integer(left);
    const auto b = integer(right);
    return a && b && satisfies(*a <=> *b, relation);
  }
  const Term a = value(left);
  const Term b = value(right);
  if (!a || !b) return false;
  if (relation == Relation::equal || relation == Relation::unequal)
    return (a == b) == (relation == Relation::equal);
  if (a.is_structure() || b.is_structure()) return satisfies(compare(terms_, a, b), relation);
  return satisfies(a.small_integer() <=> b.small_integer(), relation);
}

bool Evaluator::is_known(const Expression& term) const {
  bool all = true;
  term.for_variables([&](const Expression& variable) { all = all && slots[variable.slot]; });
  return all;
}

bool Evaluator::match(const Expression& pattern, Term term) {
  if (pattern.kind == Expression::value) return pattern.term == term;
  if (pattern.kind == Expression::operation)
    return is_known(pattern) ? value(pattern) == term : solve(pattern, term);
  if (pattern.kind == Expression::variable) {
    Term& known = slots[pattern.slot];
    if (!known) known = term;
    return known == term;
  }
  if (!term.is_structure() || terms_.functor(term) != pattern.functor) return false;
  for (uint32_t i = 0; i < pattern.parts.size(); ++i) {
    if (!match(pattern.parts[i], terms_.argument(term, i))) return false;
  }
  return true;
}

/// Undoes a negation, a sum, a difference or a product, of which one operand is unknown.
bool Evaluator::solve(const Expression& operation, Term result) {
  if (operation.is(Operation::negate)) {
    const Term operand = negated(result);
    return operand && match(operation.parts[0], operand);
  }
  const bool is_left = !is_known(operation.parts[0]);
  const auto whole = terms_.as_integer(result);
  const auto other = integer(operation.parts[is_left ? 1 : 0]);
  if (!whole || !other) return false;
  const Number known = *other;
  const Number operand = operation.is(Operation::multiply) ? *whole / known
                         : operation.is(Operation::add)    ? *whole - known
                         : is_left                         ? *whole + known
                                                           : known - *whole;
  return operand.as_int64() && match(operation.parts[is_left ? 0 : 1], terms_.number(operand));
}

bool is_bound(const Expression& term, const std::vector<bool>& bound) {
  bool all = true;
  term.for_variables([&](const Expression& variable) { all = all && bound[variable.slot]; });
  return all;
}

bool can_match(const Expression& pattern, std::vector<bool>& bound) {
  if (pattern.kind == Expression::variable) bound[pattern.slot] = true;
  if (pattern.kind != Expression::operation || pattern.is(Operation::negate))
    return std::ranges::all_of(pattern.parts, [&](const Expression& part) { return can_match(part, bound); });
  if (is_bound(pattern, bound)) return true;
  if (!pattern.is(Operation::add) && !pattern.is(Operation::subtract) && !pattern.is(Operation::multiply))
    return false;
  const bool is_left = !is_bound(pattern.parts[0], bound);
  const Expression& other = pattern.parts[is_left ? 1 : 0];
  // A factor must be a number other than 0, whose term has no bit set but the integers' tag.
  const bool can_undo = pattern.is(Operation::multiply)
                            ? other.kind == Expression::value && other.term.number() != 0
                            : is_bound(other, bound);
  return can_undo && can_match(pattern.parts[is_left ? 0 : 1], bound);
}

}  // namespace abduce::clingo
