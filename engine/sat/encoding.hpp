// The sets of hypotheses of a ground program, as the models of a SAT problem.
//
// An atom has a variable in each of two layers. It is *derived* if it follows from the set, and *possible* if
// it follows from the hypotheses that the set does not attack. The set is admissible if what it assumes false
// is not possible, complete if it assumes all of that, and stable if the two layers agree.
//
// Each layer is Clark's completion. That admits circular support, so the solver is told the loops too.
#pragma once

#include <span>

#include "engine/ground/ground_program.hpp"
#include "engine/ground/undefendable.hpp"
#include "engine/sat/sat.hpp"

namespace abduce {

class Encoding {
 public:
  enum class Sets {
    conflict_free,
    admissible,
    complete,
    /// Some admissible sets, among them all the preferred ones. This is the cheapest to search.
    around_preferred,
    stable,
  };

  /// Every set will assume that `denied` is false, unless it is none. Its rules are then plain clauses.
  Encoding(const GroundProgram& program, Sets sets, Atom denied, Budget& budget, unsigned threads);

  Lit derived(Atom atom) const { return derived_.value[atom]; }
  /// The hypothesis `not atom` is in the set.
  Lit assumed(Atom atom) const { return assumed_[atom]; }
  /// Whether every model either derives the atom or assumes it false.
  bool is_total(Atom atom) const { return total_[atom]; }

  Sat& sat() { return sat_; }
  const Occurrences& occurrences() const { return occurrences_; }

 private:
  struct Layer {
    IdVector<Atom, Lit> value;
    IdVector<RuleId, Lit> body;  ///< implies the rule's body, once it is needed
  };

  void find_total_atoms();
  void assign_variables();
  void assign_fresh(Atom atom);
  void assign_alias(Atom atom, GroundLiteral literal);
  Lit literal_in(const Layer& layer, GroundLiteral literal) const;
  Lit body_in(Layer& layer, RuleId rule);
  void complete(Layer& layer, Atom atom, bool supported);
  void complete_sum(Layer& layer, Atom sum, bool supported);
  void forbid_unfounded_sets();
  void add_loops(Layer& layer, const IdVector<Atom, uint32_t>& component, Loops& loops);

  const GroundProgram& program_;
  Sets sets_;
  Atom denied_;
  Occurrences occurrences_;
  Sat sat_;
  Undefendable known_;
  AtomSet total_;
  AtomSet alias_;
  Layer derived_;
  Layer possible_;
  IdVector<Atom, Lit> assumed_;
  std::vector<Lit> clause_;
  std::vector<Lit> supports_;
};

}  // namespace abduce
