// Seeded random tests that shrink their failures, on RapidCheck.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace abduce::test {

/// A random input as rows of numbers below 1000: one row a clause, say. Shrinking drops rows, drops numbers
/// and lowers numbers, so any such table must decode to a valid input.
using Genes = std::vector<std::vector<int>>;

struct Shape {
  int rows;     ///< at most
  int columns;  ///< at most, and at least one
};

/// Fails the running test with the smallest input for which `fault` returns a message or throws.
/// ABDUCE_SEED in the environment changes the seed, and ABDUCE_SCALE multiplies `runs`.
void for_all(int runs, Shape shape, const std::function<std::string(const Genes&)>& fault);

}  // namespace abduce::test
