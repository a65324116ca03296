// The linear solver against z3, on random constraints that are posted and taken back.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>
#include <sstream>

#include "engine/base/platform.hpp"
#include "engine/linear/point_search.hpp"
#include "engine/linear/projection.hpp"
#include "tests/support/property.hpp"

namespace abduce::linear {
namespace {

constexpr uint32_t unknown_count = 5;

/// Questions for z3, each with the answer that we expect.
class Script {
 public:
  explicit Script(const Flags& is_integer) {
    for (const Unknown one : is_integer.ids()) declare(one, is_integer[one] != 0);
  }

  void declare(Unknown one, bool is_integer) {
    text_ += is_integer ? fmt::format("(declare-const i{0} Int) (define-fun x{0} () Real (to_real i{0}))\n",
                                      index(one))
                        : fmt::format("(declare-const x{} Real)\n", index(one));
  }
  void push() { text_ += "(push)\n"; }
  void pop() { text_ += "(pop)\n"; }
  void add(const Constraints& constraints) {
    for (const Disjunction& constraint : constraints) {
      text_ += "(assert (or false";
      for (const auto& [sum, relation] : constraint) {
        const char* sign = relation == Relation::less      ? "<"
                           : relation == Relation::at_most ? "<="
                           : relation == Relation::equal   ? "="
                                                           : "distinct";
        text_ += fmt::format(" ({} {} 0.0)", sign, written(sum));
      }
      text_ += "))\n";
    }
  }
  void ask() { text_ += "(check-sat)\n"; }

  const std::string& text() const { return text_; }
  /// `sat`, `unsat` or `unknown` for each question.
  std::vector<std::string> answers() const {
    Budget budget;
    // z3 can go astray among integers. After a fifth of a second it says `unknown`, which proves nothing.
    const auto result = platform::run_program(
        {"z3", "-in", "-t:200", "-T:60", "-memory:1000", "smt.arith.solver=2"}, text_, budget);
    if (!result || result->output.find("error") != std::string::npos)
      throw std::runtime_error(result ? result->output : "z3 is not installed");
    std::istringstream lines(result->output);
    return {std::istream_iterator<std::string>(lines), {}};
  }

 private:
  static std::string written(const Number& value) {
    return fmt::format("({} (/ {}.0 {}.0))", value < 0 ? "- 0.0" : "+ 0.0",
                       (value.absolute() * value.denominator()).text(), value.denominator().text());
  }
  static std::string written(const Sum& sum) {
    std::string text = "(+ 0.0 " + written(sum.constant);
    for (const auto& [unknown, factor] : sum.summands)
      text += fmt::format(" (* {} x{})", written(factor), index(unknown));
    return text + ")";
  }

