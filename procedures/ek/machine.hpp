// Eshghi and Kowalski's abductive procedure, as Dung gives it in section 2.1, for first-order programs.
//
// rules.cpp holds the paper's six steps. The other files hold what the paper leaves to the reader:
// selection.cpp picks a literal and checks for loops, control.cpp nests and backtracks, and alternatives.cpp
// has the ways in which one goal can have several successors.
//
// An abductive derivation needs one successor of a goal to succeed, and a consistency derivation needs all of
// them to fail. Either way the successors not yet tried wait in a Fork: on the stack of choices in the first
// case, and in the second on the list of pending goals, which is the paper's F′.
//
// Nothing recurses, and the machine can stop between any two steps.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/ground/grounder.hpp"
#include "engine/prolog/builtins.hpp"
#include "procedures/core/inquiry.hpp"
#include "procedures/ek/assumed_numbers.hpp"
#include "procedures/ek/goal.hpp"
#include "procedures/ek/hypotheses.hpp"
#include "procedures/ek/recorder.hpp"

namespace abduce::ek {

/// Choices made in advance, for `:play`. The machine does not backtrack over them.
struct Script {
  std::vector<uint32_t> moves;
  bool stop_after = true;            ///< at the first choice beyond them; otherwise it searches on
  std::vector<std::string> options;  ///< of the choice that it stopped at
  std::string question;
  size_t played = 0;
};

class Machine {
 public:
  enum class Status { answer, paused, exhausted };

  /// `assumed` is from an earlier machine, which missed_attacks().
  Machine(Inquiry& inquiry, Budget& budget, AssumedNumbers assumed = {});
  /// Starts recording; only before the first step. A script needs it.
  void record(View view, Script* script = nullptr);
  Recorder& recorder() { return *recorder_; }

  /// Takes steps until there is an answer, none is left, or the budget has counted `steps` more.
  Status run(uint64_t steps);
  /// As run(), until the budget's count is `until`. It also stops when the trace is full or the script ends.
  Status run_recorded(uint64_t until);

  Term instance() { return bindings_.variant({inquiry_.head(), 0}); }
  std::vector<Term> hypotheses() const {
    std::vector<Term> atoms = h_.atoms();
    std::erase(atoms, fault_mark_);
    return atoms;
  }
  /// The fault that the answer rests on, if it does. It is then no answer.
  std::optional<Fault> fault() const { return h_.contains(fault_mark_) ? fault_ : std::nullopt; }
  /// Whether H has an abducible with a number that came up after an attack had ranged without it.
  bool missed_attacks() const { return assumed_.came_late(program_.terms, h_.atoms()); }
  const AssumedNumbers& assumed_numbers() const { return assumed_; }
  /// The first branch that a limit or floundering cut. If there is one, exhaustion proves nothing.
  const std::optional<Stopped>& first_cut() const { return first_cut_; }
  std::string growing() const;
  bool goes_straight_on() const;

 private:
  /// What the machine does next.
  enum class Next { select, drop_goal, backtrack, succeed, answer, wait, exhausted };
  enum class ForkId : uint32_t {};
  enum class DerivationId : uint32_t {};

  /// Everything needed to come back to a point of the search.
  struct Snapshot {
    Bindings::Mark bindings;
    uint32_t goals, calls, forks, derivations, choices, hypotheses;
    DerivationId derivation;
    ForkId pending;
    Trace::NodeId node;
  };
  /// Where the values of a ranging variable come from, after those in hand.
  enum class Supply : uint8_t { nowhere, arithmetic, assumed_atoms, no_end };
  /// The successors of a goal that are not yet tried: by clauses, by values, or from a table.
  struct Fork {
    Goal selected;  ///< its `rest` is the paper's l′
    Rule rule;
    Candidates clauses;
    Values values;
    Supply supply = Supply::nowhere;
    ClauseVariable variable{};
    PredicateId complement = none<PredicateId>;  ///< of the abducible that holds the variable
    Grounder* grounder = nullptr;
    Grounder::TableId table{};
    uint32_t next_answer = 0;
    Snapshot at;
  };
  struct Derivation {
    Kind kind;
    Goal opener;  ///< the hypothesis that started it, in the enclosing derivation
    Term atom;
    uint32_t call_floor;  ///< ancestors do not carry into a nested derivation
    uint64_t started;
    uint64_t cuts;  ///< at its start
    Snapshot at;
    std::vector<Hypotheses::Version> returned;
  };
  /// A fork to go on with, or if there is none, a derivation that has run out of ways to succeed.
  struct Choice {
    ForkId fork;
    DerivationId derivation;
  };

