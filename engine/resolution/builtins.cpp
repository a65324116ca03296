#include "engine/resolution/builtins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/program/names.hpp"
#include "engine/resolution/prolog/evaluation.hpp"

namespace abduce {
namespace {

enum class Operation : uint8_t {
  add,
  subtract,
  multiply,
  divide,
  floor_divide,
  mod,
  rem,
  min,
  max,
  power,
  negate,
  keep,
  abs,
  sign
};

struct Operator {
  std::string_view name;
  uint32_t arity;
  Operation operation;
};

constexpr auto arithmetic_operators = std::to_array<Operator>({
    {"+", 2, Operation::add},
    {"-", 2, Operation::subtract},
    {"*", 2, Operation::multiply},
    {"/", 2, Operation::divide},
    {"//", 2, Operation::divide},
    {"div", 2, Operation::floor_divide},
    {"mod", 2, Operation::mod},
    {"rem", 2, Operation::rem},
    {"min", 2, Operation::min},
    {"max", 2, Operation::max},
    {"**", 2, Operation::power},
    {"^", 2, Operation::power},
    {"-", 1, Operation::negate},
    {"+", 1, Operation::keep},
    {"abs", 1, Operation::abs},
    {"sign", 1, Operation::sign},
});

const Operator* arithmetic_operator(const Terms& terms, Functor functor) {
  const std::string_view name = terms.text(terms.name(functor));
  for (const Operator& one : arithmetic_operators) {
    if (one.arity == terms.arity(functor) && one.name == name) return &one;
  }
  return nullptr;
}

/// What is wrong with the operation, or nothing if `result` holds its value.
std::string_view compute(Operation operation, int64_t a, int64_t b, int64_t& result) {
  const auto checked = [](bool overflow) { return overflow ? "integer overflow" : ""; };
  if (operation >= Operation::divide && operation <= Operation::rem) {
    if (b == 0) return "division by zero";
    const bool remainder = operation == Operation::mod || operation == Operation::rem;
    if (b == -1) return checked(__builtin_mul_overflow(a, remainder ? 0 : -1, &result));
  }
  const auto rounds_up = [&] { return a % b != 0 && (a < 0) != (b < 0); };
  switch (operation) {
    case Operation::add: return checked(__builtin_add_overflow(a, b, &result));
    case Operation::subtract: return checked(__builtin_sub_overflow(a, b, &result));
    case Operation::multiply: return checked(__builtin_mul_overflow(a, b, &result));
    case Operation::negate: return checked(__builtin_mul_overflow(a, -1, &result));
    case Operation::abs: return checked(__builtin_mul_overflow(a, a < 0 ? -1 : 1, &result));
    case Operation::divide: result = a / b; break;
    case Operation::floor_divide: result = a / b - (rounds_up() ? 1 : 0); break;
    case Operation::mod: result = a % b + (rounds_up() ? b : 0); break;
    case Operation::rem: result = a % b; break;
    case Operation::min: result = std::min(a, b); break;
    case Operation::max: result = std::max(a, b); break;
    case Operation::keep: result = a; break;
    case Operation::sign: result = std::clamp<int64_t>(a, -1, 1); break;
    case Operation::power:
      if (b < 0) return "a negative exponent gives no integer";
      for (result = 1; b > 0; b /= 2) {
        if (b % 2 == 1 && __builtin_mul_overflow(result, a, &result)) return checked(true);
        if (b > 1 && __builtin_mul_overflow(a, a, &a)) return checked(true);
      }
  }
  return "";
}

bool compares(LiteralKind kind, int64_t a, int64_t b) {
  switch (kind) {
    case LiteralKind::less: return a < b;
    case LiteralKind::at_most: return a <= b;
    case LiteralKind::greater: return a > b;
    case LiteralKind::at_least: return a >= b;
    case LiteralKind::is:
    case LiteralKind::equal: return a == b;
    default: return a != b;
  }
}

}  // namespace

Error Fault::error(const Program& program) const {
  const std::string subject =
      operand ? fmt::format("`{}` ", term_text(program, operand, {.length = 60})) : "";
  return program.sources.error(
      literal.location,
      fmt::format("{}{} in `{}`{}", subject, why,
                  term_text(program, literal.atom, clause_style(program, literal.clause)),
                  may_mean_order ? "; to compare any terms, use @< and its like, or --format clingo" : ""));
}

bool is_arithmetic(const Terms& terms, Functor functor) {
  return arithmetic_operator(terms, functor) != nullptr;
}

Builtins::Builtins(Context& context, Bindings& bindings, Budget& budget)
    : context_(context), bindings_(bindings), budget_(budget) {}

Builtins::~Builtins() = default;

std::optional<bool> Builtins::compare_plainly(const Literal& literal, uint32_t frame) {
  int64_t a = 0;
  int64_t b = 0;
  const bool is_plain = literal.kind >= LiteralKind::less && literal.kind <= LiteralKind::unequal &&
                        evaluate_plainly(bindings_.argument({literal.atom, frame}, 0), 0, a) &&
                        evaluate_plainly(bindings_.argument({literal.atom, frame}, 1), 0, b);
  return is_plain ? std::optional(compares(literal.kind, a, b)) : std::nullopt;
}

bool Builtins::generates(const Literal& literal, uint32_t frame) const {
  return literal.kind == LiteralKind::evaluate ||
         (literal.kind == LiteralKind::range &&
          bindings_.argument({literal.atom, frame}, 0).term.is_variable());
}

Solutions& Builtins::solutions(const Literal& literal, Term inputs) {
  std::unique_ptr<prolog::Evaluation>& known = evaluations_[{literal.atom, inputs}];
  if (!known) known = std::make_unique<prolog::Evaluation>(context_, literal, inputs, budget_);
  fault_ = known->fault();
  return *known;
}

Values Builtins::values(const Literal& literal, uint32_t frame) {
  if (literal.kind == LiteralKind::evaluate) {
    Solutions& found = solutions(literal, bindings_.variant({terms_.argument(literal.atom, 1), frame}));
    return {.subject = {terms_.argument(literal.atom, 0), frame},
            .exhausted = found.has_at_most(0),
            .solutions = &found};
  }
  const Value bounds{literal.awaited(terms_), frame};
  const auto low = evaluate(bindings_.argument(bounds, 0), literal);
  const Value limit = bindings_.argument(bounds, 1);
  const auto high = terms_.is(limit.term, "inf", 0) ? INT64_MAX : evaluate(limit, literal);
  if (!low || !high) return {};
  return {bindings_.argument({literal.atom, frame}, 0), *low > *high, *low, *high};
}

bool Builtins::holds(const Literal& literal, uint32_t frame) {
  if (literal.kind == LiteralKind::succeed || literal.kind == LiteralKind::fail) {
    return literal.kind == LiteralKind::succeed;
  }
  const Value left = bindings_.argument({literal.atom, frame}, 0);
  const Value right = bindings_.argument({literal.atom, frame}, 1);
  if (const std::optional<bool> plain = compare_plainly(literal, frame)) return *plain;
  const auto ordered = [&](Value a, Value b) {
    return terms_.before(bindings_.ground(a), bindings_.ground(b));
  };
  switch (literal.kind) {
    case LiteralKind::count_down: return counts_down(left, right);
    case LiteralKind::unify: return bindings_.unify(left, right);
    case LiteralKind::identical: return bindings_.unifiable(left, right);
    case LiteralKind::differ: return !bindings_.unifiable(left, right);
    case LiteralKind::before: return ordered(left, right);
    case LiteralKind::not_after: return !ordered(right, left);
    case LiteralKind::after: return ordered(right, left);
    case LiteralKind::not_before: return !ordered(left, right);
    case LiteralKind::is: {
      if (terms_.is_compound(left.term) && literal.may_compare_instead(terms_)) break;
      const auto result = evaluate(right, literal);
      return result && bindings_.unify(left, {terms_.integer(*result)});
    }
    case LiteralKind::range: {
      const Values range = values(literal, frame);
      const auto value = terms_.as_integer(left.term);
      return value && !range.exhausted && *value >= range.next && *value <= range.last;
    }
    default: break;
  }
  const auto a = evaluate(left, literal);
  const auto b = evaluate(right, literal);
  return a && b && compares(literal.kind, *a, *b);
}

/// The usual case of a small expression in which nothing goes wrong. False for anything else.
bool Builtins::evaluate_plainly(Value expression, uint32_t depth, int64_t& result) {
  constexpr uint32_t deepest = 6;
  if (expression.term.is_small_integer()) return result = expression.term.small_integer(), true;
  if (depth == deepest || expression.term.is_variable() || context_.on_arithmetic) return false;
  const Functor functor = terms_.functor(expression.term);
  auto& [known, number] = operators_[index(functor) % operators_.size()];
  if (known != index(functor) + 1) {
    const Operator* found = arithmetic_operator(terms_, functor);
    if (found == nullptr || found->name == "/") return false;
    known = index(functor) + 1;
    number = found - arithmetic_operators.data();
  }
  const Operator& op = arithmetic_operators[number];
  int64_t left = 0;
  int64_t right = 0;
  return evaluate_plainly(bindings_.argument(expression, 0), depth + 1, left) &&
         (op.arity == 1 || evaluate_plainly(bindings_.argument(expression, 1), depth + 1, right)) &&
         compute(op.operation, left, right, result).empty();
}

/// Once a variable ranges over all the constants, names are bound to turn up where numbers belong. Such an
/// instance has no value and fails, as it does in the open domain. Otherwise it is the user's mistake, and a
/// fault.
std::optional<int64_t> Builtins::evaluate_fully(Value expression, const Literal& literal) {
  tasks_.assign(1, {expression, false});
  operands_.clear();
  while (!tasks_.empty()) {
    budget_.poll();
    const auto [value, apply] = tasks_.back();
    tasks_.pop_back();
    if (const auto number = terms_.as_integer(value.term)) {
      operands_.push_back(*number);
      continue;
    }
    const Operator* op = arithmetic_operator(terms_, terms_.functor(value.term));
    if (op == nullptr) {
      const bool is_decimal = terms_.kind(terms_.name(value.term)) == SymbolKind::decimal;
      if (!is_decimal && (context_.is_open || (terms_.arity(value.term) == 0 && may_have_ranged(literal))))
        return std::nullopt;
      const bool orders = literal.kind >= LiteralKind::less && literal.kind <= LiteralKind::at_least;
      fault_ = {literal,
                terms_.arity(value.term) > 0 ? "is not an integer, nor a function that is supported,"
                                             : "is not an integer",
                bindings_.ground(value), orders && !is_decimal};
      return std::nullopt;
    }
    if (!apply) {
      tasks_.emplace_back(value, true);
      for (uint32_t i = op->arity; i-- > 0;) tasks_.emplace_back(bindings_.argument(value, i), false);
      continue;
    }
    const int64_t b = operands_.back();
    if (op->arity == 2) operands_.pop_back();
    const int64_t a = operands_.back();
    if (op->name == "/" && b != 0 && b != -1 && operands_.back() % b != 0 &&
        !std::exchange(context_.has_rounded, true)) {
      context_.notes.push_back(program_.sources.at(
          literal.location, Severity::warning,
          fmt::format("arithmetic is on integers, so {}/{} is {}; write // if that is meant",
                      operands_.back(), b, operands_.back() / b)));
    }
    if (const std::string_view why = compute(op->operation, operands_.back(), b, operands_.back());
        !why.empty()) {
      fault_ = {literal, why};
      return std::nullopt;
    }
    if (context_.on_arithmetic)
      context_.on_arithmetic(literal,
                             {op->name, a, b, operands_.back(), !terms_.contains(literal.atom, value.term)});
  }
  return operands_[0];
}

bool Builtins::may_have_ranged(const Literal& literal) const {
  if (!context_.universe.has_ranged()) return false;
  const auto bound = bound_variables(program_, literal.clause, context_.traits);
  bool ranged = false;
  terms_.for_variables(literal.awaited(terms_), [&](uint32_t number) {
    ranged = ranged || (!bound[number] && context_.universe.has_ranged({literal.clause, number}));
  });
  return ranged;
}

/// If the length of a list that is not empty is known, so is that of its tail. This never waits: the `is`
/// after the recursive call says the same, so the hint can only spare work.
bool Builtins::counts_down(Value length, Value shorter) {
  if (length.term.is_variable()) return true;
  const int64_t known = terms_.as_integer(length.term).value_or(0);
  return known > 0 && bindings_.unify(shorter, {terms_.integer(known - 1)});
}

}  // namespace abduce
