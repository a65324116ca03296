// The tabled grounder: the part of the ground program that some atoms depend on.
//
// It solves calls top-down with every hypothesis granted. Each call is solved once, up to variants, and a
// clause that needs answers which are not there yet waits for them, so left recursion ends. A body that is
// solved to the end gives a ground rule, and the atoms under its `not` become calls in turn.
//
// Several tables may find the same atom. The first to do so owns it and alone records its rules, which is
// enough since every table finds all the rules of each of its answers. That fails for an `open` predicate,
// whose answers may hold variables, so there only ground calls record rules.
//
// Work is first in, first out: every answer comes after finitely many steps even if there is no end to them.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "engine/ground/faults.hpp"
#include "engine/ground/ground_program.hpp"
#include "engine/ground/ranging.hpp"
#include "engine/prolog/builtins.hpp"
#include "engine/resolution/context.hpp"
#include "engine/terms/bindings.hpp"
#include "engine/terms/term_map.hpp"

namespace abduce {

class Grounder {
 public:
  enum class Mode {
    folded,    ///< facts, and what follows from facts alone, are left out of bodies
    verbatim,  ///< rules keep every literal, and a clause without variables stays even if it cannot fire
    answers,   ///< tables only, and no rules
    numbers,   ///< for demand_numbers(): as `answers`, with every guard tested and a fault taken as failure
  };
  /// The values of a variable that only an optional abducible holds.
  struct Abducibles {
    enum {
      whole_range,            ///< as for any other variable
      constants_and_offered,  ///< what that leaves out is recorded as a Gap
      offered,                ///< from the atoms given to offer() alone
    } values = whole_range;
    std::set<Sort> exceptions;  ///< sorts that get their whole range all the same
  };
  enum class TableId : uint32_t {};
  static constexpr TableId own_call = TableId{UINT32_MAX - 1};
  /// A call with variables has a table, and a ground one only its atom.
  struct Call {
    TableId table = own_call;
    Atom atom = none<Atom>;
    bool operator==(const Call&) const = default;
  };
  /// A call in which a variable of an abducible has not had its whole range.
  struct Gap {
    Call call;
    ClauseVariable variable;
    bool operator==(const Gap&) const = default;
  };

  Grounder(Context& context, Budget& budget, Mode mode) : Grounder(context, budget, mode, Abducibles()) {}
  Grounder(Context& context, Budget& budget, Mode mode, Abducibles abducibles);

  /// Asks for the rules of a ground atom.
  Atom demand(Term atom);
  /// Asks for the instances of a call, whose variables are numbered in order, and for their rules.
  TableId demand_all(Term call);
  /// Asks for the numbers that arithmetic adds to the range of a sort.
  TableId demand_numbers(Sort sort);
  /// Lets variables take their values from this atom of an abducible's complement. False if it did before.
  bool offer(Term atom);
  /// Lets a recursive call find all its answers before other predicates take them up, so that fewer bodies
  /// have to wait. It changes the order of answers, and is only for a grounding that must end to be of use.
  void finish_recursions_first() { finishes_recursions_ = true; }
  /// Works for about `steps` steps, and tells whether all is done. Throws Stopped and Error.
  bool run(uint64_t steps = UINT64_MAX);

  bool is_complete() const {
    return urgent_.empty() && after_recursion_.empty() && guarded_.empty() && relaxed_.empty() && !broken_;
  }

  /// The instances found so far. Those of an open predicate may hold variables.
  const std::vector<Term>& answers(TableId table) const { return tables_[table].answers; }
  /// The fault that an answer rests on, or none.
  FaultId fault_of(TableId table, uint32_t answer) const;
  /// After Faults::trace_effects(): a fault that the call depends on, or none.
  FaultId fault_under(Call call) const;
  Faults& faults() { return faults_; }
  const GroundProgram& program() const { return ground_; }
  /// Adds a rule that no clause of the program stands behind, for atoms that are grounded already.
  void add_rule(Atom head, std::span<const GroundLiteral> body) {
    ground_.add_rule(head, body, none<ClauseId>);
  }
  /// The atom's number, or none if it has not come up.
  Atom find(Term atom) const { return atoms_.get(atom); }
  /// False for an atom that only came up in a body that failed. It has no rules here, whatever the program
  /// says.
  bool is_grounded(Atom atom) const { return states_[atom].owner != none<TableId>; }
  /// The predicate with the most calls and answers: the suspect when grounding does not end.
  std::string largest_predicate() const;

