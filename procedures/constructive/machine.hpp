// The constructive procedure: Eshghi and Kowalski's, for individuals and numbers that the program does not
// name.
//
// It has the same two kinds of derivation. Its treatment of variables follows Denecker and De Schreye's
// SLDNFA: a variable is *existential* if an answer may bind it, and *universal* if it belongs to one attack,
// which must fail for all its values. Where `ek` would try each constant, this procedure splits into cases,
// and notes each case in a store of constraints.
//
// The state is H, the hypotheses; Δ, the abduced atoms; W, the attacks that wait for more members of Δ; and
// C, the culprits, which are the hypotheses that have been attacked in order to defeat an attack. Every
// member of C is made to differ from every member of H. That alone keeps H free of conflict, since a
// derivation of k from H would be an attack on `not k` whose culprit is in H. So, unlike in `ek`, tasks may
// be taken in any order. Those that leave no choice go first, which binds variables before any case is split
// on them.
//
// rules.cpp holds the steps, selection.cpp decides which apply, and search.cpp backtracks.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/prolog/builtins.hpp"
#include "procedures/constructive/goal.hpp"
#include "procedures/core/options.hpp"

namespace abduce::constructive {

class Recorder;

/// One round of the search goes no further than this. A later round goes further.
struct Horizon {
  uint32_t depth = UINT32_MAX;
  size_t abduced = SIZE_MAX;
};

enum class Defence {
  admissible,    ///< a hypothesis may help to defend itself
  well_founded,  ///< it may not, so whatever is proved is true in the well-founded model
};

/// What has kept a search from being complete.
struct Shortfall {
  bool depth = false;
  bool abduced = false;
  std::optional<Stopped> floundering;
};

class Machine {
 public:
  enum class Status {
    answer,
    doubtful,  ///< it would be an answer, had one attack not been left undecided
    paused,
    exhausted,
    at_choice,
  };

  Machine(Context& context, Budget& budget, Horizon horizon, Defence defence);
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine();

  // Setting the problem, before the first step.

  /// The term with variables of this machine. `renaming` has a place for each of its own, and is filled in.
  Term adopt(Term pattern, Quantifier kind, std::vector<Term>& renaming, ClauseId named_by = none<ClauseId>);
  /// The clause's body, with variables as `renaming` gives them or else new ones.
  std::vector<Item> body_of(ClauseId clause, Quantifier kind, std::vector<Term>& renaming,
                            const Item& caller);
  Item item_for(const Literal& literal) const;
  Item item_for(LiteralKind kind, Term atom, Relation relation = Relation::equal) const;
  void prove(std::vector<Item> goal);
  void refute(std::vector<Item> attack);
  /// Adds to Δ, and looks at no attack on it.
  void take_as_abduced(Term atom) { state_.abduced.push_back(atom); }
  void record(View view);
  /// Makes these choices first, and never takes them back. With `stop_after`, run() stops at the next choice.
  void follow(std::vector<uint32_t> choices, bool stop_after);

  Status run(uint64_t steps);

  // After an answer.

  Constraining& constraining() { return shared_; }
  const Store& store() const { return state_.store; }
  /// H and Δ together, in the order in which they were assumed. Each hypothesis `not k` is given as k.
  const std::vector<Term>& hypotheses() const { return state_.assumed; }
  /// Why it is doubtful.
  const Stopped& doubt() const { return *state_.doubt; }
  /// The choices that lead to it.
  std::vector<uint32_t> choices() const;

  const Shortfall& shortfall() const { return shortfall_; }
  /// Whether anything so far has rested on there being individuals that the program does not name.
  bool has_needed_open_domain() const { return needs_open_domain_; }
  Recorder& recorder() { return *recorder_; }
  /// At a choice, its moves in words.
  std::vector<std::string> options();

 private:
  struct State {
    Store store;
    std::vector<Task> agenda;    ///< the newest last
    std::vector<Task> deferred;  ///< tasks that have a choice or must wait, until the agenda is empty
    std::vector<Term> assumed;   ///< H and Δ
    std::vector<Term> abduced;   ///< Δ
    std::vector<Term> culprits;  ///< C
    std::vector<std::shared_ptr<const Task>> waiting;  ///< W; the abducible is each one's last literal
    Trace::SetId h = none<Trace::SetId>;
    /// An attack was only spot-checked. A failure from here on is a failure, but a success is no answer.
    std::shared_ptr<const Stopped> doubt;
  };
  struct Fork {
    State state;
    Task task;
    Selection selection;
    Substitution::Mark mark;
    uint32_t taken = 0;
  };
  /// What can be said of a built-in literal as it stands.
  enum class Test { is_true, is_false, linear, waits };

