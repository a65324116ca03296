// The search for the values that make the literals of a body, or of a condition, possible together.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "parser/clingo/grounding/domains.hpp"
#include "parser/clingo/grounding/intervals.hpp"
#include "parser/clingo/grounding/rules.hpp"

namespace abduce::clingo {

/// What instantiation works on.
struct Instantiation {
  explicit Instantiation(Loader& reading) : loader(reading) {}

  Loader& loader;
  Program& program = loader.program;
  Terms& terms = program.terms;
  Evaluator evaluator{loader};
  Domains domains{terms};
};

class Join {
 public:
  /// The values that `N = #count{…}` could give to N.
  using Totals = std::function<std::vector<Term>(const Aggregate&)>;
  /// A part of a domain, by position.
  struct Window {
    uint32_t from = 0;
    uint32_t to = UINT32_MAX;
  };
  static constexpr uint32_t no_literal = UINT32_MAX;

  /// Chooses an order, which starts with the literal `first` if there is one. `bound` says which variables
  /// have values beforehand. Throws Error if no order gives each variable of the literals a value.
  Join(Instantiation& state, const Rule& rule, const Conjunction& literals,
       std::span<const Aggregate> aggregates, std::vector<bool> bound, uint32_t first = no_literal);

  /// Calls `found` with the evaluator's slots filled. There is a window for each literal, or none at all.
  void run(const std::function<void()>& found, std::span<const Window> windows = {},
           const Totals& totals = {});
  /// Within `found`: the instance of a literal's atom.
  Term atom(uint32_t literal) const { return atoms_[literal]; }
  /// The variables that have values within `found`.
  const std::vector<bool>& bound() const { return bound_; }
  /// Throws Error unless the term's variables are among them.
  void require_safe(const Expression& term) const;

 private:
  struct Step {
    enum Kind : uint8_t { test, exclude, look_up, assign, scan, range, total };

    Kind kind = test;
    uint32_t literal = no_literal;
    const Expression* pattern = nullptr;  ///< that gives values to variables
    const Expression* source = nullptr;   ///< of `assign`, and of a `range` that is written as one
    const Aggregate* aggregate = nullptr;
    std::vector<uint32_t> binds;
    std::shared_ptr<const Intervals> intervals;  ///< of a range that gives values
    Domain* domain = nullptr;
    PatternIndex* index = nullptr;
    std::vector<uint32_t> keys;  ///< the slots at the index's key places

    // Where the step stands while the join runs.
    int64_t next = 0;
    int64_t last = 0;
    bool follows_chain = false;
    std::vector<Term> totals;
  };

  // plan.cpp
  std::optional<double> cost_of(const Simple& literal, Step& step) const;
  bool add_total(std::span<const Aggregate> aggregates);
  bool add_interval(std::span<const uint32_t> stuck);
  void add(Step step);
  Term index_pattern(const Expression& term, Step& step);

  // join.cpp
  bool start(Step& step, Window window, const Totals& totals);
  bool start_range(Step& step);
  bool advance(Step& step);
  bool take(const Step& step, Term term);

  Instantiation& state_;
  const Rule& rule_;
  const Conjunction& literals_;
  std::vector<bool> bound_;
  std::vector<Step> steps_;
  std::vector<Term> atoms_;
};

}  // namespace abduce::clingo
