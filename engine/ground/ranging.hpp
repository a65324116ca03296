// What the procedures do when a body can go no further until some variable has a value.
#pragma once

#include <functional>
#include <span>

#include "engine/resolution/context.hpp"

namespace abduce {

/// A literal that is not yet solved, with the frame of its variables.
struct PendingLiteral {
  const Literal* literal;
  uint32_t frame;
};

struct RangingVariable {
  ClauseVariable variable;
  uint32_t cell;
  /// A pending hypothesis that holds the variable, and whose abducible is free to be false. With one, an
  /// instance matters to an attack only if that very atom is assumed, so an attack needs no range.
  const Literal* abducible = nullptr;
  /// A pending literal would compute it. It ranges only for want of any other variable.
  bool is_output = false;
};

/// The first unbound variable that the literals wait for. One that a pending `is` will compute comes last,
/// since `Y is X+1, not p(Y)` asks for X to range, and not Y. So does one in a pending atom.
RangingVariable choose_variable(const Program& program, Bindings& bindings,
                                std::span<const PendingLiteral> pending);

/// The numbers in the range of a sort that are no constants. The first call for a sort works them out.
const ComputedNumbers& computed_numbers(Context& context, Sort sort, Budget& budget);

/// Calls `visit` on each ground instance of an atom. Throws Stopped (floundered) if there is no end to them.
void for_instances(Context& context, Term atom, Budget& budget, const std::function<void(Term)>& visit);

}  // namespace abduce
