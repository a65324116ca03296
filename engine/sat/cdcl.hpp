// A small SAT solver that learns from conflicts.
//
// CaDiCaL has more ways to simplify a problem, and sat.hpp calls it in for a very long search. This one does
// what CaDiCaL cannot: it has sums and loops as constraints of their own, lists models without a clause for
// each, and costs next to nothing to start.
//
// cdcl.cpp adds constraints and propagates them, conflicts.cpp learns and forgets clauses, and decisions.cpp
// has the search.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include <cassert>
#include "engine/base/array.hpp"
#include "engine/sat/exchange.hpp"
#include "engine/sat/lit.hpp"
#include "engine/sat/loops.hpp"
#include "engine/sat/variable_order.hpp"

namespace abduce {

class Cdcl : PackedLiterals {
 public:
  enum class Result { satisfiable, unsatisfiable, undecided };
  /// Is asked now and then whether to give up. It may throw.
  using Interrupt = std::function<bool()>;

  Cdcl();

  /// Variables count from 1, which is the constant `true`.
  void declare(int variables) {
    if (static_cast<size_t>(variables) >= states_.size()) make_room(variables + 1);
  }
  void add(std::span<const Lit> clause);
  /// The weights of the true literals reach the bound. Weights are above 0, and no variable occurs twice.
  void add_sum(std::span<const Weighted> inputs, int64_t bound);
  /// No model will have an unfounded set of these nodes. It may be called once.
  void forbid(Loops loops) {
    backtrack(0);
    loops_ = std::move(loops);
  }
  bool has_only_clauses() const { return sums_.empty() && loops_.empty(); }
  /// Every decision on the variable will make this literal true.
  void prefer(Lit literal) {
    backtrack(0);
    preferred_[variable(code(literal))] = sign(code(literal));
  }
  /// Only the next one will.
  void suggest(Lit literal) {
    backtrack(0);
    saved_[variable(code(literal))] = sign(code(literal));
    target_[variable(code(literal))] = sign(code(literal));
    balance_[variable(code(literal))] = 0;
  }
  // These are as in Sat.
  void try_false_first();
  void lead_with(std::span<const Lit> literals);
  bool has_most_leading() const;
  /// Makes a copy search in another way than the original.
  void diverge(unsigned seed);

  /// Undecided after so many conflicts, or an interrupt. The others at the exchange must have the same
  /// problem.
  Result solve(std::span<const Lit> assumptions, uint64_t conflicts, const Interrupt& interrupt,
               Exchange* exchange = nullptr);
  /// Within a model. Otherwise it is only true of what holds in every model.
  bool is_true(Lit literal) const { return values_[code(literal)] > 0; }
  bool is_fixed(Lit literal) const { return is_true(literal) && states_[variable(code(literal))].level == 0; }
  /// Writes 1 or 0 for each variable. Those that were fixed at the last call must be there still.
  void update_model(std::vector<char>& model);
  /// After a search without a model: assumptions that suffice for that.
  const std::vector<Lit>& core() const { return core_; }
  uint64_t conflicts() const { return conflicts_; }
  /// Calls `visit` on the clauses that were added, as far as they still matter, and on the best that were
  /// learned.
  void export_clauses(const std::function<void(std::span<const Lit>)>& visit);

  /// From now on, resume() gives the models of the assumptions that differ in these variables.
  void start_listing(std::span<const Lit> distinct, std::span<const Lit> assumptions);
  /// Gives the same model again, unless it has been passed over or a clause has ruled it out.
  Result resume(const Interrupt& interrupt) { return search(UINT64_MAX, interrupt); }
  void pass_over_model();

 private:
  // A reference is the place of a long clause in `arena_`, or one of these.
  static constexpr uint32_t binary = UINT32_MAX;
  static constexpr uint32_t no_reason = UINT32_MAX - 1;
  static constexpr uint32_t unfounded = UINT32_MAX - 2;
  static constexpr uint32_t sum_tag = 1U << 31U;

  /// The words of a long clause, before its literals.
  enum Header : uint32_t { length_word, glue_word, used_word, resume_word, header_size };

  struct Watch {
    Code other;  ///< if this is true, there is nothing to do
    uint32_t reference;
  };
  struct State {
    uint32_t level = 0;
    uint32_t reason = no_reason;
    /// The other literal of a binary clause, how many inputs of a sum were false, or a place in
    /// `outer_bodies_`.
    uint32_t detail = 0;
    uint32_t place = 0;  ///< on the trail
  };
  struct Input {
    Code literal;
    uint32_t sum;
    int64_t weight;
  };
  struct Sum {
    uint32_t first;  ///< of its inputs, of which the heaviest come first
    uint32_t end;
    int64_t slack;  ///< the weight that may yet become false
    int64_t bound;
    std::vector<Code> lost;
  };
  struct Level {
    uint32_t trail;
    uint32_t losses;
    uint32_t outer_bodies;
  };

