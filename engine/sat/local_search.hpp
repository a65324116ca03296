// Looks for a model by changing one value at a time, as Balint and Schöning's probSAT does. It picks a
// violated constraint and makes one of its literals true, most likely one that violates few others. It proves
// nothing, but on some problems it comes near a model long before a systematic search does.
#pragma once

#include <random>
#include <span>
#include <vector>

#include "engine/base/buckets.hpp"
#include "engine/sat/lit.hpp"

namespace abduce {

class LocalSearch : PackedLiterals {
 public:
  /// `fixed` has 1, -1 or 0 for each literal, and those with a value keep it.
  LocalSearch(std::span<const int8_t> fixed, uint64_t seed) : fixed_(fixed), chance_(seed) {}

  void add_clause(std::span<const Code> clause);
  /// The weights of the inputs that are added next must reach the bound.
  void start_sum(int64_t bound);
  void add_input(Code literal, int64_t weight);

  /// Moves the values, 1 or -1 for each variable, to the best that it finds within so many visits to
  /// constraints.
  void run(std::vector<int8_t>& values, uint64_t effort);

 private:
  struct Input {
    Code literal;
    uint32_t weight;
  };
  struct Use {
    uint32_t constraint;
    uint32_t weight;
  };

  void close_constraint();
  std::span<const Input> inputs(uint32_t constraint) const;
  Code choose(uint32_t constraint, const std::vector<int8_t>& values);
  void make_true(Code literal);

  std::span<const int8_t> fixed_;
  std::minstd_rand chance_;
  std::vector<Input> inputs_;
  std::vector<uint32_t> starts_;  ///< of each constraint's inputs
  std::vector<int64_t> slack_;    ///< by how much its true inputs exceed its bound
  Buckets<Use> uses_;
  std::vector<uint32_t> violated_;
  std::vector<uint32_t> places_;  ///< in `violated_`
  std::vector<double> odds_;
  uint64_t visits_ = 0;
};

}  // namespace abduce
