// One query to a normal program, and the form that every procedure's answers take before they become text.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/program/clause_builder.hpp"
#include "engine/resolution/context.hpp"
#include "procedures/core/reasoner.hpp"

namespace abduce {

struct Inquiry {
  Context context;
  Query query;
  Options options;  ///< with semantics and mode filled in
  /// `not violated`, which a derivation must prove beside the query if there are hard denials.
  LiteralId denials_hold = none<LiteralId>;

  Program& program() const { return context.program; }
  /// The query's hidden atom, whose arguments are the variables to report.
  Term head() const { return program().clauses[query.clause].head; }
  Traits traits() const { return context.traits[query.predicate]; }
  Semantics semantics() const { return options.semantics.value_or(Semantics::preferred); }
  bool is_skeptical() const { return options.mode == Mode::skeptical; }
  bool has_costs() const { return !program().declared().costs.empty() && !options.ignores_costs; }
  bool needs_solver() const { return has_costs() || program().declared().has_bare_sums; }
  /// Whether what the query and the denials reach builds terms or numbers, so that grounding may not end.
  bool may_be_endless() const { return traits().unbounded || context.traits[program().denial].unbounded; }
};

/// Whether `not atom` says that a non-default abducible holds.
inline bool is_abduction(const Program& program, Term atom) {
  const Predicate& predicate = program.predicates[program.predicate_of(atom)];
  return predicate.role == Role::complement && predicate.abducible == Abducible::non_default;
}

struct Proof {
  Term instance;                 ///< of the query's head
  std::vector<Term> hypotheses;  ///< the atoms assumed false
  std::optional<bool> admissible;
  std::string finding;
  std::optional<Extension> witness;

  // Only the constructive procedure fills in the rest.
  struct Example {
    Term instance;
    std::vector<Term> hypotheses;
    std::vector<Term> individuals;  ///< all that its derivation has given to variables
  };
  std::vector<Term> constraints;
  uint32_t first_local = 0;        ///< the variables from this number on each belong to one disequality
  std::optional<Example> example;  ///< one ground case
};

/// A proof that a goal holds in every extension, by way of a few of them.
struct Cases {
  struct Case {
    std::vector<Term> condition;  ///< the hypotheses that the proof uses, and that other extensions may lack
    std::vector<Term> extension;  ///< all those of one extension that meets the condition
  };
  std::vector<Case> list;
  bool exhaustive = false;
};

/// How a goal stands, for a procedure that has no picture of its own. explain/standing draws it.
struct Standing {
  Term goal;  ///< an instance of the query's head; absent if the search stopped while grounding
  std::optional<std::vector<Term>> hypotheses;  ///< without these or cases, the well-founded model is meant
  std::optional<Cases> cases;
};

/// What a procedure has to show for its work.
using Record = std::variant<Trace, Standing>;

/// Where a derivation stands when the player has made some choices, and the machine all the other steps.
struct Position {
  Trace trace;
  std::string question;  ///< empty once the game is over
  std::vector<std::string> options;
  bool won = false;
};

/// A procedure at work on an inquiry. It can pause, so that `auto` can take turns between two.
class Prover {
 public:
  enum class Status { answer, paused, finished };

  virtual ~Prover() = default;
  virtual Procedure procedure() const = 0;
  /// Works for about `steps` steps. `finished` means that provably no answer is left; otherwise the search
  /// ends by throwing Stopped.
  virtual Status run(uint64_t steps, Outcome& outcome) = 0;
  /// The last answer.
  const Proof& proof() const { return proof_; }
  /// The predicate that the work is piling up on, if there is one to name.
  virtual std::string growing() const = 0;
  /// Whether it is going ever deeper without a choice. No table or other order would then be faster.
  virtual bool goes_straight_on() const { return false; }
  virtual Record record(View view, Budget& budget) = 0;

 protected:
  Proof proof_;
};

}  // namespace abduce
