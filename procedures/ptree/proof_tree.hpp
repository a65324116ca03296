// Li's proof tree (definition 23): resolve positive literals first, until only hypotheses are left. A P-tree
// and an A-tree differ only in what their root is for.
#pragma once

#include <vector>

#include "engine/base/budget.hpp"
#include "procedures/ptree/observer.hpp"

namespace abduce::ptree {

struct Root {
  Atom atom;
  RuleId rule = none<RuleId>;  ///< if present, the tree starts from its body instead
};

std::vector<Leaf> negative_leaves(const GroundProgram& program, Root root, Budget& budget,
                                  Observer& observer);

/// The leaves that contain no other; of equal ones, the first.
std::vector<Leaf> minimal_leaves(const std::vector<Leaf>& leaves, Budget& budget);

}  // namespace abduce::ptree
