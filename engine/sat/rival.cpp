#include "engine/sat/rival.hpp"

#include <algorithm>
#include <cadical.hpp>

namespace abduce {
namespace {

/// CaDiCaL 2.2 gave `reserve` a new name, and 3.0 dropped the old one.
template <class Solver>
void declare_variables(Solver& solver, int variables) {
  if constexpr (requires { solver.resize(variables); }) {
    solver.resize(variables);
  } else {
    solver.reserve(variables);
  }
}

class CadicalRival : public Rival, private CaDiCaL::Terminator {
 public:
  CadicalRival() {
    solver_.set("quiet", 1);
    solver_.set("factor", 0);  // where it exists, it takes variables that Sat::fresh() would hand out later
    solver_.connect_terminator(this);
  }

  void declare(int variables) override {
    variables_ = variables;
    declare_variables(solver_, variables);
  }

  void add(std::span<const Lit> clause) override {
    for (const Lit literal : clause) solver_.add(literal.code());
    solver_.add(0);
  }

  Cdcl::Result solve(std::span<const Lit> assumptions, const Cdcl::Interrupt& interrupt,
                     Exchange& /*exchange*/) override {
    interrupt_ = &interrupt;
    assumptions_.assign(assumptions.begin(), assumptions.end());
    for (const Lit literal : assumptions) solver_.assume(literal.code());
    const int status = solver_.solve();
    return status == 10   ? Cdcl::Result::satisfiable
           : status == 20 ? Cdcl::Result::unsatisfiable
                          : Cdcl::Result::undecided;
  }

  void update_model(std::vector<char>& model) override {
    model.resize(variables_ + 1);
    for (int variable = 1; variable <= variables_; ++variable)
      model[variable] = solver_.val(variable) > 0 ? 1 : 0;
  }

  std::vector<Lit> core() override {
    std::vector<Lit> failed;
    std::ranges::copy_if(assumptions_, std::back_inserter(failed),
                         [&](Lit one) { return solver_.failed(one.code()); });
    return failed;
  }

 private:
  bool terminate() override { return (*interrupt_)(); }

  CaDiCaL::Solver solver_;
  int variables_ = 0;
  std::vector<Lit> assumptions_;
  const Cdcl::Interrupt* interrupt_ = nullptr;
};

class TwinRival : public Rival {
 public:
  TwinRival(Cdcl original, unsigned seed) : solver_(std::move(original)) { solver_.diverge(seed); }

  void declare(int variables) override { solver_.declare(variables); }
  void add(std::span<const Lit> clause) override { solver_.add(clause); }
  Cdcl::Result solve(std::span<const Lit> assumptions, const Cdcl::Interrupt& interrupt,
                     Exchange& exchange) override {
    return solver_.solve(assumptions, UINT64_MAX, interrupt, &exchange);
  }
  void update_model(std::vector<char>& model) override { solver_.update_model(model); }
  std::vector<Lit> core() override { return solver_.core(); }

 private:
  Cdcl solver_;
};

}  // namespace

std::unique_ptr<Rival> cadical_rival(Cdcl& original, int variables) {
  std::unique_ptr<Rival> rival = std::make_unique<CadicalRival>();
  rival->declare(variables);
  original.export_clauses([&](std::span<const Lit> clause) { rival->add(clause); });
  return rival;
}

std::unique_ptr<Rival> twin_rival(const Cdcl& original, unsigned seed) {
  return std::make_unique<TwinRival>(original, seed);
}

}  // namespace abduce