  // cdcl.cpp
  void assign(Code literal, uint32_t reason, uint32_t detail = 0) {
    assert(values_[literal] == 0);
    values_[literal] = 1;
    values_[literal ^ 1U] = -1;
    states_[variable(literal)] = {level(), reason, detail, static_cast<uint32_t>(trail_.size())};
    trail_.push_back(literal);
  }
  uint32_t level_of(Code one) const { return states_[variable(one)].level; }
  uint32_t level() const { return levels_.size(); }
  void open_level() {
    levels_.push_back({static_cast<uint32_t>(trail_.size()), static_cast<uint32_t>(losses_.size()),
                       static_cast<uint32_t>(outer_bodies_.size())});
  }
  void make_room(size_t count);
  void add_scratch(uint32_t glue);
  void add_within_search(uint32_t glue);
  uint32_t attach(std::span<const Code> clause, uint32_t glue);
  bool propagate();
  bool propagate_with_loops();
  bool visit_watches(Code falsified);
  bool lose(uint32_t input);
  /// By its heaviest input alone, as a sum is whose condition has failed.
  bool is_met(const Sum& sum) const {
    return inputs_[sum.first].weight == sum.bound && values_[inputs_[sum.first].literal] > 0;
  }
  void tighten(uint32_t sum);
  void for_clauses(uint32_t worst_glue, const std::function<void(std::span<const Code>)>& visit);
  void backtrack(uint32_t target);
  std::span<Code> literals(uint32_t clause) {
    return {&arena_[clause + header_size], arena_[clause + length_word]};
  }

  // conflicts.cpp
  std::span<const Code> reason_for(uint32_t implied);
  void learn();
  void shorten(std::vector<Code>& clause);
  Code sole_cause(std::span<const Code> of_one_level);
  void bump_reasons(std::span<const Code> clause);
  bool is_implied(uint32_t implied, uint32_t depth);
  uint32_t glue_of(std::span<const Code> clause);
  void find_core(Code failed);
  void forget();
  void trade();

  // decisions.cpp
  Result search(uint64_t conflict_limit, const Interrupt& interrupt);
  bool assume_next();
  Code pick();
  void restart_if_due();
  void note_target();
  void walk();
  bool take_other_branch();

  std::vector<int8_t> values_;  ///< by literal: 1, -1 or 0
  std::vector<State> states_;
  std::vector<std::vector<Watch>> watches_;  ///< to visit when the literal becomes false
  Array<uint32_t> arena_;
  std::vector<Sum> sums_;
  Array<Input> inputs_;
  std::vector<uint32_t> losses_;  ///< the inputs that have become false, in order
  Loops loops_;
  std::vector<Code> outer_bodies_;  ///< of each unfounded set on the trail, after their number
  Array<Code> trail_;
  std::vector<Level> levels_;
  size_t propagated_ = 0;
  size_t reported_ = 0;  ///< the start of the trail that update_model() need not write again
  bool is_refuted_ = false;
  std::vector<Code> conflict_;
  std::vector<Code> scratch_;

  enum Mark : uint8_t { unseen, seen, removable, needed };
  std::vector<Mark> marks_;
  std::vector<uint32_t> marked_;
  std::vector<uint8_t> is_cause_;
  std::vector<uint32_t> causes_;
  std::vector<uint64_t> level_stamps_;
  uint64_t stamp_ = 0;
  std::vector<Lit> core_;

  Exchange* exchange_ = nullptr;
  size_t trading_as_ = 0;
  std::vector<uint32_t> to_share_;  ///< for each clause its length, its glue and its literals

  VariableOrder order_;
  std::vector<int8_t> saved_;     ///< the last value of each variable
  std::vector<int8_t> target_;    ///< its value in the longest trail without a conflict
  std::vector<int32_t> balance_;  ///< how much more often learned clauses have had it than its negation
  std::vector<int8_t> preferred_;
  size_t target_size_ = 0;
  int8_t usual_value_ = 1;
  std::vector<Code> assumptions_;
  std::vector<Code> leading_;
  size_t next_leading_ = 0;     ///< none before it is open
  uint64_t leading_until_ = 0;  ///< so many conflicts

  uint64_t conflicts_ = 0;
  uint64_t ticks_ = 0;  ///< a measure of the work so far
  uint64_t next_interrupt_ = 0;
  uint64_t walked_at_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  bool is_steady_ = false;  ///< restarts are rare, and decisions follow the target
  uint64_t last_restart_ = 0;
  uint64_t restarts_ = 0;
  uint64_t next_switch_ = 200;
  uint64_t switches_ = 0;
  uint64_t next_forgetting_ = 2000;
  uint64_t forgettings_ = 0;

  // While listing, the assumptions go on with the decisions that led to the last model.
  bool is_listing_ = false;
  bool is_listed_ = false;
  size_t given_ = 0;                 ///< how many of them are the caller's
  std::vector<bool> is_second_try_;  ///< for each
};

}  // namespace abduce
