// Answers with variables: how they are read off a machine, and how one is compared with others.
#pragma once

#include <vector>

#include "procedures/constructive/machine.hpp"
#include "procedures/core/inquiry.hpp"

namespace abduce::constructive {

struct Explanation {
  /// Its variables are numbered from 0, those of the instance first.
  Proof proof;
  std::vector<uint32_t> choices;  ///< that lead a machine with this horizon to it
  Horizon horizon;
  /// Its abduced atoms in order, if they and its instance are ground.
  std::optional<std::vector<Term>> ground_atoms;
  Unlisted unlisted;
  size_t denied = 0;  ///< how many earlier explanations that machine was kept from repeating
};

Explanation explanation_from(const Program& program, Proof proof);

/// The machine's answer, as one explanation for each case of its store. `head` is its query.
std::vector<Explanation> explanations_of(Machine& machine, Context& context, Term head, Budget& budget);

/// Keeps the machine from any answer to `head` that has an instance of the explanation within it. This is
/// just one more attack.
void deny_explanation(Machine& machine, Program& program, Term head, const Explanation& explanation);

/// Whether each instance of the explanation has an instance of one of the others within it.
bool is_covered(Context& context, const Explanation& explanation, std::vector<const Explanation*> others,
                Budget& budget);

}  // namespace abduce::constructive
