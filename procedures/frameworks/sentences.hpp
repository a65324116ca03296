// Small services on sentences as the user wrote them.
#pragma once

#include "engine/program/program.hpp"

namespace abduce::logics {

/// An error that quotes a part of the sentence and points to it.
Error error_in(const Program& program, const Sentence& sentence, Term part, std::string_view complaint);
/// The same as a warning.
Diagnostic warning_in(const Program& program, const Sentence& sentence, Term part,
                      std::string_view complaint);

/// The values of the variables whose names do not start with `_`, as text.
std::vector<std::pair<std::string, std::string>> bindings_text(const Program& program,
                                                               const Sentence& sentence,
                                                               const std::vector<Term>& values);

}  // namespace abduce::logics
