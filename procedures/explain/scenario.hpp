// A program with one set of hypotheses, which Dung calls a scenario, as an explanation asks about it.
#pragma once

#include <memory>

#include "procedures/core/inquiry.hpp"
#include "procedures/explain/instance.hpp"

namespace abduce {

class Grounding;

class Scenario {
 public:
  virtual ~Scenario() = default;

  /// Of a ground atom.
  virtual Truth truth(Term atom) = 0;
  /// Whether `not atom` is one of the hypotheses.
  virtual bool assumes_false(Term atom) = 0;
  /// The instance that a true atom was derived by. Following these never leads in a circle.
  virtual Instance proof(Term atom) = 0;
  /// The instances for it whose bodies are true.
  virtual std::vector<Instance> proofs(Term atom) = 0;
  /// Whether proofs() has had too many to give them all.
  virtual bool has_skipped_proofs() const { return false; }
  /// For an atom of which no instance is true: the instances of its clauses, those of one clause together,
  /// each with its obstacle. None if they take too long to find.
  virtual std::optional<std::vector<Instance>> failures(const Pattern& atom) = 0;
  /// The user's atoms that the truth of an aggregate rests on, in the order of their terms.
  virtual std::vector<Term> members(Term /*aggregate*/) { return {}; }
};

/// Without hypotheses, the well-founded model. One that is `completed` also has all that the hypotheses
/// defend. The grounding must outlive it.
std::unique_ptr<Scenario> ground_scenario(Inquiry& inquiry, const Grounding& grounding,
                                          const std::optional<std::vector<Term>>& hypotheses,
                                          bool is_completed, Budget& budget);

/// A ground case of an answer from the open domain, in which nothing else is abduced. It needs no grounding,
/// since derivations find out what holds in it. The denials play no part in that.
std::unique_ptr<Scenario> derived_scenario(Inquiry& inquiry, const Proof::Example& example, Budget& budget);

}  // namespace abduce
