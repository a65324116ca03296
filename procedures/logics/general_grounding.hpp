// The ground instances of a general program, from the grounder of normal programs.
//
// The grounder has to know what may become true. So the program gains scaffolding: a clause for each positive
// literal of a disjunctive head and each positive hypothesis, with a `not` in its body so that it is never
// taken for certain. That `not` also makes unbound variables range over the constants. No scaffolding is
// passed on.
#pragma once

#include <set>

#include "engine/base/budget.hpp"
#include "engine/program/program.hpp"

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
  explicit GeneralGrounding(Program& program);

  /// Lets the instances of the atom be true. `names` are those of its variables.
  void allow(Term atom, const std::vector<Symbol>& names, Location location);
  /// The whole program, and the rules of some more ground atoms. Throws Stopped and Error.
  GroundGeneralProgram ground(const Sentence* goal, const std::vector<Term>& more, Budget& budget);

 private:
  Term add_scaffold(Term condition, Term shown, const std::vector<Symbol>& names, Location location);
  void add_consistency_denials();

  Program& program_;
  Terms& terms_ = program_.terms;
  std::set<PredicateId> scaffolding_;
  std::vector<PredicateId> roots_;  ///< whose instances reach every rule
  bool in_query_ = false;
};

}  // namespace abduce::logics
