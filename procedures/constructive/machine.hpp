// The constructive procedure: Eshghi and Kowalski's, for individuals and numbers that the program does not
// name.
//
// It has the same two kinds of derivation. Its treatment of variables follows Denecker and De Schreye's
// SLDNFA: a variable is *existential* if an answer may bind it, and *universal* if it belongs to one attack,
// which must fail for all its values. Where `ek` would try each constant, this procedure splits into cases,
// and notes each case in a store of constraints.
//
// The state is H, the hypotheses; Δ, the abduced atoms; W, the attacks that wait for more members of those;
// and C, the culprits, which are the hypotheses that have been attacked in order to defeat an attack. Every
// member of C is made to differ from every member of H. That alone keeps H free of conflict, since a
// derivation of k from H would be an attack on `not k` whose culprit is in H. So, unlike in `ek`, tasks may
// be taken in any order. Those that leave no choice go first, which binds variables before any case is split
// on them.
//
// All the state is on one trail. Which moves a task has depends only on the choices that led to it, so a
// second machine can follow those choices in order to draw them.
//
// rules.cpp holds the steps, selection.cpp and attacks.cpp decide which apply, and search.cpp backtracks.
#pragma once

#include "engine/constraints/atom_index.hpp"
#include "procedures/constructive/builtin_tests.hpp"
#include "procedures/core/instance_check.hpp"
#include "procedures/core/options.hpp"

namespace abduce {
class Region;
struct Labeling;
}  // namespace abduce

namespace abduce::constructive {

/// One round of the search goes no further than this. A later round goes further. What a round does before it
/// has left any choice open is not counted, since every derivation must do that.
struct Horizon {
  uint32_t depth = UINT32_MAX;
  size_t abduced = SIZE_MAX;
  size_t alike = SIZE_MAX;  ///< of the abduced atoms, those that unify with an earlier one
  /// An attack that is too deep lets the older tasks go first, since one of them may fail for good.
  bool is_patient = false;
};

/// What has kept a search from being complete.
struct Shortfall {
  uint32_t depth = 0;  ///< of the deepest goal that was given up, if any
  bool abduced = false;
  std::optional<Stopped> floundering;

  bool is_at_horizon() const { return depth > 0 || abduced; }
};

/// What an answer rests on, besides the hypotheses and individuals that it lists.
struct Unlisted {
  bool individuals = false;  ///< that a proof by cases needs, and that no variable has been given
  bool hypotheses = false;   ///< that decide an even loop, one way or the other

  bool operator==(const Unlisted&) const = default;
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

  Literals& literals() { return literals_; }
  void prove(Items goal);
  /// `why` is the first sentence of its derivation.
  void refute(Items attack, std::string_view why, ClauseId denial = none<ClauseId>);
  /// Says that the goal holds the body of this clause.
  void note_use(ClauseUse use) { uses_.push(std::move(use)); }
  /// Adds to Δ, and looks at no attack on it.
  void take_as_abduced(Term atom) { assumed_.add(atom); }
  /// Has comparisons wait for these variables. It keeps the reference.
  void expect(Fractions& fractions) { test_.fractions = &fractions; }
  void record(View view);
  /// Makes these choices first, and never takes them back. With `stop_after`, run() stops at the next choice.
  void follow(std::vector<uint32_t> choices, bool stop_after);

  Status run(uint64_t steps);

  // After an answer.

  Trail& trail() { return trail_; }
  Substitution& substitution() { return substitution_; }
  Store& store() { return store_; }
  /// H and Δ together, in the order in which they were assumed. Each hypothesis `not k` is given as k.
  const AtomIndex& hypotheses() const { return assumed_; }
  /// The clauses of all its abductive derivations, each before those that prove its body.
  const TrailedStack<ClauseUse>& uses() const { return uses_; }
  Unlisted unlisted() const { return *unlisted_; }
  /// Why it is doubtful.
  const Stopped& doubt() const { return **doubt_; }
  /// The choices that lead to it.
  std::vector<uint32_t> choices() const;

  const Shortfall& shortfall() const { return shortfall_; }
  /// How many abduced atoms it has come to allow.
  size_t most_abduced() const { return horizon_.abduced; }
  uint64_t backtracks() const { return backtracks_; }
  /// Whether anything so far has rested on there being individuals that the program does not name.
  bool has_needed_open_domain() const { return needs_open_domain_; }
  Recorder& recorder() { return *recorder_; }
  /// At a choice, its moves in words.
  std::vector<std::string> options();

