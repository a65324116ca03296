// What the predicate dependency graph tells the procedures about each predicate.
#pragma once

#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

struct Traits {
  static constexpr uint8_t no_argument = UINT8_MAX;

  // Of the predicate itself.
  bool facts : 1 = false;        ///< has ground facts only, or no clause
  bool unsupported : 1 = false;  ///< see is_unsupported()
  bool recursive : 1 = false;    ///< calls itself through positive literals
  bool on_odd_loop : 1 = false;
  /// Each call within its component is to itself, and makes the same argument smaller. So no atom depends on
  /// itself.
  bool terminates : 1 = false;
  bool open : 1 = false;        ///< a head may hold a variable that its body does not bind
  bool stays_open : 1 = false;  ///< even when its `inputs` are bound

  // Of the predicate or any that it depends on.
  bool hypothetical : 1 = false;  ///< has a negative literal
  bool abductive : 1 = false;     ///< has one on an optional abducible
  bool unstratified : 1 = false;  ///< has recursion through one
  bool unbounded : 1 = false;     ///< builds terms or numbers, so that grounding may not end
  bool constrained : 1 = false;   ///< has a constraint of CLP(FD), which asks for all the integers
  bool evaluates : 1 = false;  ///< has a goal that is evaluated, and so may depend on the order of literals
  bool impure : 1 = false;     ///< calls an unsupported predicate
  bool prints : 1 = false;     ///< calls one for input or output

  /// An argument that is a proper subterm in every recursive call, so that a call which has it bound cannot
  /// loop.
  uint8_t descends = no_argument;
  /// A bit for each argument that would have to range over the constants if a call left it unbound.
  uint32_t inputs = 0;

  bool is_input(uint32_t position) const { return (inputs >> (position < 31 ? position : 31) & 1U) != 0; }
};

using TraitTable = Layered<PredicateId, Traits>;

TraitTable analyze_predicates(const Program& program);
/// For a scope, given the table of the program below it. No predicate of that program calls one of the
/// scope's, so only those need analysis.
TraitTable analyze_predicates(const Program& scope, const TraitTable& frozen);

/// The variables of a clause that its body binds, given what the predicates that it calls bind. With an
/// empty table, every call binds all its variables.
std::vector<bool> bound_variables(const Program& program, ClauseId clause, const TraitTable& traits,
                                  std::vector<bool> given = {});

}  // namespace abduce
