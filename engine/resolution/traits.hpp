// What the predicate dependency graph tells the procedures about each predicate.
#pragma once

#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

/// What a clause may hold that matters to all who call it.
enum class Feature : uint8_t {
  hypothesis,     ///< a negative literal
  abducible,      ///< one on an optional abducible
  unstratified,   ///< recursion through one
  indecision,     ///< such recursion that is more than an abducible's, and may leave an atom undecided
  odd_loop,       ///< such recursion that may leave no stable extension
  growth,         ///< it builds terms or numbers, so that grounding may not end
  constraint,     ///< which asks for all the numbers
  evaluation,     ///< a goal that is evaluated, and so may depend on the order of literals
  finite_domain,  ///< `X in 1..3` under CLP(FD), which Prolog does not go through value by value
  unsupported,    ///< a call of an unsupported predicate
  output,         ///< one for input or output
};

class Features {
 public:
  bool has(Feature one) const { return (bits_ >> index(one) & 1U) != 0; }
  void add_if(Feature one, bool is_there) { bits_ |= (is_there ? 1U : 0U) << index(one); }
  void add(Features others) { bits_ |= others.bits_; }

 private:
  uint16_t bits_ = 0;
};

/// How a predicate depends on itself.
struct Recursion {
  static constexpr uint8_t no_argument = UINT8_MAX;

  bool is_positive : 1 = false;  ///< it calls itself through positive literals
  bool through_not : 1 = false;  ///< some loop in its component has a negative literal
  bool on_odd_loop : 1 = false;
  /// Each call within its component is to itself, and makes the same argument smaller. So no atom depends on
  /// itself.
  bool terminates : 1 = false;
  /// An argument that is a proper subterm in every recursive call, so that a call which has it bound cannot
  /// loop.
  uint8_t descends = no_argument;
};

/// Which arguments a predicate needs, and whether it binds the others.
struct Modes {
  /// A bit for each argument that would have to range over the constants if a call left it unbound.
  uint32_t inputs = 0;
  bool open = false;        ///< a head may hold a variable that its body does not bind
  bool stays_open = false;  ///< even when its `inputs` are bound

  bool is_input(uint32_t position) const { return (inputs >> (position < 31 ? position : 31) & 1U) != 0; }
  bool operator==(const Modes&) const = default;
};

struct Traits {
  Modes modes;
  Recursion recursion;
  Features reaches;              ///< of the predicate, or of any that it depends on
  bool facts : 1 = false;        ///< it has ground facts only, or no clause
  bool unsupported : 1 = false;  ///< see is_unsupported()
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
