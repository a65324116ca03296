// Small services on sentences as the user wrote them.
#pragma once

#include "engine/program/program.hpp"

namespace abduce::logics {

/// A part of the sentence, with its variables' names.
std::string written(const Program& program, const Sentence& sentence, Term part);
/// An error that quotes a part of the sentence and points to it.
Error fault_in(const Program& program, const Sentence& sentence, Term part, std::string_view complaint);
/// The same as a warning.
Diagnostic slip_in(const Program& program, const Sentence& sentence, Term part, std::string_view complaint);

/// The values of the variables whose names do not start with `_`, as text.
std::vector<std::pair<std::string, std::string>> bindings_text(const Program& program,
                                                               const Sentence& sentence,
                                                               const std::vector<Term>& values);

}  // namespace abduce::logics
