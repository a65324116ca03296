// Normal rules for "the weights of the true literals add up to at least k".
//
// The rules use no `not`, so they are right under recursion too, and under every semantics. Where it stays
// small they make a decision diagram. Otherwise they make sorting networks, one for each binary digit of the
// weights (Bailleux, Boufkhad and Roussel's polynomial watchdog, with Batcher's odd-even merge).
#pragma once

#include <map>
#include <vector>

#include "parser/clingo/lowering/output.hpp"

namespace abduce::clingo {

class Thresholds {
 public:
  struct Input {
    OutputLiteral literal;
    int64_t weight;  ///< above 0
  };

  Thresholds(Output& output, std::vector<Input> inputs, Location location);

  OutputLiteral at_least(int64_t bound);

 private:
  /// The inputs from some position on must give at least some weight.
  using State = std::pair<uint32_t, int64_t>;
  /// A conjunction or a disjunction of two others, or an input. It gets rules only if an output needs it.
  struct Gate {
    uint32_t left;
    uint32_t right;
    bool is_conjunction;
    std::optional<OutputLiteral> literal;
  };
  /// Gates whose true ones come first.
  using Sorted = std::vector<uint32_t>;

  std::optional<OutputLiteral> known(State state) const;
  std::optional<OutputLiteral> diagram(int64_t bound);
  OutputLiteral watchdog(int64_t bound);
  uint32_t input_gate(OutputLiteral literal);
  Sorted sorted(std::span<const uint32_t> gates);
  Sorted merged(const Sorted& a, const Sorted& b);
  OutputLiteral literal_of(uint32_t gate);

  Output& output_;
  std::vector<Input> inputs_;  ///< the heaviest first
  std::vector<int64_t> rest_;  ///< the weight of the inputs from each position on
  Location location_;
  std::map<int64_t, OutputLiteral> results_;
  std::map<State, OutputLiteral> nodes_;
  std::vector<Gate> gates_;
  std::vector<Sorted> digits_;
};

}  // namespace abduce::clingo
