// Prolog's own search: depth first, from left to right, with negation as failure. It has no side effects and
// no cut.
//
// control.cpp runs goals and clauses, natives.cpp has the built-ins that take terms apart or make them,
// waiting.cpp has constraints, and tables.cpp has `:- table`. The other built-ins are in
// engine/program/builtin_table.cpp, or are written in Prolog, in parser/prolog/library_text.cpp.
#pragma once

#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/prolog/evaluation.hpp"
#include "engine/resolution/plain_builtins.hpp"

namespace abduce::prolog {

class Interpreter {
 public:
  Interpreter(Context& context, const Literal& literal, Term inputs, Budget& budget);

  /// The next instance of the goal that holds, or no term. Throws Fault, Stopped and Error.
  Term next();
  bool has_choices() const { return !choices_.empty(); }

  /// A built-in that needs the interpreter's own state.
  struct Native {
    std::string_view name;  ///< see Terms::is_listed_as()
    uint32_t arity;
    bool (Interpreter::*run)(Value goal);
    bool only_tests = false;  ///< it binds nothing
  };
  /// Null if there is none.
  static const Native* find_native(const Terms& terms, Functor functor);

 private:
  static constexpr uint32_t no_goal = UINT32_MAX;

  /// Goals form a list, which shares its tail with the lists of the choices.
  struct Goal {
    enum Kind : uint8_t {
      term,
      library_term,  ///< for which the library's predicates come before the program's
      literal,       ///< `number` is its id
      commit,        ///< drops the choices from `number` on
      soft_commit,   ///< drops just that choice
      collect,       ///< adds the value to the newest bag, whose choice is `number`, and fails
      answer,        ///< adds the value to the newest table that is being filled, and fails
      fail,
    };
    Kind kind;
    Value value;
    uint32_t number = 0;
    uint32_t rest = no_goal;
    uint32_t depth = 0;
  };

  struct Table {
    enum { fresh, running, partial, complete } state = fresh;
    std::vector<Term> answers;
    std::set<Term> known;
    uint32_t position = 0;    ///< while it is running, among those that are
    Table* leader = nullptr;  ///< of a partial one: the table that it depends on
    uint64_t round = 0;       ///< in which a partial one was filled
  };
  struct Filling {
    Table* table;
    size_t choice;
    size_t first_partial;
    uint32_t leader;  ///< the position of the oldest running table that it depends on
    uint64_t answers_before;
    bool is_read = false;  ///< while it is incomplete
  };

  struct Choice {
    enum Kind : uint8_t { branch, otherwise, dropped, clauses, library, values, bag, filled, answers };
    Kind kind;
    Value goal;
    Goal::Kind goal_kind = Goal::term;
    Candidates candidates;
    const std::vector<Sentence>* sentences = nullptr;
    Table* table = nullptr;
    size_t next = 0;
    Values range;
    Term negated;  ///< the ground atom whose failure is being tried, if it may depend on its own
    // The state to return to.
    Bindings::Mark mark;
    uint32_t current = no_goal;
    uint32_t depth = 0;
    size_t goal_count = 0;
    size_t waiting_count = 0;
    size_t woken_count = 0;
  };
  /// A constraint that lacks values.
  struct Waiting {
    Literal literal;
    uint32_t frame;
    std::vector<uint32_t> cells;  ///< of its unbound variables
    bool is_woken = false;        ///< it has been decided, or waits again in a later entry
  };

  /// What a functor stands for as a goal.
  struct Meaning {
    const Native* native = nullptr;
    const std::vector<Sentence>* library = nullptr;
    PredicateId predicate = none<PredicateId>;  ///< if the program defines it
  };

  // control.cpp
  bool run(const Goal& goal);
  bool run_literal(const Literal& literal, uint32_t frame);
  bool run_term(Value goal, Goal::Kind kind);
  bool run_builtin(const Builtin& row, Value goal);
  bool run_comparison_of_terms(const Builtin& row, Value goal);
  bool run_ready(const Literal& literal, uint32_t frame);
  void throw_any_fault();
  bool run_undefined(Value goal);
  bool run_conjunction(Value goal);
  bool run_disjunction(Value goal);
  bool run_if_then(Value goal);
  bool run_negation(Value goal);
  bool run_findall(Value goal);
  bool run_call(Value goal);
  void run_arrow(Value arrow, Value otherwise);
  void run_conditional(Value condition, Goal then, Value otherwise, Goal::Kind kind,
                       Goal::Kind commit = Goal::commit);
  bool call(PredicateId predicate, Value goal);
  bool resolve(PredicateId predicate, Value goal);
  bool backtrack();
  bool retry(Choice& choice);
  bool enter(ClauseId clause, Value goal);
  void push(Goal goal);
  void offer(Choice choice);
  void drop_choices(size_t first);
  const Meaning& meaning(Functor functor);

  // natives.cpp
  bool run_bound(Value goal);
  bool run_var(Value goal);
  bool run_is_list(Value goal);
  bool run_ground(Value goal);
  bool run_variant(Value goal);
  bool run_compare(Value goal);
  bool run_copy_term(Value goal);
  bool run_term_variables(Value goal);
  bool run_univ(Value goal);
  bool run_sort(Value goal);
  bool run_codes(Value goal);
  bool run_make(Value goal);
  bool run_error(Value goal);
  Term number_in(std::string_view text);
  std::strong_ordering compare(Value a, Value b);
  std::vector<Value> elements(Value list);
  Value structure(Functor functor, std::span<const Value> arguments);
  Value list_of(std::span<const Value> values);
  Value argument(Value goal, uint32_t position) const { return bindings_.argument(goal, position); }
  [[noreturn]] void fail_with(Value culprit, std::string_view why);
  [[noreturn]] void refuse(const std::string& why) const;

  // waiting.cpp
  Literal as_assignment(const Literal& constraint, uint32_t frame);
  bool post(const Literal& given, uint32_t frame);
  bool run_dif(Value goal);
  bool run_label(Value goal);
  bool try_values(Value subject);
  bool wake();
  std::vector<uint32_t> unbound_cells(Value value);
  void require_no_open_input(Value value);
  void require_final(Value value);
  void require_none_waiting(size_t first);
  [[noreturn]] void flounder(std::string_view why) const;

  // tables.cpp
  bool call_tabled(Value goal);
  bool fill(Table& table, Value goal);
  bool end_round(Value goal);
  bool read(Table& table, Value goal);
  void add_answer(Value goal);

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Literal literal_;
  Budget& budget_;
  Bindings bindings_{terms_, budget_};
  PlainBuiltins builtins_{context_, bindings_, budget_};
  Value goal_;
  std::vector<Value> open_inputs_;  ///< the variables in the inputs
  bool has_started_ = false;

  std::vector<Goal> goals_;
  uint32_t current_ = no_goal;
  uint32_t depth_ = 0;
  Goal::Kind kind_ = Goal::term;  ///< of the term that is running, which its parts inherit
  std::vector<Waiting> waiting_;
  std::vector<size_t> woken_;  ///< places in `waiting_`, to be undone on backtracking
  std::vector<Choice> choices_;
  std::vector<std::vector<Term>> bags_;
  std::set<Term> negated_;  ///< those of the choices
  std::unordered_map<Functor, Meaning> meanings_;

  std::map<Term, Table> tables_;
  std::vector<Filling> fillings_;
  std::vector<Table*> partial_;
  uint64_t answer_count_ = 0;
  uint64_t round_ = 0;
};

}  // namespace abduce::prolog
