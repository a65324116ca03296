// The languages that a program can be in, and how to tell them apart. The table is in languages.cpp.
#pragma once

#include <optional>
#include <span>

#include "parser/programs/programs.hpp"
#include "parser/systems/signs.hpp"

namespace abduce {

class ReadingTask;

struct InputLanguage {
  std::string_view name;   ///< for --format
  std::string_view title;  ///< such as "clingo's language"
  /// One of those in readers.hpp. Throws Error.
  Document (*read)(ReadingTask&, const InputLanguage&);
  Signs (*find_signs)(const Sources::File&, Budget&) = nullptr;
  ClauseDialect dialect;  ///< for read_clause_files()
  /// What is lost if it refuses a file with its signs, and our own reader takes that; empty if ours may not.
  std::string_view loss_as_ours;
};

/// Our own comes first. Of two languages with certain signs in one file, the earlier is chosen.
std::span<const InputLanguage> input_languages();
inline const InputLanguage& own_language() { return input_languages()[0]; }
/// Null if there is none.
const InputLanguage* language_named(std::string_view name);

/// A file's name can say that it is Prolog's, which changes a few conventions but needs no reader of its own.
void adopt_conventions_of_name(Loader& loader, const Sources::File& file);

}  // namespace abduce
