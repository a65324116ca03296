// What a conclusion rests on in a model: the hypotheses of its derivation, and those that defend them.
// They are admissible if the model's are, and are found in time linear in the part of the program visited.
#pragma once

#include <span>
#include <vector>

#include "engine/ground/well_founded.hpp"

namespace abduce {

class Support {
 public:
  Support(const GroundProgram& program, const Model& model) : program_(program), model_(model) {}

  /// The atoms assumed false on behalf of these literals, which must be true. Without `defend`, only those
  /// that their derivations use.
  std::vector<Atom> hypotheses(std::span<const GroundLiteral> roots, bool defend);

 private:
  struct Visits {
    uint32_t explained = 0;
    uint32_t assumed = 0;
  };

  const GroundProgram& program_;
  const Model& model_;
  IdVector<Atom, Visits> visits_;
  uint32_t round_ = 0;
};

/// The false literal that best explains why a rule does not fire: the first to be decided, which keeps the
/// explanation of a well-founded atom from going in a circle, and otherwise one that is explained already.
template <class Explained>
GroundLiteral blocker(const GroundProgram& program, const Model& model, RuleId rule, Explained explained) {
  GroundLiteral best;
  uint64_t least = UINT64_MAX;
  for (const GroundLiteral literal : program.body(rule)) {
    if (model.of(literal) != Truth::no) continue;
    const uint64_t cost = 2 * uint64_t{model.rank[literal.atom()]} + (explained(literal.atom()) ? 0 : 1);
    if (cost < least) least = cost, best = literal;
  }
  return best;
}

/// The literals of a sum that have the same truth as it; for a true one, only as many as it needs.
std::vector<GroundLiteral> deciding_inputs(const GroundProgram& program, const Model& model, Atom sum);

/// The model of a conflict-free set of hypotheses: true is what they derive, and false what cannot be derived
/// without a hypothesis that they attack.
Model model_of(const GroundProgram& program, const Occurrences& occurrences, const AtomSet& assumed);

}  // namespace abduce
