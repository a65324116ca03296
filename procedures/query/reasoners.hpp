// Chooses the reasoner for what was read, and applies the reduction that it needs.
#pragma once

#include <memory>
#include <optional>

#include "procedures/core/reasoner.hpp"

namespace abduce {

enum class Route {
  fastest,
  general_core,  ///< takes any framework as not flat, and any program as general; to test one engine by the
                 ///< other
  conflicts,     ///< for ProgramReasoner::conflicts() alone
};

/// At most one of `aba` and `theory` is present. This is the last change to the program, which must outlive
/// the reasoner.
std::unique_ptr<Reasoner> make_reasoner(Program& program, std::optional<Aba> aba,
                                        std::optional<Theory> theory, Route route, Budget& budget);

}  // namespace abduce