  const std::vector<Gap>& gaps() const { return gaps_; }
  /// The call that records the rules of a grounded atom.
  TableId owner(Atom atom) const { return states_[atom].owner; }
  /// One call has had to wait for another.
  struct Wait {
    Call caller;
    Call callee;
    bool is_guard;
  };
  uint32_t wait_count() const { return waiters_.size(); }
  Wait wait(uint32_t number) const {
    const Waiter& waiter = waiters_[WaiterId{number}];
    return {waiter.call, waiter.source, !waiter.pattern};
  }

 private:
  enum class WaiterId : uint32_t {};

  struct AtomState {
    TableId owner = none<TableId>;  ///< or `own_call`
    WaiterId waiters = none<WaiterId>;
    bool demanded = false;
    bool possible = false;  ///< derivable with every hypothesis granted
    bool certain = false;   ///< derivable with none
    bool faulty = false;    ///< would be possible if some fault held
  };
  struct Table {
    Term call;  ///< absent if the answers are the numbers of `sort`, or offered atoms
    bool records = false;
    Sort sort = none<Sort>;
    std::vector<Term> answers;
    WaiterId idle = none<WaiterId>;  ///< those who have seen every answer
  };
  /// The literals of a body that are done: all before `first`, and those with a bit in `later`.
  struct Progress {
    uint32_t first = 0;
    FaultId fault = none<FaultId>;  ///< that one of them met
    uint64_t later = 0;
    bool has(uint32_t position) const;
    Progress with(uint32_t position) const;
  };
  /// A clause that waits for a ground atom, or for the answers of a table.
  struct Waiter {
    Progress progress;  ///< once it goes on
    Call call;
    ClauseId clause;
    Term pattern;        ///< the part of the clause that an answer must match; absent for a guard
    uint32_t values;     ///< where the values of the clause's variables start in `saved_`
    uint32_t variables;  ///< in those values
    Call source;
    uint32_t seen = 0;
    WaiterId next = none<WaiterId>;
  };
  struct Task {
    Call call;  ///< to expand, unless there is a waiter to resume
    WaiterId waiter = none<WaiterId>;
  };
  /// A literal with further solutions: matching facts, or values for a variable.
  struct Alternative {
    Bindings::Mark mark;
    Progress progress;  ///< once a solution is taken
    Term atom;
    Candidates facts;
    Values values;
    const Literal* builtin = nullptr;  ///< that has the values
  };

  // grounder.cpp: calls, tables and rules
  void work(uint64_t steps);
  bool reads_a_recursion(const Waiter& waiter) const;
  Atom atom_of(Term term);
  void schedule(Atom atom, std::deque<Task>& queue);
  void expand(Call call);
  void start_clause(ClauseId clause);
  void resume(WaiterId id);
  void resume_at_atom(WaiterId id);
  WaiterId suspend(Call source, Term pattern, Progress progress);
  void await_table(TableId table, Term pattern, Progress progress);
  void finish_body();
  void finish_faulty_body(FaultId cause);
  bool collect_body();
  bool claims(Atom head);
  void add_answer(TableId table, Term answer);
  void add_own_answer(Atom head, TableId earlier_owner);
  void make_possible(Atom atom);
  void wake(WaiterId& list);
  bool is_verbatim(ClauseId clause) const;
  bool is_settled() const;

  // grounder_copying.cpp: clauses that are ground already
  bool is_copied(PredicateId predicate) const;
  void copy_clause(ClauseId id);
  bool copy_sum();

