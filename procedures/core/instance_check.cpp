#include "procedures/core/instance_check.hpp"

#include <fmt/format.h>

#include "engine/program/names.hpp"
#include "engine/resolution/plain_builtins.hpp"
#include "engine/terms/term_map.hpp"

namespace abduce {

std::string objection_to(const std::vector<ClauseUse>& uses, const std::vector<Term>& hypotheses,
                         Context& context, Budget& budget) {
  Program& program = context.program;
  Bindings bindings(program.terms, budget);
  PlainBuiltins builtins(context, bindings, budget);
  TermMap<bool> is_assumed;
  TermMap<bool> is_derived;
  for (const Term atom : hypotheses) is_assumed[atom] = true;
  for (size_t left = uses.size(); left > 0; --left) {
    const ClauseUse* use = &uses[left - 1];
    budget.poll();
    bindings.undo({});
    const uint32_t frame = bindings.new_frame(use->values.size());
    for (uint32_t i = 0; i < use->values.size(); ++i) bindings.assign(frame + i, {use->values[i]});
    const auto holds = [&](const Literal& literal) {
      if (literal.kind == LiteralKind::evaluate || literal.is_hint()) return true;
      if (!literal.is_builtin())
        return (literal.is_positive() ? is_derived : is_assumed).get(bindings.ground({literal.atom, frame}));
      return builtins.holds(literal, frame) || builtins.take_fault().why == Function::too_many_digits;
    };
    for (const Literal& literal : program.body(use->clause)) {
      if (holds(literal)) continue;
      return fmt::format(
          "`{}` does not hold in the example",
          literal_text(program, literal.kind, bindings.variant({literal.atom, frame}), {.length = 160}));
    }
    is_derived[bindings.ground({program.clauses[use->clause].head, frame})] = true;
  }
  return "";
}

}  // namespace abduce