  std::string text_;
};

/// Bounds, differences and general sums, with a fraction or a number beyond 64 bits now and then.
Comparison random_comparison(std::mt19937& chance) {
  const auto below = [&](uint32_t count) { return static_cast<int64_t>(chance() % count); };
  const auto unknown = [&] { return Sum::of(static_cast<Unknown>(below(unknown_count))); };
  Sum sum = unknown();
  const int64_t kind = below(8);
  if (kind >= 3) sum.add(unknown(), kind < 6 ? -1 : below(9) - 4);
  if (kind == 7) sum.scale(1 + below(3)).add(unknown(), below(13) - 6);
  Number constant = below(13) - 6;
  if (below(6) == 0) constant = constant / (2 + below(3));
  if (below(25) == 0) constant *= Number(INT64_MAX);
  return Comparison::of(sum, static_cast<Relation>(below(6)), Sum::of(constant));
}

/// One option for each gene after the first, but mostly just one.
Disjunction random_constraint(const std::vector<int>& row) {
  Disjunction options;
  for (size_t i = 0; i < (row[0] % 3 == 2 ? row.size() : 1); ++i) {
    std::mt19937 chance(row[i]);
    options.push_back(random_comparison(chance));
  }
  return options;
}

/// All integers, all rationals, or a mixture.
Flags random_kinds(int gene) {
  Flags is_integer;
  for (uint32_t i = 0; i < unknown_count; ++i) is_integer.add(gene % 3 == 2 ? gene / 3 >> i & 1 : gene % 3);
  return is_integer;
}

bool meets(const Point& point, const System& system) {
  const auto holds = [&](Comparison option) {
    for (const Unknown one : point.ids()) option.sum.substitute(one, Sum::of(point[one]));
    return option.truth() == true;
  };
  for (const Unknown one : point.ids()) {
    if (system.is_integer[one] != 0 && !point[one].is_integer()) return false;
  }
  return std::ranges::all_of(system.constraints,
                             [&](const Disjunction& one) { return std::ranges::any_of(one, holds); });
}

TEST(Linear, AgreesWithZ3UnderBacktracking) {
  size_t refuted = 0;
  size_t solved = 0;
  test::for_all(400, {30, 3}, [&](const test::Genes& genes) -> std::string {
    Budget budget;
    Trail trail;
    Solver solver(trail, budget);
    System posted{random_kinds(genes[0].back())};
    Script script(posted.is_integer);
    solver.post(posted);
    std::vector<Trail::Mark> marks;
    const auto take_back = [&](size_t count) {
      for (; count > 0 && !marks.empty(); --count, marks.pop_back(), script.pop()) {
        trail.undo(marks.back());
        posted.constraints.pop_back();
      }
    };
    std::vector<bool> has_solution;
    for (const std::vector<int>& row : genes) {
      if (row[0] % 10 == 9) take_back(1 + row.size());
      marks.push_back(trail.mark());
      script.push();
      script.add({posted.constraints.emplace_back(random_constraint(row))});
      script.ask();
      const bool is_alive = solver.post(posted.constraints.back()) && (row[0] % 4 == 1 || solver.propagate());
      const std::optional<Point> point = is_alive ? find_point(solver) : std::nullopt;
      if (point && !meets(*point, posted)) return script.text() + "the point is no solution";
      has_solution.push_back(point.has_value());
      if (!point) take_back(1);
    }
    const std::vector<std::string> answers = script.answers();
    for (size_t i = 0; i < has_solution.size(); ++i) {
      if (answers.at(i) == (has_solution[i] ? "unsat" : "sat"))
        return fmt::format("{}z3 answers question {} with {}", script.text(), i + 1, answers[i]);
      if (answers[i] != "unknown") ++(has_solution[i] ? solved : refuted);
    }
    return "";
  });
  fmt::print("z3 confirmed {} solutions and {} refutations\n", solved, refuted);
  EXPECT_GT(refuted, solved / 20);
  EXPECT_GT(solved, 1000U);
}

/// Asks whether the system, and each case, allows two unknowns these values.
void ask_about_values(Script& script, const System& system, const std::vector<Case>& cases,
                      const Constraints& values) {
  script.push();
  script.add(values);
  for (size_t i = 0; i <= cases.size(); ++i) {
    script.push();
    for (const auto& [unknown, dividend, divisor] : i == 0 ? Case().quotients : cases[i - 1].quotients) {
      script.declare(unknown, true);
      const Sum rest = Sum(dividend).add(Sum::of(unknown), -divisor);
      script.add({{Comparison::of(rest, Relation::at_least, {})},
                  {Comparison::of(rest, Relation::less, Sum::of(divisor))}});
    }
    script.add(i == 0 ? system.constraints : cases[i - 1].constraints);
    script.ask();
    script.pop();
  }
  script.pop();
}

TEST(Linear, AProjectionAllowsTheSameValues) {
  size_t inside = 0;
  size_t outside = 0;
  test::for_all(200, {9, 3}, [&](const test::Genes& genes) -> std::string {
    Budget budget;
    Trail trail;
    Solver solver(trail, budget);
    System system{random_kinds(genes[0].back())};
    for (const std::vector<int>& row : genes) system.constraints.push_back(random_constraint(row));
    const std::optional<Point> point = solver.post(system) ? find_point(solver) : std::nullopt;
    if (!point) return "";
    Flags is_shown(unknown_count);
    is_shown[Unknown{0}] = is_shown[Unknown{1}] = 1;
    const std::vector<Case> cases = project(solver.system(), is_shown, budget);

    Script script(system.is_integer);
    std::mt19937 chance(genes[0][0]);
    for (int sample = 0; sample < 16; ++sample) {
      Constraints values;
      for (const Unknown one : {Unknown{0}, Unknown{1}}) {
        const Number offset = sample < 2 ? 0 : static_cast<int64_t>(chance() % 17) - 8;
        const Number value = (*point)[one] + offset / (system.is_integer[one] != 0 ? 1 : 2);
        values.push_back({Comparison::of(one, Relation::equal, value)});
      }
      ask_about_values(script, system, cases, values);
    }
    const std::vector<std::string> answers = script.answers();
    if (std::ranges::count(answers, "unknown") > 0) return "";
    for (auto at = answers.begin(); at != answers.end();) {
      const auto next = at + 1 + static_cast<ptrdiff_t>(cases.size());
      if ((*at == "sat") != (std::find(at + 1, next, "sat") != next))
        return fmt::format("{}the cases differ after question {}", script.text(), at - answers.begin() + 1);
      ++(*at == "sat" ? inside : outside);
      at = next;
    }
    return "";
  });
  EXPECT_GT(outside, inside / 10);
  EXPECT_GT(inside, 500U);
}

}  // namespace
}  // namespace abduce::linear
