// The way into the parser: files and texts in, a program, a framework or a theory out.
#pragma once

#include <string>
#include <vector>

#include "engine/base/budget.hpp"
#include "parser/document/document.hpp"

namespace abduce {

struct Reading {
  /// A name from languages.hpp, or empty if the files are to tell. With a name, no file is taken for a
  /// framework.
  std::string format;
  std::vector<std::string> constants;  ///< such as "n=8"; they override `#const`, and imply clingo's language
  std::optional<Numbers> numbers;      ///< overrides what the program says or suggests
  bool needs_clauses_for_sums = false;
  std::optional<Inclusions> inclusions;  ///< of an earlier reading, which then stand in for the disk

  bool operator==(const Reading&) const = default;
};

/// Throws Error with all the errors found, up to a limit.
Document read_document(const std::vector<Input>& inputs, const Reading& reading, Budget& budget);

/// A goal, or for a theory a formula, with or without `?-` and the full stop. Its text and terms go into
/// `scope`. `origin` stands for the file in diagnostics.
Sentence read_query(const Document& document, Language& scope, const std::string& text,
                    const std::string& origin);

/// Puts a query to a program into plain literals. Throws Error.
void lower_query(const Document& document, Program& scope, Sentence& query);

/// The length of the text up to and including its first full stop, and a weak constraint's weight; all of it
/// if there is none.
size_t first_sentence_length(std::string_view text);
/// The length of the spaces and comments that the text starts with.
size_t layout_length(std::string_view text);

/// Whether the text holds nothing but spaces and comments.
bool is_blank(const std::string& text);
/// Whether more lines must follow: the text ends in an open bracket, an open comment, a comma or an operator.
bool is_unfinished(const std::string& text);

}  // namespace abduce
