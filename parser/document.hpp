// The parser's front door: files and texts in, a program, a framework or a theory out.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/program/aba.hpp"
#include "engine/program/program.hpp"
#include "engine/program/theory.hpp"

namespace abduce {

struct Input {
  std::string name;                 ///< a path, or "-" for standard input
  std::optional<std::string> text;  ///< if present, it is read instead of the file
  bool may_include = true;
};

struct Document {
  /// The clauses of a logic program. For a framework or a theory, only their terms and texts.
  std::unique_ptr<Program> program = std::make_unique<Program>();
  std::optional<Aba> aba;
  std::optional<Theory> theory;
  std::vector<Symbol> bare_names;  ///< of a tgf file, where any word is a name and nothing is quoted
  std::vector<Diagnostic> warnings;
  std::vector<std::string> paths;  ///< of every file read, included ones too
  size_t file_count = 0;           ///< the first so many of the program's sources are the user's
};

/// Throws Error with all the errors found, up to a limit. `as_program` turns the recognition of frameworks
/// off.
Document read_document(const std::vector<Input>& inputs, bool as_program, Budget& budget);

/// A goal or a formula, with or without `?-` and the full stop. `origin` stands for the file in diagnostics.
Sentence read_query(Document& document, const std::string& text, const std::string& origin = "query");

/// The length of the text up to and including its first full stop; all of it if there is none.
size_t first_sentence_length(const std::string& text);

/// Whether more lines must follow: the text ends in an open bracket, an open comment, a comma or an operator.
bool is_unfinished(const std::string& text);

}  // namespace abduce
