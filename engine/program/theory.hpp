// A theory of one of the other logics, as read. Its terms and texts live in a Program that has no clauses.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

enum class Logic { theorist, default_logic, circumscription, autoepistemic, modal };

/// Formulas are terms over ~/1, &/2, |/2, ->/2, <->/2 and L/1.
struct Theory {
  enum class Keyword { fact, assume, default_rule, minimize, vary };
  /// Their spellings, in the same order.
  static constexpr std::array<std::string_view, 5> keywords{"fact", "assume", "default", "minimize", "vary"};
  struct Statement {
    Keyword keyword;
    Sentence sentence;  ///< what follows the keyword; a default is `P : J1, J2 / C` or `: J1, J2 / C`
  };

  Logic logic;
  std::vector<Statement> statements;
};

}  // namespace abduce
