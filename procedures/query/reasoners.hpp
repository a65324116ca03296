// Chooses the reasoner for what was read, and applies the reduction that it needs.
#pragma once

#include <memory>
#include <optional>

#include "procedures/core/reasoner.hpp"

namespace abduce {

/// At most one of `aba` and `theory` is present. The reasoner changes the program, and keeps a reference to
/// it.
std::unique_ptr<Reasoner> make_reasoner(Program& program, std::optional<Aba> aba,
                                        std::optional<Theory> theory, Budget& budget);

}  // namespace abduce