  // grounder_join.cpp: solving one body
  void join(Progress progress);
  bool advance(Progress& progress);
  bool backtrack(Progress& progress);
  uint32_t select(Progress& progress);
  uint32_t most_bound(uint32_t leftmost, Progress progress);
  bool solve(const Literal& literal, Progress& progress);
  bool solve_builtin(const Literal& literal, Progress& progress);
  bool go_past(const Fault& fault, Progress& progress);
  bool solve_guard(const Literal& literal, Progress& progress);
  bool passes_guard(Atom atom, Progress& progress);
  void meet_fault(Atom atom, Progress& progress) const;
  bool is_fact(const Literal& literal);
  bool lacks_inputs(const Literal& literal);
  bool binds_better(const Literal& call, const Literal& other) const;
  const Literal& literal_at(uint32_t position) const { return program_.literals[clause_.literal(position)]; }
  Value value_of(const Literal& literal) const { return {literal.atom, frame_}; }

  // grounder_ranging.cpp: variables that nothing binds
  void expand_numbers(TableId table);
  void add_numbers();
  TableId offered(Term atom, uint32_t given);
  TableId offered_for(const Literal& abducible);
  bool range_unbound(Progress progress);
  bool range_for_call(const Literal& call, Progress progress);
  void range(const RangingVariable& chosen, Progress progress);
  void try_values(uint32_t cell, const std::vector<Term>& values, Progress progress);
  bool collects_numbers() const {
    return mode_ == Mode::numbers && call_.table != own_call && !tables_[call_.table].call;
  }
  bool records_rules() const { return mode_ == Mode::folded || mode_ == Mode::verbatim; }

  Context& context_;
  Program& program_ = context_.program;
  Budget& budget_;
  Mode mode_;
  Abducibles abducibles_;
  Bindings bindings_{program_.terms, budget_};
  Builtins builtins_{context_, bindings_, budget_};

  GroundProgram ground_;
  IdArray<Atom, AtomState> states_;
  TermMap<Atom, none<Atom>> atoms_;
  IdVector<TableId, Table> tables_;
  TermMap<TableId, none<TableId>> table_of_;
  IdTable answered_;  ///< the answers that tables have, but for the atoms that they own
  IdArray<WaiterId, Waiter> waiters_;
  WaiterId spent_ = none<WaiterId>;  ///< a list of those whose places are free
  Array<Term> saved_;

  std::map<Sort, TableId> numbers_;
  /// The offered atoms, by a pattern that has only the arguments that some call gives.
  std::map<Term, TableId> offered_;
  std::map<PredicateId, std::set<uint32_t>> offered_by_;  ///< those arguments, with a bit for each
  std::vector<Gap> gaps_;
  Faults faults_;
  std::map<std::pair<TableId, Term>, FaultId> faulty_instances_;  ///< of ground calls under `own_call`
  std::map<std::pair<TableId, uint32_t>, FaultId> faulty_answers_;
  uint64_t steps_past_faults_ = 0;

  std::deque<Task> urgent_;           ///< what some body is waiting for
  std::deque<Task> after_recursion_;  ///< bodies that go on once a recursion is finished
  std::deque<Task> guarded_;          ///< bodies that go on once the atom under their `not` is solved
  std::deque<Task> relaxed_;          ///< atoms that rules mention

  bool finishes_recursions_ = false;
  std::optional<Stopped> broken_;  ///< what stopped a task halfway, after which no table can be completed

  // The body being solved.
  Call call_;
  ClauseId clause_id_{};
  Clause clause_{};
  uint32_t frame_ = 0;
  std::vector<Alternative> alternatives_;
  std::vector<GroundLiteral> body_;
  Renaming renaming_;
  // Atoms that the next body is likely to have, which spares looking them up.
  std::array<Term, 8> last_atoms_;
  Term last_answer_;
};

}  // namespace abduce
