// Incremental satisfiability.
//
// Every call starts on our own solver. One that takes many conflicts gets rivals with the same clauses, one
// for each further thread, and the first of them is CaDiCaL if there are no sums. With one thread, CaDiCaL
// takes the call over. Whether there is a model never depends on the winner; which model it is may.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/sat/cdcl.hpp"

namespace abduce {

class Rival;

class Sat {
 public:
  /// Thrown by a search that has used up the quota.
  struct OutOfQuota {};

  explicit Sat(Budget& budget, unsigned threads = 1);
  ~Sat();

  Lit fresh() { return Lit(++variables_); }
  int variable_count() const { return variables_; }
  /// Constants may occur: a true one drops the clause, and a false one is dropped.
  void add(std::span<const Lit> clause);
  void add(std::initializer_list<Lit> clause) { add(std::span(clause.begin(), clause.size())); }
  /// If the condition holds, the weights of the true literals reach the bound. Weights may be negative.
  void add_sum(Lit condition, std::vector<Weighted> inputs, int64_t bound);
  /// Asks the search to try this value first.
  void prefer(Lit literal);
  /// The same for the next search only.
  void suggest(Lit literal);
  /// All further searches together may take so many conflicts. 0 lifts the quota.
  void set_quota(uint64_t conflicts) { quota_end_ = conflicts == 0 ? 0 : own_.conflicts() + conflicts; }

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
  void pass_over_model() { own_.pass_over_model(); }

 private:
  bool race(std::span<const Lit> assumptions);
  bool take(Cdcl::Result result);
  bool poll();

  Budget& budget_;
  unsigned threads_;
  int variables_ = 1;
  Cdcl own_;
  std::vector<std::unique_ptr<Rival>> rivals_;
  uint64_t quota_end_ = 0;
  std::vector<char> model_;
  std::vector<Lit> core_;
};

}  // namespace abduce
