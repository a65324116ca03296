// The part of a countermodel that matters.
//
// A patch is some atoms with their values in one model. It decides a given formula, and every required
// formula that holds any of its atoms. So it can be laid over any other model: the required formulas stay
// true, the given one takes its value from the patch, and only formulas that the patch touches can change. In
// a ring of n conflicting defaults a whole countermodel rules out half the ring, and there are exponentially
// many; a patch rules out two neighbours.
#pragma once

#include <functional>
#include <unordered_set>

#include "procedures/frameworks/formulas.hpp"

namespace abduce::logics {

/// For each gate, the gates that it is an input of.
using GateUsers = IdVector<GateId, std::vector<GateId>>;

struct PatchModel {
  std::function<bool(Formula)> holds;
  std::function<bool(GateId)> is_required;  ///< to keep its value
};

/// The gates that a small patch which decides `start` touches.
std::unordered_set<GateId> patch(const Formulas& formulas, const GateValues& settled, const GateUsers& users,
                                 GateId start, const PatchModel& model, Budget& budget);

}  // namespace abduce::logics
