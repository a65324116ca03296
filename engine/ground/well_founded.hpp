// The well-founded model of a ground program.
//
// Propagation derives an atom when one of its rules has a true body, and refutes it when every rule is
// blocked. What that leaves may hold unfounded sets, so each undefined atom keeps a source: a rule that could
// still derive it without circularity. When a source is blocked, only the atoms that hang on it, within one
// positive component, look for another, and those that find none are false. The alternating fixpoint is
// simpler, and quadratic on a chain.
#pragma once

#include <span>

#include "engine/base/budget.hpp"
#include "engine/ground/ground_program.hpp"

namespace abduce {

enum class Truth : uint8_t { undefined, yes, no };

/// A three-valued interpretation, with the reasons for it.
struct Model {
  IdVector<Atom, Truth> truth;
  IdVector<Atom, RuleId> reason;  ///< of a true atom: the rule that derives it
  IdVector<Atom, uint32_t> rank;  ///< the order in which atoms were decided
  Atom clash = none<Atom>;        ///< derived although it was assumed false; the rest is then partial

  Truth of(GroundLiteral literal) const {
    const Truth value = truth[literal.atom()];
    if (!literal.negative() || value == Truth::undefined) return value;
    return value == Truth::yes ? Truth::no : Truth::yes;
  }
};

/// With `assumed_false`, this is Li's W(P ∪ N).
Model well_founded(const GroundProgram& program, const Occurrences& occurrences, Budget& budget,
                   std::span<const Atom> assumed_false = {});

/// What a model leaves open: its undefined atoms, with their unblocked rules less the literals that are true.
class Residual {
 public:
  /// `whole` must outlive this.
  Residual(const GroundProgram& whole, const Model& model);
  Residual(const Residual&) = delete;
  Residual& operator=(const Residual&) = delete;

  RuleId outer_rule(RuleId rule) const { return &program == &copy_ ? outer_rules_[rule] : rule; }

  const GroundProgram& program;  ///< the whole one, if nothing is decided
  IdVector<Atom, Atom> inner;    ///< for an atom of the whole program; none if it is decided
  IdVector<Atom, Atom> outer;

 private:
  void copy_rules(const GroundProgram& whole, const Model& model);

  GroundProgram copy_;
  IdArray<RuleId, RuleId> outer_rules_;
};

}  // namespace abduce
