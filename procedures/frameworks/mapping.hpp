// What a logic has to supply: a mapping onto a framework. All else is shared.
#pragma once

#include <functional>

#include "procedures/core/reasoner.hpp"
#include "procedures/frameworks/framework.hpp"

namespace abduce::logics {

/// Either part may be absent.
struct Question {
  const Sentence* goal = nullptr;
  const Sentence* hypotheses = nullptr;  ///< a sequence with commas
  bool needs_every_naive_set = false;    ///< it is skeptical, under that semantics
};

struct Mapping {
  std::string subject;  ///< such as "a default theory"
  Semantics standard;
  Mode mode = Mode::credulous;
  /// Only max-cover and stable apply, and sets of assumptions have no admissibility.
  bool only_covers = false;
  /// It is spoken of as flat frameworks are, and an answer lists the assumptions that defend its argument
  /// too.
  bool is_framework = false;
  /// The framework may depend on the question, which can bring new constants, atoms and beliefs.
  std::function<Framework(Program& scope, const Question&, Budget&)> build;
};

/// Builds the framework, as a phase of the log.
Framework build_framework(const Mapping& mapping, Program& scope, const Question& question, Budget& budget);

std::unique_ptr<Reasoner> framework_reasoner(Mapping mapping);

}  // namespace abduce::logics
