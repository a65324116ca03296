// The ground instances of a general program, from the grounder of normal programs.
//
// The grounder has to know what may become true. So the program gains scaffolding: a clause for each positive
// literal of a disjunctive head and each positive hypothesis, with a `not` in its body so that it is never
// taken for certain. That `not` also makes unbound variables range over the constants. No scaffolding is
// passed on.
#pragma once

#include <vector>

#include "engine/base/budget.hpp"
#include "engine/resolution/shared_analysis.hpp"

namespace abduce::logics {

/// A ground atom, or `not` and one.
struct GeneralLiteral {
  Term atom;
  bool negative = false;
  auto operator<=>(const GeneralLiteral&) const = default;
};

struct GroundGeneralProgram {
  struct Rule {
    std::vector<GeneralLiteral> head;  ///< empty for a denial
    std::vector<GeneralLiteral> body;
    ClauseId clause;
  };
  std::vector<Term> atoms;
  std::vector<Rule> rules;
  /// The atom of each instance of the query, and the values of the query's variables.
  std::vector<std::pair<Term, std::vector<Term>>> goals;
  std::vector<Diagnostic> notes;
};

class GeneralGrounding {
 public:
  /// An atom whose instances may be assumed.
  struct Assumable {
    Term atom;
    const Sentence* sentence;  ///< that declares it
  };

  /// Adds the scaffolding, which is the last change to the program.
  GeneralGrounding(Program& program, const std::vector<Assumable>& assumables);

  /// The whole program, and the rules of some more ground atoms. Throws Stopped and Error.
  GroundGeneralProgram ground(Program& scope, const Sentence* goal, const std::vector<Term>& more,
                              Budget& budget);

 private:
  std::vector<PredicateId> roots_;  ///< whose instances reach every rule
  SharedAnalysis analysis_;
};

}  // namespace abduce::logics
