// What is read, and what comes of it: a program, a framework or a theory.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/program/aba.hpp"
#include "engine/program/program.hpp"
#include "engine/program/theory.hpp"

namespace abduce {

struct Input {
  std::string name;                 ///< a path, or "-" for standard input
  std::optional<std::string> text;  ///< if present, it is read instead of the file
  bool may_include = true;
  bool is_edited = false;  ///< `text` stands in for the file of this name

  bool operator==(const Input&) const = default;
};

/// The files that includes have brought in, each by the name of the file that asked and the path that it
/// gave.
using Inclusions = std::map<std::pair<std::string, std::string>, Input>;

/// Gives a goal of another language in our own spelling. It is applied until it changes nothing.
using Respeller = Term (*)(Program&, Sentence&, Term goal);

struct Document {
  /// The clauses of a logic program. For a framework or a theory, only their terms and texts.
  std::unique_ptr<Program> program = std::make_unique<Program>();
  std::optional<Aba> aba;
  std::optional<Theory> theory;
  Respeller respell = nullptr;     ///< for queries
  std::vector<Symbol> bare_names;  ///< of a tgf file, where any word is a name and nothing is quoted
  std::vector<Diagnostic> warnings;
  std::vector<Input> inputs;       ///< with their texts, if it may have to be read again
  Inclusions inclusions;           ///< with their texts in that case too
  std::vector<std::string> paths;  ///< of every file read, included ones too
  size_t file_count = 0;           ///< the first so many of the program's sources are the user's
};

}  // namespace abduce
