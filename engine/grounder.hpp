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

#include <deque>
#include <string>
#include <vector>

#include "engine/bindings.hpp"
#include "engine/builtins.hpp"
#include "engine/context.hpp"
#include "engine/ground_program.hpp"
#include "engine/term_map.hpp"

namespace abduce {

class Grounder {
 public:
  enum class Mode {
    folded,    ///< facts, and what follows from facts alone, are left out of bodies
    verbatim,  ///< rules keep every literal, and a clause without variables stays even if it cannot fire
    answers,   ///< tables only, and no rules
  };
  enum class TableId : uint32_t {};

  Grounder(Context& context, Budget& budget, Mode mode);

  /// Asks for the rules of a ground atom.
  Atom demand(Term atom);
  /// Asks for the instances of a call, whose variables are numbered in order, and for their rules.
  TableId demand_all(Term call);
  /// Works for about `steps` steps, and tells whether all is done. Throws Stopped and Error.
  bool run(uint64_t steps = UINT64_MAX);

  bool is_complete() const { return urgent_.empty() && guarded_.empty() && relaxed_.empty() && !broken_; }

  /// The instances found so far. Those of an open predicate may hold variables.
  const std::vector<Term>& answers(TableId table) const { return tables_[table].answers; }
  const GroundProgram& program() const { return ground_; }
  /// The atom's number, or none if it has not come up.
  Atom find(Term atom) const { return atoms_.get(atom); }
  /// False for an atom that only came up in a body that failed. It has no rules here, whatever the program
  /// says.
  bool is_grounded(Atom atom) const { return states_[atom].owner != none<TableId>; }
  /// The predicate with the most calls and answers: the suspect when grounding does not end.
  std::string largest_predicate() const;

 private:
  enum class WaiterId : uint32_t {};
  static constexpr TableId own_call = TableId{UINT32_MAX - 1};

  struct AtomState {
    TableId owner = none<TableId>;  ///< or `own_call`
    WaiterId waiters = none<WaiterId>;
    bool demanded = false;
    bool possible = false;  ///< derivable with every hypothesis granted
    bool certain = false;   ///< derivable with none
  };
  struct Table {
    Term call;
    bool records;
    std::vector<Term> answers;
    WaiterId idle = none<WaiterId>;  ///< those who have seen every answer
  };
  /// A call with variables has a table, and a ground one only its atom.
  struct Call {
    TableId table = own_call;
    Atom atom = none<Atom>;
  };
  /// The literals of a body that are done: all before `first`, and those with a bit in `later`.
  struct Progress {
    uint32_t first = 0;
    uint64_t later = 0;
    bool has(uint32_t position) const;
    Progress with(uint32_t position) const;
  };
  /// A clause that waits, at one literal, for a ground atom or for the answers of a table.
  struct Waiter {
    Call call;
    ClauseId clause;
    uint32_t position;
    Progress progress;
    uint32_t values;     ///< where the values of the clause's variables start in `saved_`
    uint32_t variables;  ///< in those values
    TableId source = none<TableId>;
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
  };

  // grounder.cpp: calls, tables and rules
  void work(uint64_t steps);
  Atom atom_of(Term term);
  void schedule(Atom atom, std::deque<Task>& queue);
  void expand(Call call);
  void resume(WaiterId id);
  WaiterId suspend(uint32_t position, Progress progress);
  void await_table(uint32_t position, Progress progress);
  void finish_body();
  bool collect_body();
  bool claims(Atom head);
  void add_answer(TableId table, Term answer);
  void make_possible(Atom atom);
  void wake(WaiterId& list);
  bool is_verbatim(ClauseId clause) const;
  bool is_settled() const;

  // grounder_join.cpp: solving one body
  void join(Progress progress);
  bool advance(Progress& progress);
  bool backtrack(Progress& progress);
  uint32_t select(Progress& progress);
  uint32_t most_bound(uint32_t leftmost, Progress progress);
  bool solve(uint32_t position, Progress progress);
  bool solve_guard(uint32_t position, Progress progress);
  bool is_fact(const Literal& literal);
  bool lacks_inputs(const Literal& literal);
  bool range_unbound(Progress progress);
  void range(Value part, Progress progress);
  const Literal& literal_at(uint32_t position) const { return program_.literals[clause_.literal(position)]; }
  Value value_of(const Literal& literal) const { return {literal.atom, frame_}; }

  Context& context_;
  Program& program_ = context_.program;
  Budget& budget_;
  Mode mode_;
  Bindings bindings_{program_.terms, budget_};
  Builtins builtins_{context_, bindings_, budget_};

  GroundProgram ground_;
  IdVector<Atom, AtomState> states_;
  TermMap<Atom, none<Atom>> atoms_;
  IdVector<TableId, Table> tables_;
  TermMap<TableId, none<TableId>> table_of_;
  IdTable answered_;  ///< into `answer_log_`
  std::vector<std::pair<TableId, Term>> answer_log_;
  IdVector<WaiterId, Waiter> waiters_;
  std::vector<Term> saved_;

  std::deque<Task> urgent_;   ///< what some body is waiting for
  std::deque<Task> guarded_;  ///< bodies that go on once the atom under their `not` is solved
  std::deque<Task> relaxed_;  ///< atoms that rules mention

  std::optional<Stopped> broken_;  ///< what stopped a task halfway, after which no table can be completed

  // The body being solved.
  Call call_;
  ClauseId clause_id_{};
  Clause clause_{};
  uint32_t frame_ = 0;
  std::vector<Alternative> alternatives_;
  std::vector<GroundLiteral> body_;
  Renaming renaming_;
};

}  // namespace abduce
