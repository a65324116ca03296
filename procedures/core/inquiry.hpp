// One query to a normal program, and the form that every procedure's answers take before they become text.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/program/clause_builder.hpp"
#include "engine/resolution/context.hpp"
#include "procedures/core/instance_check.hpp"
#include "procedures/core/reasoner.hpp"

namespace abduce {

/// The variables that a query reaches, and that nothing binds.
struct FreeVariables {
  bool are_anywhere = false;
  bool are_in_abducibles = false;
  bool are_elsewhere = false;  ///< some stays free even once the abduced atoms are known
};

struct Inquiry {
  Context context;
  Query query;
  Options options;  ///< with semantics and mode filled in
  /// `not violated`, which a derivation must prove beside the query if there are hard denials.
  LiteralId denials_hold = none<LiteralId>;
  /// Makes the same query as one goal that is evaluated. It is absent for a query that was not typed.
  std::function<std::unique_ptr<Inquiry>()> as_one_evaluation;
  /// Looked for only under Domain::open_first, which is `automatic` in all else, and is so in `options`.
  FreeVariables free_variables;
  bool is_open_by_default = false;  ///< its language has chosen the open domain, and not the user

  Program& program() const { return context.program; }
  /// The query's hidden atom, whose arguments are the variables to report.
  Term head() const { return program().clauses[query.clause].head; }
  Traits traits() const { return context.traits[query.predicate]; }
  Semantics semantics() const { return options.semantics.value_or(Semantics::preferred); }
  bool is_skeptical() const { return options.mode == Mode::skeptical; }
  bool has_costs() const { return !program().declared().costs.empty() && !options.ignores_costs; }
  /// Whether the query or a hard denial does.
  bool reaches(Feature feature) const {
    return traits().reaches.has(feature) || context.traits[program().denial].reaches.has(feature);
  }
  bool may_be_endless() const { return reaches(Feature::growth); }
  /// What an instance of the head gives the query's variables. Throws Stopped for a value too long to print.
  NamedValues values_in(Term instance, const PrintStyle& style = {}) const;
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
    std::vector<Term> individuals;                       ///< all that its derivation has given to variables
    std::shared_ptr<const std::vector<ClauseUse>> uses;  ///< of its derivation, as in objection_to()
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

/// How a goal stands, for a procedure that has no picture of its own. It is explained from a grounding.
struct ModelView {
  Term goal;  ///< an instance of the query's head; absent if the search stopped while grounding
  std::optional<std::vector<Term>> hypotheses;  ///< without these or cases, the well-founded model is meant
  std::optional<Cases> cases;
};

/// What a procedure has to show for its work.
using Record = std::variant<Trace, ModelView>;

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
  /// The last answer. After a skeptical `no` from derivations, the explanation of the opposite.
  const Proof& proof() const { return proof_; }
  /// The predicate that the work is piling up on, if there is one to name.
  virtual std::string growing() const = 0;
  /// Whether it is going ever deeper without a choice. No table or other order would then be faster.
  virtual bool goes_straight_on() const { return false; }
  /// Whether two answers that differ only in their hypotheses are both worth giving.
  virtual bool tells_derivations_apart() const { return false; }
  /// Whether its results so far might be different over the named individuals alone.
  virtual bool has_needed_open_domain() const { return false; }
  /// Says that an earlier stage has given this answer, for a prover that can then leave out all that it
  /// covers.
  virtual void take_as_given(const Proof& /*proof*/) {}
  virtual Record record(View view, Budget& budget) = 0;

 protected:
  Proof proof_;
};

/// What a plan needs to know about a procedure. Each has one of these, beside its prover.
struct Method {
  Procedure procedure;
  std::unique_ptr<Prover> (*start)(Inquiry&, Budget&);
  /// Why it cannot decide such a query, as a message for the user; empty if it can.
  std::string_view (*objection)(const Inquiry&);
  bool can_pause = true;
  /// It may reach a mistake in the program, such as a division by zero, that no derivation would.
  bool reaches_more = false;
  /// For `:play`: the position after some moves, and whether it can still be won.
  Position (*play)(Inquiry&, const std::vector<uint32_t>& moves, Budget&) = nullptr;
  Verdict (*can_win)(Inquiry&, const std::vector<uint32_t>& moves, Budget&) = nullptr;
};

template <class Kind>
std::unique_ptr<Prover> start_prover(Inquiry& inquiry, Budget& budget) {
  return std::make_unique<Kind>(inquiry, budget);
}

/// The objection of every procedure but the solver.
inline std::string_view objection_of_derivations(const Inquiry& inquiry) {
  if (inquiry.has_costs())
    return "only the procedure `solver` can compare costs; leave out --procedure and --domain";
  return inquiry.program().has_bare_sums()
             ? "only the procedure `solver` can work on sums that have no clauses"
             : "";
}

}  // namespace abduce
