// An argumentation framework as read. Its terms and texts live in a Program that has no clauses yet.
#pragma once

#include <vector>

#include "engine/program/program.hpp"

namespace abduce {

/// An assumption-based framework over Horn rules. An abstract framework is one without rules, whose
/// arguments are the assumptions and have their attackers as contraries.
struct Aba {
  struct Assumption {
    Term sentence;
    Location location;
  };
  struct Contrary {
    Term assumption;
    Term sentence;
    Location location;
  };
  struct Rule {
    Term head;
    std::vector<Term> body;
    Location location;
  };

  bool abstract = false;
  int64_t numbered = -1;  ///< in the ICCMA formats, the number of atoms
  std::vector<Assumption> assumptions;
  std::vector<Contrary> contraries;
  std::vector<Rule> rules;
};

}  // namespace abduce
