// The SAT solver against the truth table, on random clauses and sums, and against known results where it has
// to search.
#include "engine/sat/sat.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "engine/sat/cheapest.hpp"

namespace abduce {
namespace {

class RandomProblem {
 public:
  static constexpr int variables = 11;

  explicit RandomProblem(unsigned seed) : chance_(seed) {
    for (int i = 0; i < variables; ++i) all.push_back(sat.fresh());
    for (uint32_t row = 0; row < 1U << variables; ++row) models.push_back(row);
  }

  Lit literal() { return chance_() % 2 == 0 ? all[chance_() % variables] : ~all[chance_() % variables]; }
  std::vector<Weighted> weights() {
    std::vector<Weighted> some(2 + chance_() % 9);
    for (Weighted& one : some) one = {literal(), static_cast<int64_t>(chance_() % 9) - 2};
    return some;
  }
  static bool holds(Lit one, uint32_t row) {
    return ((row >> (std::abs(one.code()) - 2) & 1U) != 0) == (one.code() > 0);
  }
  static int64_t total(const std::vector<Weighted>& some, uint32_t row) {
    int64_t sum = 0;
    for (const auto& [one, weight] : some) sum += holds(one, row) ? weight : 0;
    return sum;
  }

  void constrain() {
    const std::vector clause{literal(), literal(), literal()};
    const std::vector<Weighted> some = weights();
    const int64_t bound = total(some, chance_() % (1U << variables));
    const bool is_sum = chance_() % 3 == 0;
    is_sum ? sat.add_sum(clause[0], some, bound) : sat.add(clause);
    std::erase_if(models, [&](uint32_t row) {
      return is_sum ? holds(clause[0], row) && total(some, row) < bound
                    : std::ranges::none_of(clause, [&](Lit one) { return holds(one, row); });
    });
  }

  std::set<uint32_t> models_with(const std::vector<Lit>& assumptions, uint32_t mask = UINT32_MAX) const {
    std::set<uint32_t> found;
    for (const uint32_t row : models) {
      if (std::ranges::all_of(assumptions, [&](Lit one) { return holds(one, row); }))
        found.insert(row & mask);
    }
    return found;
  }

  uint32_t row() const {
    uint32_t bits = 0;
    for (int i = 0; i < variables; ++i) bits |= sat.value(all[i]) ? 1U << i : 0;
    return bits;
  }

  Budget budget;
  Sat sat{budget};
  std::vector<Lit> all;
  std::vector<uint32_t> models;

 private:
  std::mt19937 chance_;
};

TEST(Sat, HasTheModelsAndCoresOfTheTruthTable) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomProblem problem(seed);
    while (!problem.models.empty()) {
      problem.constrain();
      const std::vector assumptions{problem.literal(), problem.literal(), problem.literal()};
      if (problem.sat.solve(assumptions)) {
        ASSERT_TRUE(problem.models_with(assumptions).contains(problem.row())) << seed;
      } else {
        ASSERT_TRUE(problem.models_with(assumptions).empty() &&
                    problem.models_with(problem.sat.core()).empty())
            << seed;
      }
    }
  }
}

TEST(Sat, ListsEachProjectedModelOnce) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomProblem problem(seed);
    for (unsigned i = 0; i < seed % 40; ++i) problem.constrain();
    const std::vector assumptions{problem.literal()};
    problem.sat.start_listing(std::span(problem.all).first(8), assumptions);
    std::multiset<uint32_t> listed;
    for (; problem.sat.find_listed(); problem.sat.pass_over_model()) listed.insert(problem.row() & 255U);
    ASSERT_TRUE(std::ranges::equal(listed, problem.models_with(assumptions, 255))) << seed;
  }
}

TEST(Sat, FindsJustTheCheapestModels) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomProblem problem(seed);
    for (unsigned i = 0; i < seed % 15; ++i) problem.constrain();
    if (problem.models.empty()) continue;
    const std::vector<Weighted> prices = problem.weights();
    // With some seeds, the method from below gives up its first turn at once.
    bool gives_up = seed % 2 == 0;
    const Cheapest found = find_cheapest(problem.sat, prices, [&](std::vector<Lit>& demands) {
      if (std::exchange(gives_up, false)) throw Sat::OutOfQuota();
      return problem.sat.solve(demands) || (demands = problem.sat.core(), false);
    });
    std::erase_if(problem.models,
                  [&](uint32_t row) { return RandomProblem::total(prices, row) > found.cost; });
    problem.sat.start_listing(problem.all, found.demands);
    std::vector<uint32_t> listed;
    for (; problem.sat.find_listed(); problem.sat.pass_over_model()) listed.push_back(problem.row());
    std::ranges::sort(listed);
    ASSERT_EQ(listed, problem.models) << seed;
    ASSERT_EQ(RandomProblem::total(prices, listed.at(0)), found.cost) << seed;
  }
}

/// This takes enough conflicts for restarts, forgetting and rivals.
TEST(Sat, KnowsWhenPigeonsFitTheirHoles) {
  constexpr int holes = 9;
  for (const unsigned variant : {0U, 1U, 2U, 3U}) {
    Budget budget;
    Sat sat(budget, 1 + variant % 2);
    std::vector<std::vector<Weighted>> guests(holes);
    std::vector<Lit> housed;
    for (int pigeon = 0; pigeon <= holes; ++pigeon) {
      std::vector places{~housed.emplace_back(sat.fresh())};
      for (auto& others : guests) {
        const Lit place = places.emplace_back(sat.fresh());
        for (const Weighted& other : variant < 2 ? others : std::vector<Weighted>())
          sat.add({~place, ~other.literal});
        others.push_back({place, -1});
      }
      sat.add(places);
    }
    for (const auto& others : guests) sat.add_sum(Lit::constant(variant >= 2), others, -1);
    EXPECT_FALSE(sat.solve(housed));
    EXPECT_EQ(sat.core().size(), housed.size());
    EXPECT_TRUE(sat.solve(std::span(housed).first(holes)));
  }
}

}  // namespace
}  // namespace abduce
