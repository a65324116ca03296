// The languages that a program can be in, and how to tell them apart. The table is in languages.cpp.
#pragma once

#include <optional>
#include <span>

#include "parser/document/loader.hpp"

namespace abduce {

/// What the text of a file says about whether it is in some language.
struct Signs {
  std::optional<Diagnostic> certain;  ///< the first thing that only this language has
  bool is_possible = false;           ///< it could be, should our own reader refuse it
  std::optional<Diagnostic> warning;  ///< to give if it is read as ours all the same
};

struct InputLanguage {
  /// Every language but clingo's consists of Prolog's terms, and differs from ours only in what follows.
  enum class Reader { clauses, clingo };

  std::string_view name;   ///< for --format
  std::string_view title;  ///< such as "clingo's language"
  Reader reader = Reader::clauses;
  Signs (*find_signs)(const Sources::File&, Budget&) = nullptr;
  /// Sets the conventions and the operators, before anything is read.
  void (*prepare)(Program&) = nullptr;
  /// What is lost if it refuses a file with its signs, and our own reader takes that; empty if ours may not.
  std::string_view loss_as_ours;
};

/// Our own comes first.
std::span<const InputLanguage> input_languages();
/// Null if there is none.
const InputLanguage* language_named(std::string_view name);

/// A file's name can say that it is Prolog's, which changes a few conventions but needs no reader of its own.
void adopt_conventions_of_name(Program& program, std::string_view file_name);

}  // namespace abduce
