// The SAT solver against the truth table, on random clauses and sums, and against known results where it has
// to search.
#include "engine/sat/sat.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "engine/sat/cheapest.hpp"
#include "engine/sat/gates.hpp"
#include "engine/sat/local_search.hpp"
#include "engine/sat/loops.hpp"

namespace abduce {
namespace {

class RandomProblem {
 public:
  static constexpr int variables = 11;

  /// With some seeds, rivals and CaDiCaL come in at the first conflicts.
  explicit RandomProblem(unsigned seed, bool has_sums = true)
      : sat(budget, 1 + seed % 3, seed % 4 < 2 ? Sat::HelpAfter() : Sat::HelpAfter{seed % 2, seed / 4 % 3}),
        has_sums_(has_sums),
        chance_(seed) {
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
    const bool is_sum = has_sums_ && chance_() % 3 == 0;
    is_sum ? sat.add_sum(clause[0], some, bound) : sat.add(clause);
    std::erase_if(models, [&](uint32_t row) {
      return is_sum ? holds(clause[0], row) && total(some, row) < bound
                    : std::ranges::none_of(clause, [&](Lit one) { return holds(one, row); });
    });
  }

  /// The first variables become nodes. Each support needs some of them, and a further literal.
  void add_loops() {
    constexpr uint32_t nodes = 7;
    struct Support {
      uint32_t head;
      Lit condition;
      std::vector<uint32_t> inner;
    };
    std::vector<Support> supports(8 + chance_() % 12);
    Loops loops;
    for (uint32_t node = 0; node < nodes; ++node) loops.add_node(all[node]);
    for (Support& one : supports) {
      one = {static_cast<uint32_t>(chance_() % nodes), literal(), std::vector<uint32_t>(chance_() % 3)};
      std::vector body{one.condition};
      for (uint32_t& node : one.inner) body.push_back(all[node = chance_() % nodes]);
      loops.add_support(one.head, all_of(sat, body), one.inner);
    }
    sat.forbid(std::move(loops));
    std::erase_if(models, [&](uint32_t row) {
      uint32_t founded = 0;
      const auto is_founded = [&](uint32_t node) { return (founded >> node & 1U) != 0; };
      for (uint32_t round = 0; round < nodes; ++round) {
        for (const Support& one : supports) {
          if (holds(one.condition, row) && std::ranges::all_of(one.inner, is_founded))
            founded |= row & 1U << one.head;
        }
      }
      return founded != row % (1U << nodes);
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
  Sat sat;
  std::vector<Lit> all;
  std::vector<uint32_t> models;

 private:
  bool has_sums_;
  std::mt19937 chance_;
};

TEST(Sat, HasTheModelsAndCoresOfTheTruthTable) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomProblem problem(seed, seed % 5 < 3);
    if (seed % 5 == 0) problem.add_loops();
    for (std::vector<Lit> assumptions; !problem.models.empty();) {
      problem.constrain();
      // With the same assumptions, the search goes on from its last model.
      if (problem.literal().code() > 0)
        assumptions = {problem.literal(), problem.literal(), problem.literal()};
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
    if (seed % 7 < 4) problem.add_loops();
    for (unsigned i = 0; i < seed % 40 / (seed % 7 < 4 ? 4 : 1); ++i) problem.constrain();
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
    // Both methods are paused now and then, which must lose nothing.
    unsigned calls = 0;
    const unsigned period = 2 + seed % 7;
    const Cheapest found = find_cheapest(problem.sat, prices, [&](std::vector<Lit>& demands) {
      if (++calls % period == seed / 7 % period) throw Sat::OutOfQuota();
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

TEST(Sat, KnowsWhenNoModelHasMoreOfTheLeadingLiterals) {
  int claims = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomProblem problem(seed);
    std::vector<Lit> leading(6);
    std::ranges::generate(leading, [&] { return problem.literal(); });
    problem.sat.lead_with(leading);
    for (const Lit assumed = problem.literal(); problem.sat.solve({assumed}); problem.constrain()) {
      if (!problem.sat.has_most_leading()) continue;
      ++claims;
      std::vector held{assumed};
      std::ranges::copy_if(leading, std::back_inserter(held),
                           [&](Lit one) { return problem.sat.value(one); });
      for (const uint32_t row : problem.models_with(held)) {
        for (const Lit one : leading)
          ASSERT_EQ(RandomProblem::holds(one, row), problem.sat.value(one)) << seed;
      }
    }
  }
  EXPECT_GT(claims, 1000);
}

/// Each node of the ring must have one of three colours, and another one than its neighbour.
TEST(LocalSearch, MeetsClausesAndSums) {
  constexpr int nodes = 40;
  const auto has = [](int node, int colour) { return Lit(2 + node % nodes * 3 + colour); };
  const auto packed = [&](int node, int colour) { return PackedLiterals::code(has(node, colour)); };
  std::vector<int8_t> values(2 + nodes * 3, 1);
  const std::vector<int8_t> fixed(2 * values.size());
  LocalSearch search(fixed, 1);
  for (int node = 0; node < nodes; ++node) {
    search.add_clause({{packed(node, 0), packed(node, 1), packed(node, 2)}});
    search.start_sum(2);
    for (const int colour : {0, 1, 2}) search.add_input(packed(node, colour) ^ 1U, 1);
    for (const int colour : {0, 1, 2})
      search.add_clause({{packed(node, colour) ^ 1U, packed(node + 1, colour) ^ 1U}});
  }
  search.run(values, 1'000'000);
  for (int node = 0; node < nodes; ++node) {
    const auto value = [&](int one, int colour) { return values[has(one, colour).code()]; };
    EXPECT_EQ(value(node, 0) + value(node, 1) + value(node, 2), -1);
    for (const int colour : {0, 1, 2}) EXPECT_LE(value(node, colour) + value(node + 1, colour), 0);
  }
}

/// Long clauses are shortened, and racing solvers trade theirs. A wrong one would lose some of the 2,680
/// boards.
TEST(Sat, FindsEveryWayToPlaceElevenQueens) {
  constexpr int size = 11;
  Budget budget;
  Sat sat(budget, 2, {5});
  std::vector<Lit> squares;
  std::vector<std::vector<Weighted>> lines(size_t{6} * size);
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      squares.push_back(sat.fresh());
      for (const int line : {row, size + column, 2 * size + row + column, 5 * size + row - column})
        lines[line].push_back({squares.back(), -1});
    }
    sat.add(std::span(squares).last(size));
  }
  for (const auto& line : lines) sat.add_sum(Lit::constant(true), line, -1);
  int boards = 0;
  for (; sat.solve(); ++boards) {
    std::vector<Lit> moved = squares;
    for (Lit& square : moved) square = sat.value(square) ? ~square : Lit::constant(false);
    sat.add(moved);
  }
  EXPECT_EQ(boards, 2680);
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