  // search.cpp
  bool step();
  bool choose();
  bool take_next();
  bool backtrack();
  void flounder(const Stopped& cause);

  // selection.cpp
  bool simplify(Task& task);
  Selection select(Task& task);
  Selection select_in_proof(const Task& task);
  Selection select_in_attack(Task& task);
  std::optional<Selection> select_split(const Task& task);
  Selection select_last_resort(Task& task);
  std::optional<Item> implied_range(const Task& attack, const Item& hard);
  Selection select_stuck(const Task& task);
  std::optional<Selection> decided(const Task& task, size_t position);
  size_t ahead_of_recursion(const Task& task, size_t position) const;
  Selection ways_to_prove(const Task& task, size_t position);
  std::vector<ClauseId> clauses_for(const Item& item);
  bool is_too_deep(const Item& item) const;
  std::optional<IntegerSet> projection_of(const Task& attack);

  // shortcuts.cpp
  bool holds_outright(Term atom, uint32_t depth = 0);
  void remember(Task& attack);
  bool repeats_earlier(const Task& attack);
  bool embeds(Term pattern, std::vector<Term>& literals);
  std::vector<Term> as_terms(const std::vector<Item>& items);

  // builtin_tests.cpp
  Test test(Item& item);
  Test test_arithmetic(Item& item);
  Test test_difference(const Item& item);
  Test run_builtin(Item& item);
  Test run_evaluation(Item& item);
  Test run_test(Item& item);
  Test after_fault(const Item& item);
  Stopped floundering_on(const Item& item, ClauseId denial = none<ClauseId>);

  // rules.cpp. Each gets the selected literal l, and the rest of its goal. False is failure.
  bool apply(Task task, const Selection& selection, const Move& move);
  bool ab1(const Item& l, Task rest, size_t position, ClauseId clause);
  bool ab3(const Item& l, Task rest);
  bool reuse(const Item& l, Task rest, Term member);
  bool abduce(const Item& l, Task rest);
  bool co1(const Item& l, const Task& rest, size_t position);
  bool co3(const Item& l, const Task& rest);
  bool wait(const Item& l, Task rest);
  bool deny(const Item& l, const Task& rest);
  bool grant(const Item& l, Task rest);
  bool enumerate(const Item& l, const Task& rest);
  bool spot_check(const Item& l, Task rest);
  bool end(const Task& task, End why);

  // steps.cpp: what the rules have in common
  bool go_on(Task task, ClauseId clause = none<ClauseId>);
  void open(bool attack, const Item& l, const Task& parent);
  void assume(Term atom);
  void meet(const Task& waiting, Term member);
  bool differs_from_all(Term atom, const std::vector<Term>& others);
  bool store(const Item& constraint);
  Item equation(Term left, Term right) const;
  Item all_equations(const Item& first, Task& rest);
  /// Replaces these variables by new ones, in every literal.
  void substitute(std::vector<Item>& items, const std::vector<Term>& variables, Quantifier kind);
  Item opposite_of(Item constraint);
  IntegerSet::Bounds bounds_of(const Item& range);
  Term fresh_for(Term variable, Quantifier kind);
  bool has_universal(Term term) const;
  bool is_among(Term atom, const std::vector<Term>& others);
  bool is_in_list(Term atom, Term list) const;

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Budget& budget_;
  Horizon horizon_;
  Defence defence_;
  Constraining shared_{terms_, budget_};
  Substitution& substitution_ = shared_.substitution;
  Bindings bindings_{terms_, budget_};  ///< for the index and for ground built-ins
  Builtins builtins_{context_, bindings_, budget_};
  Term nil_ = terms_.constant("[]");
  std::unique_ptr<Recorder> recorder_;

  State state_{Store(shared_)};
  std::vector<Fork> forks_;
  bool must_backtrack_ = false;
  std::vector<uint32_t> script_;
  bool stop_after_script_ = false;
  bool is_at_choice_ = false;
  Shortfall shortfall_;
  bool needs_open_domain_ = false;
  std::map<LiteralId, Fault> faults_;  ///< the last of each literal that has had one
  uint32_t individuals_ = 0;           ///< made up for spot checks
};

}  // namespace abduce::constructive
