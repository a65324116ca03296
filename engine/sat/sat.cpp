#include "engine/sat/sat.hpp"

#include <algorithm>
#include <atomic>
#include <cadical.hpp>
#include <exception>
#include <utility>

#include "engine/base/log.hpp"
#include "engine/base/platform.hpp"

namespace abduce {
namespace {

constexpr int satisfiable = 10;
constexpr int conflicts_before_race = 1000;
/// CaDiCaL asks whether to terminate every few decisions, which take about as long as this many polls.
constexpr uint64_t effort_between_questions = 300;

/// CaDiCaL 2.2 gave `reserve` a new name, and 3.0 dropped the old one.
template <class Solver>
void declare_variables(Solver& solver, int variables) {
  if constexpr (requires { solver.resize(variables); }) {
    solver.resize(variables);
  } else {
    solver.reserve(variables);
  }
}

}  // namespace

struct Sat::Member : CaDiCaL::Terminator {
  explicit Member(unsigned number) {
    solver.set("quiet", 1);
    solver.set("lucky", 0);   // it ignores preferred values
    solver.set("factor", 0);  // where it exists, it takes variables that fresh() would hand out later
    solver.set("seed", static_cast<int>(number));
    if (number % 2 == 1) {
      solver.set("phase", 0);
      solver.set("stabilizeonly", 1);
    }
    solver.connect_terminator(this);
  }

  /// No exception may pass through CaDiCaL, so it is kept until the solver has returned.
  bool terminate() override {
    try {
      if (budget != nullptr && !failure) budget->long_step(effort_between_questions);
    } catch (...) {
      failure = std::current_exception();
      over->store(true);
    }
    return over->load(std::memory_order_relaxed);
  }

  void declare(int variables) { declare_variables(solver, variables); }

  void run(std::span<const Lit> assumptions, std::atomic<bool>& flag) {
    over = &flag;
    for (const Lit literal : assumptions) solver.assume(literal.code());
    status = solver.solve();
    if (status != 0) flag = true;
  }

  void catch_up(const std::vector<int>& log) {
    for (; seen < log.size(); ++seen) solver.add(log[seen]);
  }

  CaDiCaL::Solver solver;
  Budget* budget = nullptr;  ///< only the member on the caller's thread has it
  std::atomic<bool>* over = nullptr;
  std::exception_ptr failure;
  size_t seen = 0;
  int status = 0;
};

Sat::Sat(Budget& budget, unsigned threads) : budget_(budget), threads_(std::max(threads, 1U)), log_{1, 0} {
  members_.push_back(std::make_unique<Member>(0));
  members_[0]->budget = &budget_;
}

Sat::~Sat() = default;

void Sat::add(std::span<const Lit> clause) {
  budget_.poll();
  if (std::find(clause.begin(), clause.end(), Lit::constant(true)) != clause.end()) return;
  for (const Lit literal : clause) {
    if (literal != Lit::constant(false)) log_.push_back(literal.code());
  }
  log_.push_back(0);
}

void Sat::prefer(Lit literal) {
  members_[0]->declare(variables_);
  members_[0]->solver.phase(literal.code());
}

bool Sat::solve(std::span<const Lit> assumptions) {
  budget_.step();
  budget_.check();
  Member& first = *members_[0];
  first.declare(variables_);
  first.catch_up(log_);
  if (threads_ == 1) {
    log_.clear();
    first.seen = 0;
  } else {
    first.solver.limit("conflicts", conflicts_before_race);
  }
  std::atomic<bool> over = false;
  first.run(assumptions, over);
  if (first.failure) std::rethrow_exception(std::exchange(first.failure, nullptr));
  Member& winner = first.status != 0 ? first : race(assumptions);

  if (winner.status == satisfiable) {
    model_.resize(variables_ + 1);
    for (int variable = 1; variable <= variables_; ++variable) {
      model_[variable] = winner.solver.val(variable) > 0 ? 1 : 0;
    }
    return true;
  }
  core_.clear();
  for (const Lit literal : assumptions) {
    if (winner.solver.failed(literal.code())) core_.push_back(literal);
  }
  return false;
}

Sat::Member& Sat::race(std::span<const Lit> assumptions) {
  log_detail("a hard call: {} solvers race on {} variables", threads_, variables_);
  while (members_.size() < threads_) members_.push_back(std::make_unique<Member>(members_.size()));
  std::atomic<bool> over = false;
  platform::run_together(members_.size(), [&](size_t number) {
    Member& member = *members_[number];
    try {
      member.status = 0;
      member.declare(variables_);
      member.catch_up(log_);
      member.run(assumptions, over);
    } catch (...) {
      member.failure = std::current_exception();
    }
    over = true;
  });
  for (const auto& member : members_) {
    if (member->failure) std::rethrow_exception(std::exchange(member->failure, nullptr));
  }
  return **std::find_if(members_.begin(), members_.end(), [](const auto& one) { return one->status != 0; });
}

}  // namespace abduce
