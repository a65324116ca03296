// Li's proof tree (definition 23): resolve positive literals first, until only hypotheses are left. A P-tree
// and an A-tree differ only in what their root is for.
#pragma once

#include <vector>

#include "engine/base/budget.hpp"
#include "engine/ground/ground_program.hpp"
#include "procedures/core/trace_builder.hpp"

namespace abduce {

/// A negative leaf: the atoms that it assumes false, in ascending order.
struct Leaf {
  std::vector<Atom> atoms;
  Trace::NodeId node = none<Trace::NodeId>;
};

/// The negative leaves of the tree rooted in an atom. With a builder, it also draws the tree in `box`.
std::vector<Leaf> negative_leaves(Program& source, const GroundProgram& program, Atom root, Budget& budget,
                                  TraceBuilder* builder = nullptr, Trace::BoxId box = none<Trace::BoxId>);

/// The leaves that contain no other; of equal ones, the first.
std::vector<Leaf> minimal_leaves(const std::vector<Leaf>& leaves, Budget& budget);

}  // namespace abduce
