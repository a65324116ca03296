// Terms as text that reads back as the same term.
#pragma once

#include <functional>
#include <string>

#include "engine/terms/operators.hpp"
#include "engine/terms/terms.hpp"

namespace abduce {

struct PrintStyle {
  /// Names variables. By default they print as _0, _1 and so on.
  std::function<std::string(uint32_t)> variable;
  /// A term whose operator has a higher priority is put in parentheses.
  uint16_t priority = 999;
  /// Text beyond this many bytes becomes "…". Shared subterms make the text of a small term astronomical.
  size_t length = size_t{1} << 25U;
  /// In a goal, `not` and its like are written as operators. In data they are functors, as in Prolog.
  bool is_goal = false;
  /// The atoms that a reduction adds keep names of their own, such as `against rain`.
  bool shows_reduction = false;
};

std::string print(const Terms& terms, const Operators& operators, Term term, const PrintStyle& style = {});

/// The text between the given quotes, with escapes.
std::string quoted(std::string_view text, char quote);

}  // namespace abduce