 private:
  struct Fork {
    Task task;
    Selection selection;
    Trail::Mark mark;
    uint32_t variables;
    bool is_below_open_choice;
    uint32_t taken = 0;

    bool has_more() const { return taken + 1 < selection.moves.size(); }
  };

  /// Some literals from the far end of a goal.
  struct Tail {
    Items items;
    uint32_t next;
  };

  // search.cpp
  bool step();
  void defer(Task task);
  void strike_deferred(uint32_t before);
  bool choose();
  bool take_next();
  bool backtrack();
  bool has_open_choice() const;
  void stop_waiving();
  void flounder(const Stopped& cause);

  // steps.cpp: what the rules have in common
  bool go_on(Task task, ClauseId clause = none<ClauseId>);
  bool take_in_tail(Task& task);
  void open(bool attack, Items goal, Term subject, const Task& parent);
  void assume(Term atom);
  void wait_for(const Item& l, Task rest);
  void meet(const Task& waiting, Term member);
  bool differs_from_all(Term atom, const AtomIndex& others);
  bool is_among(Term atom, const AtomIndex& others);
  std::vector<uint32_t> members_like(Term atom);
  bool store(const Item& constraint);
  bool keep_up();
  bool is_store_refuted();
  bool has_solution();

  // selection.cpp
  bool simplify(Task& task);
  Selection select(Task& task);
  std::optional<Selection> tested(Task& task, size_t position);
  std::optional<Selection> decided(Task& task, size_t position);
  bool awaits_sum(const Task& task, size_t position);
  Selection select_in_proof(Task& task);
  Selection select_evaluation(Task& task, size_t position);
  bool is_early(const Task& task, size_t position);
  size_t ahead_of_recursion(const Task& task, size_t position);
  Selection ways_to_prove(Task& task, size_t position);
  std::vector<ClauseId> clauses_for(const Item& item);
  bool passes_guards(ClauseId clause, const Item& call);
  bool is_too_deep(const Item& item, bool in_attack) const;

  // attacks.cpp
  Selection select_in_attack(Task& task);
  size_t first_to_unfold(const Task& task);
  size_t next_recursive_atom(const Task& task) const;
  std::optional<Selection> test_constraints(Task& task);
  bool put_in_fraction(Task& task, size_t position);
  std::optional<Selection> select_supposition(const Task& task);
  std::optional<Selection> select_split(const Task& task);
  Region region_of(const Task& task);
  Selection select_last_resort(Task& task);
  std::optional<std::vector<Items>> projection_of(const Items& items, Quantifier hidden,
                                                  const Items& around = {});
  std::optional<Selection> select_range(const Task& task, const Region& region, uint64_t most_values);

  // labeling.cpp
  std::optional<Selection> select_label(Task& task, size_t position);
  Selection values_of(Term variable, const Labeling& how, size_t position);
  std::optional<Selection> select_bound(const Task& task);
  std::optional<Selection> select_few_values(const Task& task);
  Selection select_stuck(const Task& task);
  bool labels_objective(const Item& item);
  Term objective_options();
  bool aim(const Item& l, Task rest, size_t position);
  bool label(const Item& constraint, bool holds, Task task, size_t position);

  // loops.cpp
  bool is_own_ancestor(const Item& item, bool is_resolved);
  bool is_in_list(Term atom, Term list) const;
  size_t contradiction_in(const Task& attack);
  size_t contradicted_hypothesis(const Task& attack, const std::function<bool(Features)>& is_decided);
  size_t contradiction_on_even_loop(const Task& attack);
  void note_unfolding(Task& attack, const Item& atom);
  std::vector<Term> all_that_holds_in(const Task& attack);
  void remember(Task& attack);
  bool has_own_variables(Term literal);
  bool repeats_earlier(const Task& attack);
  bool embeds(Term pattern, std::vector<Term>& literals);

