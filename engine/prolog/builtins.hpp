// Every built-in literal, as the procedures run it: the plain ones, and the goals that are evaluated.
#pragma once

#include <map>
#include <memory>

#include "engine/prolog/evaluation.hpp"
#include "engine/resolution/plain_builtins.hpp"

namespace abduce {

class Builtins : public PlainBuiltins {
 public:
  using PlainBuiltins::PlainBuiltins;

  /// Whether the literal has values() rather than a truth value.
  bool generates(const Literal& literal, uint32_t frame) const {
    return literal.kind == LiteralKind::evaluate || is_open_range(literal, frame);
  }

  /// These take a ready literal, and may leave a fault.
  Values values(const Literal& literal, uint32_t frame) {
    if (literal.kind != LiteralKind::evaluate) return values_in_range(literal, frame);
    Solutions& found = solutions(literal, bindings_.variant({terms_.argument(literal.atom, 1), frame}));
    return {.subject = {terms_.argument(literal.atom, 0), frame},
            .exhausted = found.has_at_most(0),
            .solutions = &found};
  }
  /// For an evaluation whose list of inputs has this value.
  Solutions& solutions(const Literal& literal, Term inputs) {
    std::unique_ptr<prolog::Evaluation>& known = evaluations_[{literal.atom, inputs}];
    if (!known) known = std::make_unique<prolog::Evaluation>(context_, literal, inputs, budget_);
    arithmetic_.fault = known->fault();
    return *known;
  }

 private:
  std::map<std::pair<Term, Term>, std::unique_ptr<prolog::Evaluation>> evaluations_;
};

}  // namespace abduce