  // rules.cpp
  Next ab1();
  Next ab2();
  Next ab3(Term k);
  Next co1();
  Next co2(Term k);
  Next co3(Term k);
  Next co3_else(Term k);
  Next after_derivation(const Derivation& nested);
  Next without_derivation(const Derivation& nested);
  bool can_change_culprit(const Derivation& nested) const;

  // selection.cpp
  Next step();
  bool select();
  bool select_further();
  bool is_safe(const Goal& goal);
  Next call();
  Next checked_call();
  Next builtin();
  Next instantiate();

  // faults.cpp
  Next postpone_fault();
  std::optional<Next> settle_fault(const RangingVariable& chosen);
  void rest_on(const Fault& fault);
  void count_step_past(const Goal& faulty);

  // control.cpp
  void open(Kind kind, Term k);
  bool has_failed_before(Kind kind, Term k) { return h_.is_known_failure(kind, k, budget_.steps()); }
  void assume(Term k);
  void assume_unchecked(Term k);
  Next succeed();
  Next drop_goal();
  Next backtrack();
  Next proceed(Rule rule, GoalId goal);
  Next dead_end(End why);
  Next attack_stands(End why);
  Next attack_stands(ClauseId fact);
  Next defeat(Term k);
  Next cut(End why, const Stopped& cause);
  Next cut_at_depth();
  Snapshot snapshot();
  void release(const Snapshot& at);
  void restore(const Snapshot& at);
  GoalId push_body(const Clause& clause, uint32_t frame, GoalId rest);
  bool in_consistency() const { return derivations_[derivation_].kind == Kind::consistency; }
  const Literal& literal(const Goal& goal) const { return program_.literals[goal.literal]; }

  // collection.cpp
  void collect();
  bool may_skip_loop_check();

  // alternatives.cpp
  Next resolve(Rule rule);
  [[gnu::noinline]] Next resolve_among_many(Rule rule);
  Next resolve_once(Rule rule, ClauseId clause);
  bool resolve_with(ClauseId clause);
  ClauseId matching_fact();
  Next consult_table(Term variant);
  Next range(const RangingVariable& chosen);
  void resupply(Fork& fork);
  Next branch(Fork fork);
  bool has_more(const Fork& fork);
  bool is_waiting(const Fork& fork);
  bool take(Fork& fork, ClauseId& clause);
  void postpone(Fork fork);

  // game.cpp
  Next play(Fork fork);
  Next play_co3(Term k);
  std::optional<uint32_t> scripted_move(std::string question, std::vector<std::string> options);
  bool is_scripted() const {
    return script_ != nullptr && (script_->stop_after || script_->played < script_->moves.size()) &&
           !recorder_->is_muted();
  }

  Inquiry& inquiry_;
  Context& context_ = inquiry_.context;
  Program& program_ = context_.program;
  const Options& options_ = inquiry_.options;
  Budget& budget_;
  Bindings bindings_{program_.terms, budget_};
  Builtins builtins_{context_, bindings_, budget_};
  std::unique_ptr<Recorder> recorder_;
  Script* script_ = nullptr;

  // The state (G, H) or (F, H) of the innermost derivation.
  GoalId goal_ = empty_goal;
  ForkId pending_ = none<ForkId>;
  Hypotheses h_;
  DerivationId derivation_{0};
  Goal selected_{};
  Next next_ = Next::select;

  Goals goals_;
  Ancestors ancestors_;
  IdVector<ForkId, Fork> forks_;
  IdVector<DerivationId, Derivation> derivations_;
  std::vector<Choice> choices_;
  std::optional<Fork> waiting_;  ///< for its table's next answer

  /// Calls that ground finitely share the first. Each other call has its own, so that one endless table
  /// cannot keep the rest from completing.
  std::unordered_map<uint32_t, std::unique_ptr<Grounder>> grounders_;
  AssumedNumbers assumed_;
  /// Stands in H while the branch rests on `fault_`, so that backtracking and pruning treat it as a
  /// hypothesis.
  Term fault_mark_ = program_.terms.constant(program_.terms.symbol("fault", SymbolKind::hidden));
  std::optional<Fault> fault_;
  std::map<LiteralId, Fault> faults_;  ///< the latest of each literal
  uint64_t steps_past_faults_ = 0;
  Bindings::Mark start_;
  size_t next_collection_ = 0;  ///< a number of goals
  size_t forks_seen_ = 0;       ///< at the last loop check
  uint64_t calls_without_fork_ = 0;
  uint64_t cuts_ = 0;
  std::optional<Stopped> first_cut_;
};

}  // namespace abduce::ek
