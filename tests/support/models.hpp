// The extensions of a propositional abductive program, as its partial stable models. It uses nothing of the
// product.
#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

namespace abduce::test {

struct Propositions {
  struct Rule {
    int head;
    std::vector<int> positive;
    std::vector<int> negative;
  };

  int size = 0;
  std::vector<Rule> rules;
  /// Each abducible and its complement, which `rules` makes an even loop of.
  std::vector<std::pair<int, int>> choices;
  int violated = 0;

  /// The program in which each of these abducibles is assumed, and no other is.
  Propositions assuming(const std::vector<int>& abducibles) const;
};

/// Thrown when brute force would take too long.
struct TooLarge {};

enum class Models { preferred, stable, well_founded };

/// One way to ask a query: its options, and the definition that judges the reply.
struct Way {
  const char* flags;
  Models models = Models::preferred;
  bool skeptical = false;
  bool minimal = false;
};

/// Whether some extension in which the denials hold has the goal, or else lacks it. The goal -1 always holds.
bool exists(const Propositions& program, Models models, int goal, bool has_goal);

}  // namespace abduce::test
