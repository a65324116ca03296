// The shape of a program's dependencies, and which semantics therefore coincide (Dung's theorems 3 and 7).
//
// The properties of atoms are those of the ground instances that could fire, which is what the theorems need.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/resolution/context.hpp"
#include "traces/model/trace.hpp"

namespace abduce {

struct Analysis {
  struct Property {
    std::optional<bool> holds;  ///< unknown if grounding does not end
    std::string witness;        ///< a cycle that breaks it, with line numbers
  };
  Property stratified;          ///< no predicate depends on itself through `not`
  Property locally_stratified;  ///< no atom does
  Property order_consistent;    ///< no atom does so through an odd number of them
  std::string consequence;
  bool is_framework = false;
  std::optional<Stopped> stop;  ///< why something is unknown
};

Analysis analyze(Context& context, Budget& budget);

/// The dependency graph, and the attack relationship graph of Bondarenko, Dung, Kowalski and Toni's
/// definition 7.1.
Trace draw_graphs(Context& context, Budget& budget);

}  // namespace abduce
