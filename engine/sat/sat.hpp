// Incremental satisfiability.
//
// Every call starts on our own solver. One that takes many conflicts gets rivals, one for each further
// thread. They are copies that search in other ways, and all trade their best clauses. If a problem of
// clauses alone lasts very long, CaDiCaL takes the place of one of them, or with one thread of our own.
// Whether there is a model never depends on the winner; which model it is may.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/sat/lit.hpp"

namespace abduce {

class Cdcl;
class Loops;
class Rival;

class Sat {
 public:
  /// Thrown by a search that has used up the quota.
  struct OutOfQuota {};

  /// How many conflicts a call may take before it gets help.
  struct HelpAfter {
    uint64_t before_race = 2000;
    uint64_t before_cadical = 200'000;
  };

  explicit Sat(Budget& budget, unsigned threads = 1) : Sat(budget, threads, HelpAfter()) {}
  Sat(Budget& budget, unsigned threads, HelpAfter help_after);
  ~Sat();

  const Budget& budget() const { return budget_; }

  Lit fresh() { return Lit(++variables_); }
  int variable_count() const { return variables_; }
  /// Constants may occur: a true one drops the clause, and a false one is dropped.
  void add(std::span<const Lit> clause);
  void add(std::initializer_list<Lit> clause) { add(std::span(clause.begin(), clause.size())); }
  /// If the condition holds, the weights of the true literals reach the bound. Weights may be negative.
  void add_sum(Lit condition, std::vector<Weighted> inputs, int64_t bound);
  /// No model will have an unfounded set of these nodes. It may be called once.
  void forbid(Loops loops);
  /// Asks the search to try this value first.
  void prefer(Lit literal);
  /// The same for the next search only.
  void suggest(Lit literal);
  /// The search tries `true` first, unless this turns it round.
  void try_false_first();
  /// Each search begins by trying to make these true, one after the other. It stops that if it meets many
  /// conflicts.
  void lead_with(std::span<const Lit> literals);
  /// After a call that found a model: whether it is sure that no model of those assumptions makes more of the
  /// leading literals true, along with the ones that this one does.
  bool has_most_leading() const { return has_most_leading_; }
  /// All further searches together may take so many conflicts. 0 lifts the quota.
  void set_quota(uint64_t conflicts);

  /// Whether the clauses have a model in which the assumptions hold. Throws Stopped.
  bool solve(std::span<const Lit> assumptions = {});
  bool solve(std::initializer_list<Lit> assumptions) {
    return solve(std::span(assumptions.begin(), assumptions.size()));
  }
  /// In the model of the last call that found one. Clauses may have been added since.
  bool value(Lit literal) const {
    const int code = literal.code();
    const size_t variable = code > 0 ? code : -code;
    return (variable < model_.size() && model_[variable] != 0) == (code > 0);
  }
  /// After a call that found no model: assumptions that suffice for that.
  const std::vector<Lit>& core() const { return core_; }

  /// Prepares to list the models of the assumptions that differ in the given variables. A call of solve()
  /// ends that.
  void start_listing(std::span<const Lit> distinct, std::span<const Lit> assumptions);
  /// Finds the first model that has not been passed over.
  bool find_listed();
  void pass_over_model();

 private:
  std::optional<bool> race(std::span<const Lit> assumptions, uint64_t conflicts);
  template <class Solver>
  bool take(Solver& solver, bool is_satisfiable);
  Cdcl& own();
  void dismiss_rivals();
  bool poll();

  Budget& budget_;
  unsigned threads_;
  HelpAfter help_after_;
  int variables_ = 1;
  std::unique_ptr<Cdcl> own_;
  std::vector<std::unique_ptr<Rival>> rivals_;
  bool has_cadical_ = false;  ///< as the first of them
  uint64_t quota_end_ = 0;
  bool has_most_leading_ = false;
  std::vector<char> model_;
  std::vector<Lit> core_;
};

}  // namespace abduce
