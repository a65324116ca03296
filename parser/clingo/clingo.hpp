// The reader of clingo's language. syntax.hpp says how the folder hangs together.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parser/clingo/syntax/statements.hpp"
#include "parser/document/loader.hpp"

namespace abduce::clingo {

/// Adds the statements of a file, and of those that it includes, to the script.
void read_file(Loader& loader, const Sources::File& file, Script& script);

/// Grounds the script into the loader's program. Each definition, such as "n=8", overrides a `#const`.
void finish_script(Loader& loader, Script script, const std::vector<std::string>& definitions);

/// What a text looks like to clingo.
struct Survey {
  bool is_readable = true;
  /// If our own reader refuses it, that may be for something of clingo's. A likely slip speaks against that:
  /// something that clingo reads but few people mean, such as `not-q`, `a = b.` or a comma in a head.
  bool may_be_clingos = false;
  /// Where each of these first occurs, and what it is.
  std::optional<Diagnostic> only_clingos;
  std::optional<Diagnostic> condition;
  std::optional<Diagnostic> difference;  ///< from the way that our own reader takes it
};

Survey survey(const std::string& name, std::string_view text, Budget& budget);

}  // namespace abduce::clingo
