#include "engine/terms/functions.hpp"

#include <algorithm>
#include <array>

namespace abduce {
namespace {

using N = const Number&;

std::string_view need_integers(N a, N b) {
  return a.is_integer() && b.is_integer() ? "" : "a function of integers is given a fraction";
}

std::string_view need_divisor(N /*a*/, N b) { return b == 0 ? division_by_zero : ""; }

std::string_view need_integer_divisor(N a, N b) { return b == 0 ? need_divisor(a, b) : need_integers(a, b); }

/// The length of a power is known before it is computed, which might never end.
std::string_view need_exponent(N base, N exponent) {
  if (!exponent.is_integer()) return "a power with a fraction as its exponent is not supported";
  if (exponent < 0 && base == 0) return division_by_zero;
  const Number least_bits = exponent.absolute() * static_cast<int64_t>(base.bits() - 1);
  return least_bits > static_cast<int64_t>(Number::most_bits) ? Function::too_many_digits : "";
}

std::string_view need_shift(N a, N left) {
  if (!a.is_integer() || !left.is_integer()) return need_integers(a, left);
  return a != 0 && left > 0 ? need_exponent(2, left) : "";
}

std::string_view need_square(N a, N /*b*/) {
  return a.square_root() ? "" : "a square root has no exact value";
}

Number remainder_of(N a, N b) { return a - b * Number::quotient(a, b); }

Number modulo_of(N a, N b) {
  const Number rest = remainder_of(a, b);
  return rest.sign() * b.sign() < 0 ? rest + b : rest;
}

Number power_of(N base, N exponent) {
  // Only 0, 1 and -1 can have a huge exponent, and for them it matters only whether that is even.
  const Number size = base.bits() == 1 && exponent != 0 ? 2 - modulo_of(exponent, 2) : exponent.absolute();
  const Number result = base.power(size.as_int64().value_or(0));
  return exponent < 0 ? 1 / result : result;
}

Number shifted(N a, N left) {
  const bool loses_every_bit = a == 0 || -left > static_cast<int64_t>(a.bits());
  if (loses_every_bit) return a < 0 ? -1 : 0;
  return (a * power_of(2, left)).floor();
}

Number rounded(N a, N /*b*/) { return (a + Number(a.sign()) / 2).truncated(); }

// clang-format off
constexpr auto function_table = std::to_array<Function>({
    {"+", 2, [](N a, N b) { return a + b; }, nullptr, "({0}+{1})", {"+", 4}, Operation::add},
    {"-", 2, [](N a, N b) { return a - b; }, nullptr, "({0}-{1})", {"-", 4}, Operation::subtract},
    {"*", 2, [](N a, N b) { return a * b; }, nullptr, "({0}*{1})", {"*", 5}, Operation::multiply},
    {"/", 2, [](N a, N b) { return a / b; }, need_divisor, "({0}/{1})", {}, Operation::divide},
    {"rdiv", 2, [](N a, N b) { return a / b; }, need_divisor, "", {}, Operation::ratio},
    {"//", 2, Number::quotient, need_integer_divisor, "({0}/{1})", {"/", 5}, Operation::quotient},
    {"rem", 2, remainder_of, need_integer_divisor, "({0}\\{1})", {"\\", 5}, Operation::remainder},
    {"div", 2, [](N a, N b) { return Number::quotient(a - modulo_of(a, b), b); }, need_integer_divisor,
     "(({0}-(({0}\\{1}+{1})\\{1}))/{1})", {}, Operation::floor_quotient},
    {"mod", 2, modulo_of, need_integer_divisor, "(({0}\\{1}+{1})\\{1})", {}, Operation::modulo},
    {"min", 2, [](N a, N b) { return std::min(a, b); }, nullptr, "#min{{{0};{1}}}", {}, Operation::min},
    {"max", 2, [](N a, N b) { return std::max(a, b); }, nullptr, "#max{{{0};{1}}}", {}, Operation::max},
    {"-", 1, [](N a, N) { return -a; }, nullptr, "(0-{0})", {"-"}, Operation::negate},
    {"+", 1, [](N a, N) { return a; }, nullptr, "(0+{0})", {}, Operation::keep},
    {"abs", 1, [](N a, N) { return a.absolute(); }, nullptr, "|{0}|", {"|"}, Operation::absolute},
    {"sign", 1, [](N a, N) { return Number(a.sign()); }, nullptr, "({0}/(|{0}|+0**|{0}|))"},
    {"**", 2, power_of, need_exponent, "({0}**{1})"},
    {"^", 2, power_of, need_exponent, "({0}**{1})"},
    {"", 2, [](N a, N b) { return b < 0 ? 0 : power_of(a, b); },
     [](N a, N b) { return b < 0 ? need_divisor(b, a) : need_exponent(a, b); }, "", {"**", 6}},
    {"sqrt", 1, [](N a, N) { return a.square_root().value_or(0); }, need_square},
    {"gcd", 2, Number::gcd, need_integers},
    {"floor", 1, [](N a, N) { return a.floor(); }, nullptr, "", {}, Operation::floor},
    {"ceiling", 1, [](N a, N) { return a.ceiling(); }, nullptr, "", {}, Operation::ceiling},
    {"truncate", 1, [](N a, N) { return a.truncated(); }, nullptr, "", {}, Operation::truncate},
    {"round", 1, rounded},
    {"integer", 1, rounded},
    {"float", 1, [](N a, N) { return a; }},
    {"numerator", 1, [](N a, N) { return a.numerator(); }},
    {"denominator", 1, [](N a, N) { return a.denominator(); }},
    {"/\\", 2, Number::bit_and, need_integers, "({0}&{1})", {"&", 3}},
    {"\\/", 2, [](N a, N b) { return a + b - Number::bit_and(a, b); }, need_integers, "({0}?{1})", {"?", 2}},
    {"xor", 2, [](N a, N b) { return a + b - 2 * Number::bit_and(a, b); }, need_integers, "({0}^{1})", {"^", 1}},
    {"\\", 1, [](N a, N) { return -a - 1; }, need_integers, "(~{0})", {"~"}},
    {"<<", 2, shifted, need_shift},
    {">>", 2, [](N a, N b) { return shifted(a, -b); }, [](N a, N b) { return need_shift(a, -b); }},
    // CLP(FD)'s two ways to say that a variable holds an integer.
    {"#", 1, [](N a, N) { return a; }, need_integers, "(0+{0})", {}, Operation::keep, true},
    {"?", 1, [](N a, N) { return a; }, need_integers, "(0+{0})", {}, Operation::keep, true},
});
// clang-format on

template <class Fits>
const Function* first_function(Fits fits) {
  const auto* found = std::ranges::find_if(function_table, fits);
  return found == function_table.end() ? nullptr : found;
}

}  // namespace

const Function* find_function(const Terms& terms, Functor functor) {
  const uint32_t arity = terms.arity(functor);
  const std::string_view name = terms.text(terms.name(functor));
  if (arity == 0 || name.empty() || terms.kind(terms.name(functor)) != SymbolKind::name) return nullptr;
  return first_function([&](const Function& one) { return one.arity == arity && one.name == name; });
}

const Function* find_clingo_function(std::string_view sign, uint32_t arity) {
  return first_function(
      [&](const Function& one) { return one.arity == arity && one.in_clingo.text == sign; });
}

const Function& function_for(Operation operation) {
  return *first_function([&](const Function& one) { return one.operation == operation; });
}

}  // namespace abduce
