#include "engine/resolution/arithmetic.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/program/names.hpp"

namespace abduce {
namespace {

bool is_of_clpfd(const Literal& literal) {
  return literal.builtin().vocabulary == Vocabulary::finite_domains;
}

}  // namespace

bool is_plainly_unfit(const Terms& terms, Term operand) {
  static constexpr auto names_of_numbers = std::to_array<std::string_view>(
      {"pi", "e", "inf", "infinite", "nan", "epsilon", "max_tagged_integer", "min_tagged_integer",
       "max_integer", "min_integer", "random", "random_float", "cputime", "realtime"});
  if (operand.is_variable() || terms.is_compound(operand) || terms.is_string(operand)) return false;
  return std::ranges::none_of(names_of_numbers,
                              [&](std::string_view name) { return terms.is(operand, name, 0); });
}

const Function* Arithmetic::function_of(Functor functor) {
  auto& [known, function] = functions_[index(functor) % functions_.size()];
  if (known != index(functor) + 1) {
    known = index(functor) + 1;
    function = find_function(terms_, functor);
    if (function != nullptr && function->needs_clpfd && !program_.conventions.has(Vocabulary::finite_domains))
      function = nullptr;
  }
  return function;
}

bool Arithmetic::evaluate_plainly(Value expression, uint32_t depth, int64_t& result) {
  constexpr uint32_t deepest = 6;
  if (expression.term.is_small_integer()) {
    result = expression.term.small_integer();
    return true;
  }
  if (depth == deepest || expression.term.is_variable() || context_.on_arithmetic) return false;
  const Function* function = function_of(terms_.functor(expression.term));
  int64_t left = 0;
  if (function == nullptr || !evaluate_plainly(bindings_.argument(expression, 0), depth + 1, left))
    return false;
  int64_t right = left;
  if (function->arity == 2 && !evaluate_plainly(bindings_.argument(expression, 1), depth + 1, right))
    return false;
  if (function->objection != nullptr && !function->objection(left, right).empty()) return false;
  const std::optional<int64_t> value = function->compute(left, right).as_int64();
  result = value.value_or(0);
  return value.has_value();
}

std::optional<Number> Arithmetic::evaluate_fully(Value expression, const Literal& literal) {
  tasks_.assign(1, {expression});
  operands_.clear();
  while (!tasks_.empty()) {
    budget_.poll();
    const auto [value, ready] = tasks_.back();
    tasks_.pop_back();
    if (ready != nullptr) {
      if (!apply(*ready, value.term, literal)) return std::nullopt;
    } else if (terms_.is_number(value.term)) {
      if (is_of_clpfd(literal) && !terms_.is_integer(value.term)) {
        reject(value, "is not an integer", literal);
        return std::nullopt;
      }
      operands_.push_back({terms_.value(value.term), !terms_.is_integer(value.term)});
    } else if (value.term.is_variable()) {
      fault = {literal, "a variable is unbound"};
      return std::nullopt;
    } else if (const Function* function = function_of(terms_.functor(value.term))) {
      tasks_.push_back({value, function});
      for (uint32_t i = function->arity; i-- > 0;) tasks_.push_back({bindings_.argument(value, i)});
    } else {
      reject(value,
             terms_.arity(value.term) > 0 ? "is not a number, nor a function that is supported,"
                                          : "is not a number",
             literal);
      if (fault)
        fault->may_mean_order = literal.kind == LiteralKind::compare && is_ordering(literal.relation());
      return std::nullopt;
    }
  }
  return operands_[0].number;
}

/// Replaces the newest operands by the function's value.
bool Arithmetic::apply(const Function& function, Term expression, const Literal& literal) {
  const Operand right = operands_.back();
  if (function.arity == 2) operands_.pop_back();
  const Operand left = operands_.back();
  Operand& result = operands_.back();
  result.has_decimal = left.has_decimal || right.has_decimal;
  if (const std::string_view why = function.apply(left.number, right.number, result.number); !why.empty()) {
    has_zero_divisor = is_of_clpfd(literal) && !literal.has_domain() && why == division_by_zero;
    if (!has_zero_divisor) fault = {literal, why};
    return false;
  }
  if (result.number.bits() > 64) budget_.check();  // since one such operation can take a millisecond

  const bool rounds = function.operation == Operation::divide && !program_.conventions.divides_exactly &&
                      !result.has_decimal && left.number.is_integer() && right.number.is_integer();
  if (rounds && !result.number.is_integer()) {
    result.number = result.number.truncated();
    if (!std::exchange(context_.has_rounded, true)) {
      context_.notes.push_back(program_.sources.at(
          literal.location, Severity::warning,
          fmt::format(
              "arithmetic is on integers, so {}/{} is {}; write // if that is meant, and otherwise use "
              "--numbers rational",
              left.number.text(), right.number.text(), result.number.text())));
    }
  }
  if (is_of_clpfd(literal) && !result.number.is_integer()) {
    fault = {literal, function.operation == Operation::divide
                          ? "CLP(FD) has no fractions, so write // for the division"
                          : "CLP(FD) has no fractions"};
    return false;
  }
  if (context_.on_arithmetic) {
    context_.on_arithmetic(literal, {function.operation, left.number, right.number, result.number,
                                     !terms_.contains(literal.atom, expression)});
  }
  return true;
}

/// Once a variable stands for every term in turn, names are bound to turn up where numbers belong. Such an
/// instance is false. Otherwise it is the user's mistake, and a fault.
void Arithmetic::reject(Value operand, std::string_view why, const Literal& literal) {
  if (!may_be_any_term(operand.term, literal)) fault = {literal, why, bindings_.variant(operand)};
}

bool Arithmetic::may_be_any_term(Term operand, const Literal& literal) {
  if (literal.clause != none<ClauseId> && terms_.contains(literal.atom, operand)) return false;
  if (context_.is_open) return is_plainly_unfit(terms_, operand);
  // A range takes in every constant, so a node that is called `e` is not meant as a number.
  if (literal.clause == none<ClauseId> || terms_.is_compound(operand) || !context_.universe.has_ranged())
    return false;
  const auto bound = bound_variables(program_, literal.clause, context_.traits);
  bool has_ranged = false;
  terms_.for_variables(literal.atom, [&](uint32_t number) {
    has_ranged = has_ranged || (number < bound.size() && !bound[number] &&
                                context_.universe.has_ranged({literal.clause, number}) &&
                                terms_.contains(bindings_.variant({Term::variable(number), frame}), operand));
  });
  return has_ranged;
}

}  // namespace abduce
