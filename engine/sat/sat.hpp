// Incremental satisfiability, on CaDiCaL.
//
// A call that takes many conflicts is raced by differently configured solvers, one a thread, that hold the
// same clauses. Whether there is a model never depends on the winner; which model it is may.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/base/budget.hpp"

namespace abduce {

/// A propositional variable or its negation. The default is the constant `false`.
class Lit {
 public:
  constexpr Lit() = default;
  explicit constexpr Lit(int code) : code_(code) {}
  static constexpr Lit constant(bool value) { return Lit(value ? 1 : -1); }
  constexpr Lit operator~() const { return Lit(-code_); }
  constexpr bool is_constant() const { return code_ == 1 || code_ == -1; }
  constexpr int code() const { return code_; }
  constexpr auto operator<=>(const Lit&) const = default;

 private:
  int code_ = -1;
};

class Sat {
 public:
  explicit Sat(Budget& budget, unsigned threads = 1);
  ~Sat();

  Lit fresh() { return Lit(++variables_); }
  int variable_count() const { return variables_; }
  /// Constants may occur: a true one drops the clause, and a false one is dropped.
  void add(std::span<const Lit> clause);
  void add(std::initializer_list<Lit> clause) { add(std::span(clause.begin(), clause.size())); }
  /// Asks the search to try this value first.
  void prefer(Lit literal);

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

 private:
  struct Member;
  Member& race(std::span<const Lit> assumptions);

  Budget& budget_;
  unsigned threads_;
  int variables_ = 1;
  std::vector<std::unique_ptr<Member>> members_;
  std::vector<int> log_;  ///< every clause, each ended by 0, for the members that have not seen it
  std::vector<char> model_;
  std::vector<Lit> core_;
};

}  // namespace abduce
