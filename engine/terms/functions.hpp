// The functions of arithmetic, in every language that is read or written. The table is in functions.cpp.
#pragma once

#include <span>
#include <string_view>

#include "engine/terms/number.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

/// The functions that can be undone or put in a linear constraint. All others are only ever computed.
enum class Operation : uint8_t {
  other,
  add,
  subtract,
  multiply,
  divide,  ///< `/`, which is `quotient` or `ratio` as the program's numbers say
  ratio,
  quotient,  ///< rounded towards zero
  remainder,
  floor_quotient,
  modulo,
  min,
  max,
  negate,
  keep,
  absolute,
  floor,
  ceiling,
  truncate,
};

inline constexpr std::string_view division_by_zero = "division by zero";

struct Function {
  /// How clingo's reader knows the function. A greater strength binds more tightly.
  struct Sign {
    std::string_view text;
    uint32_t strength = 0;
  };

  std::string_view name;  ///< in our language and Prolog; empty if only clingo has it
  uint32_t arity;
  /// A function of one operand is given it twice.
  Number (*compute)(const Number& a, const Number& b);
  /// Why these operands give no value, or nothing. Null if all do.
  std::string_view (*objection)(const Number& a, const Number& b) = nullptr;
  std::string_view for_clingo;  ///< what `transform` writes, with {0} and {1} for the operands; may be empty
  Sign in_clingo;
  Operation operation = Operation::other;
  bool needs_clpfd = false;  ///< it is no function in a program without that library

  /// Whether it rounds, or divides as integers do.
  bool is_always_whole() const {
    return operation >= Operation::floor ||
           (operation >= Operation::quotient && operation <= Operation::modulo) || name == "round" ||
           name == "integer";
  }

  /// Why there is no value, or nothing if `result` holds it.
  std::string_view apply(const Number& a, const Number& b, Number& result) const {
    if (const std::string_view why = objection == nullptr ? "" : objection(a, b); !why.empty()) return why;
    result = compute(a, b);
    return result.is_too_long() ? too_many_digits : "";
  }

  static constexpr std::string_view too_many_digits = "a number would have more than 10,000 digits";
  static_assert(Number::most_digits == 10'000);
};

/// Null if the functor is no function of arithmetic.
const Function* find_function(const Terms& terms, Functor functor);
/// Null if clingo has no such sign.
const Function* find_clingo_function(std::string_view sign, uint32_t arity);
const Function& function_for(Operation operation);

}  // namespace abduce
