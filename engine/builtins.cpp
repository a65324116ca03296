#include "engine/builtins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/names.hpp"

namespace abduce {
namespace {

constexpr std::string_view input_and_output =
    " write/1 write/2 writeln/1 writeln/2 writeq/1 writeq/2 print/1 print_message/2 write_term/2 write_term/3"
    " write_canonical/1 nl/0 nl/1 tab/1 format/1 format/2 format/3 fmt_write/2 read/1 read_term/2 get_char/1"
    " put_char/1 open/3 open/4 close/1 see/1 seen/0 tell/1 told/0 flush_output/0 listing/1 consult/1 time/1"
    " statistics/0 statistics/2 cputime/1 get_time/1 halt/0 halt/1 ";

constexpr std::string_view other_unsupported =
    " !/0 ->/2 *->/2 -->/2 :/2 ^/2 {}/1 call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 once/1 "
    "ignore/1"
    " forall/2 catch/3 throw/1 repeat/0 assert/1 asserta/1 assertz/1 retract/1 retractall/1"
    " abolish/1 abolish/2 clause/2 findall/3 findall/4 bagof/3 setof/3 tfindall/3 aggregate_all/3 aggregate/3"
    " var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1"
    " compound/1 callable/1 is_list/1 ground/1 functor/3 arg/3 =../2 =@=/2 \\=@=/2 copy_term/2 compare/3"
    " atom_codes/2 atom_chars/2 atom_length/2 atom_concat/3 atom_number/2 atom_string/2 number_codes/2"
    " sub_atom/5 atomic_list_concat/2 atomic_list_concat/3 sort/2 sort/4 msort/2 keysort/2 maplist/2 "
    "maplist/3"
    " maplist/4 foldl/4 include/3 exclude/3 nth0/3 nth1/3 memberchk/2 reverse/2 select/3 permutation/2"
    " sum_list/2 numlist/3 succ/2 dif/2 phrase/2 phrase/3 nb_setval/2 nb_getval/2 abolish_all_tables/0"
    " call_delays/2 call_residual_program/2 get_residual/2 call_tv/2 sk_not/1 not_exists/1 ";

bool is_listed(std::string_view list, const std::string& name) {
  return list.find(" " + name + " ") != std::string_view::npos;
}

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

}  // namespace

bool is_unsupported(const Program& program, PredicateId id) {
  const Predicate& predicate = program.predicates[id];
  if (!predicate.clauses.empty() || predicate.role != Role::user || predicate.declared) return false;
  const std::string name = predicate_text(program, id);
  return name.starts_with('#') || is_listed(input_and_output, name) || is_listed(other_unsupported, name);
}

bool is_input_or_output(const Program& program, PredicateId id) {
  return is_listed(input_and_output, predicate_text(program, id));
}

Error unsupported_error(const Program& program, const Literal& literal) {
  std::string name = predicate_text(program, literal.predicate);
  if (name == "!/0") name = "the cut `!`";
  if (name == "->/2" || name == "*->/2") name = "if-then-else `->`";
  if (name == "-->/2") name = "a grammar rule `-->`";
  if (name.starts_with('#') || name == "{}/1") name = "the aggregate " + name.substr(0, name.find('/'));
  return program.sources.error(
      literal.location,
      fmt::format("reached {}, which is not supported; say it with plain clauses and `not`", name));
}

bool is_arithmetic(const Terms& terms, Functor functor) {
  return arithmetic_operator(terms, functor) != nullptr;
}

bool Builtins::is_ready(const Literal& literal, uint32_t frame) {
  if (literal.kind == LiteralKind::unify) return true;
  const Value needed = input(literal, frame);
  if (bindings_.is_ground(needed)) return true;
  if (literal.kind != LiteralKind::differ && literal.kind != LiteralKind::identical) return false;
  return !bindings_.unifiable(bindings_.argument(needed, 0), bindings_.argument(needed, 1));
}

bool Builtins::generates(const Literal& literal, uint32_t frame) const {
  return literal.kind == LiteralKind::range &&
         bindings_.argument({literal.atom, frame}, 0).term.is_variable();
}

Values Builtins::values(const Literal& literal, uint32_t frame) {
  const Value bounds = input(literal, frame);
  const auto low = evaluate(bindings_.argument(bounds, 0), literal);
  const Value limit = bindings_.argument(bounds, 1);
  const auto high = terms_.is(limit.term, "inf", 0) ? INT64_MAX : evaluate(limit, literal);
  if (!low || !high) return {};
  return {bindings_.argument({literal.atom, frame}, 0).frame, false, *low > *high, *low, *high};
}

bool Builtins::holds(const Literal& literal, uint32_t frame) {
  if (literal.kind == LiteralKind::succeed || literal.kind == LiteralKind::fail) {
    return literal.kind == LiteralKind::succeed;
  }
  const Value left = bindings_.argument({literal.atom, frame}, 0);
  const Value right = bindings_.argument({literal.atom, frame}, 1);
  const auto ordered = [&](Value a, Value b) {
    return terms_.before(bindings_.ground(a), bindings_.ground(b));
  };
  switch (literal.kind) {
    case LiteralKind::unify: return bindings_.unify(left, right);
    case LiteralKind::identical: return bindings_.unifiable(left, right);
    case LiteralKind::differ: return !bindings_.unifiable(left, right);
    case LiteralKind::before: return ordered(left, right);
    case LiteralKind::not_after: return !ordered(right, left);
    case LiteralKind::after: return ordered(right, left);
    case LiteralKind::not_before: return !ordered(left, right);
    case LiteralKind::is: {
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
  if (!a || !b) return false;
  switch (literal.kind) {
    case LiteralKind::less: return *a < *b;
    case LiteralKind::at_most: return *a <= *b;
    case LiteralKind::greater: return *a > *b;
    case LiteralKind::at_least: return *a >= *b;
    case LiteralKind::equal: return *a == *b;
    default: return *a != *b;
  }
}

/// Once a variable ranges over all the constants, names are bound to turn up where numbers belong. Such an
/// instance has no value and fails. Otherwise it is the user's slip, and an error.
std::optional<int64_t> Builtins::evaluate(Value expression, const Literal& literal) {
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
      const bool name =
          terms_.arity(value.term) == 0 && terms_.kind(terms_.name(value.term)) != SymbolKind::decimal;
      if (name && may_have_ranged(literal)) return std::nullopt;
      refuse(literal, fmt::format("`{}` is not an integer",
                                  term_text(program_, bindings_.ground(value), {.length = 60})));
    }
    if (!apply) {
      tasks_.emplace_back(value, true);
      for (uint32_t i = op->arity; i-- > 0;) tasks_.emplace_back(bindings_.argument(value, i), false);
      continue;
    }
    const int64_t b = operands_.back();
    if (op->arity == 2) operands_.pop_back();
    if (op->name == "/" && b != 0 && b != -1 && operands_.back() % b != 0 &&
        !std::exchange(context_.has_rounded, true)) {
      context_.notes.push_back(program_.sources.at(
          literal.location, Severity::warning,
          fmt::format("arithmetic is on integers, so {}/{} is {}; write // if that is meant",
                      operands_.back(), b, operands_.back() / b)));
    }
    const std::string_view fault = compute(op->operation, operands_.back(), b, operands_.back());
    if (!fault.empty()) refuse(literal, std::string(fault));
  }
  return operands_[0];
}

bool Builtins::may_have_ranged(const Literal& literal) const {
  if (!context_.universe.was_used()) return false;
  const auto bound = bound_variables(program_, literal.clause, context_.traits);
  bool unbound = false;
  terms_.for_variables(literal.input(terms_), [&](uint32_t number) { unbound = unbound || !bound[number]; });
  return unbound;
}

void Builtins::refuse(const Literal& literal, const std::string& why) const {
  throw program_.sources.error(
      literal.location,
      fmt::format("{} in `{}`", why,
                  term_text(program_, literal.atom, clause_style(program_, literal.clause))));
}

}  // namespace abduce
