// Literals in the sentences that the user has given them with `#pred`.
#pragma once

#include <optional>
#include <string>

#include "engine/program/program.hpp"
#include "engine/terms/printer.hpp"

namespace abduce {

/// The first sentence whose pattern matches. A hypothesis without one of its own is put as "there is no
/// evidence that" and the sentence of its atom.
std::optional<std::string> phrase_for(Program& program, LiteralKind kind, Term atom, const PrintStyle& style);

}  // namespace abduce
