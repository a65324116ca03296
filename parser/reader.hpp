// The way into the parser: files and texts in, a program, a framework or a theory out.
#pragma once

#include <string>
#include <vector>

#include "engine/base/budget.hpp"
#include "parser/document/document.hpp"

namespace abduce {

/// Throws Error with all the errors found, up to a limit. `as_program` turns the recognition of frameworks
/// off.
Document read_document(const std::vector<Input>& inputs, bool as_program, Budget& budget);

/// A goal, or for a theory a formula, with or without `?-` and the full stop. Its text and terms go into
/// `scope`. `origin` stands for the file in diagnostics.
Sentence read_query(const Document& document, Language& scope, const std::string& text,
                    const std::string& origin);

/// The length of the text up to and including its first full stop; all of it if there is none.
size_t first_sentence_length(std::string_view text);
/// The length of the spaces and comments that the text starts with.
size_t layout_length(std::string_view text);

/// Whether the text holds nothing but spaces and comments.
bool is_blank(const std::string& text);
/// Whether more lines must follow: the text ends in an open bracket, an open comment, a comma or an operator.
bool is_unfinished(const std::string& text);

}  // namespace abduce