  // rules.cpp. Each gets the selected literal l, and the rest of its goal. False is failure.
  bool apply(Task task, const Selection& selection, const Move& move);
  bool make(const Move& move, const Selection& selection, Task task);
  bool ab1(const Item& l, Task rest, size_t position, ClauseId clause);
  bool ab3(const Item& l, Task rest);
  bool reuse(const Item& l, Task rest, Term member);
  bool abduce(const Item& l, Task rest);
  bool co1(const Item& l, const Task& rest, size_t position);
  bool co3(const Item& l, const Task& rest);
  bool wait(const Item& l, Task rest);
  bool deny(const Items& constraints, const Task& rest);
  bool grant(const Items& constraints, Task rest);
  bool suppose(const Item& supposed, bool holds, Task task, size_t position);
  bool enumerate(const Item& range, const Task& task);
  bool project(const std::vector<Items>& cases, Task attack);
  bool spot_check(const Item& l, Task rest);
  bool end(const Task& task, End why);

  // cases.cpp. Its rules get the negation l in the same way.
  bool reduce(Items& parts);
  std::optional<Selection> select_case(Task& task);
  std::optional<Selection> select_part(const Task& task, size_t position);
  bool may_unfold(const Item& atom) const;
  size_t open_abducible(const Items& parts) const;
  Items negations_of(std::vector<Items> bodies, const Item& origin, const Task& rest);
  bool by_cases(const Item& l, Task rest, size_t position);
  bool unfold_part(const Item& l, Task rest, size_t position, size_t part);
  bool split_part(const Item& l, Task rest, size_t position, size_t part);
  bool split_on(const Item& opposite, const Items& if_true, Task rest, size_t position);
  bool define_part(const Item& l, Task rest, size_t position, size_t part);
  bool meet_part(const Item& l, Task rest, size_t position, size_t part);
  void sample(const Task& attack, size_t position);
  bool witness(Task task, size_t position, size_t part);

  Context& context_;
  Program& program_ = context_.program;
  Terms& terms_ = program_.terms;
  Budget& budget_;
  Horizon horizon_;
  Defence defence_;
  Trail trail_;
  Substitution substitution_{trail_, terms_, budget_};
  Store store_{context_, trail_, substitution_, budget_};
  Literals literals_{context_, trail_, substitution_, store_, defence_};
  BuiltinTests test_{context_, substitution_, store_, literals_, budget_};
  Bindings bindings_{terms_, budget_};  ///< for the index of clauses
  Term nil_ = terms_.constant("[]");
  std::unique_ptr<Recorder> recorder_;

  // The state of a derivation.
  AtomIndex assumed_{trail_, terms_};   ///< H and Δ
  AtomIndex culprits_{trail_, terms_};  ///< C
  TrailedStack<Task> waiting_{trail_};  ///< W; what each waits for is its last literal
  AtomIndex awaited_{trail_, terms_};   ///< those literals
  Trailed<size_t> abduced_{trail_};     ///< the size of Δ
  Trailed<size_t> alike_{trail_};
  AtomIndex calls_{trail_, terms_};  ///< those that the loop check may meet again
  TrailedStack<ClauseUse> uses_{trail_};
  Trailed<Trace::SetId> h_{trail_, none<Trace::SetId>};
  Trailed<Unlisted> unlisted_{trail_};
  /// An attack was only spot-checked. A failure from here on is a failure, but a success is no answer.
  Trailed<std::shared_ptr<const Stopped>> doubt_{trail_};

  // Its tasks.
  std::vector<Task> agenda_;  ///< the newest last; it is empty at each choice, and so needs no trail
  TrailedStack<Task> deferred_{trail_};           ///< those that have a choice or must wait, counted from 1
  TrailedTable<uint32_t> next_deferred_{trail_};  ///< a list of those still to do, which starts at place 0
  Trailed<uint32_t> last_deferred_{trail_};
  TrailedStack<Tail> tails_{trail_};

  // The search.
  std::vector<Fork> forks_;
  bool must_backtrack_ = false;
  uint64_t backtracks_ = 0;
  std::optional<std::vector<uint32_t>> script_;
  bool stop_after_script_ = false;
  bool is_at_choice_ = false;
  Trailed<uint64_t> waived_{trail_};   ///< the distance that was reached before any choice was left open
  uint64_t most_waived_ = UINT64_MAX;  ///< it stops growing once a later round has something to make up for
  int64_t credit_ = 20'000;       ///< the effort that may go into looking for contradictions in the store
  uint64_t refuting_effort_ = 0;  ///< if such a search has caused the last failure, what it took
  Shortfall shortfall_;
  bool needs_open_domain_ = false;
  uint32_t individuals_ = 0;  ///< made up for spot checks
};

}  // namespace abduce::constructive
