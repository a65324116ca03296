// The state of reading one document, which the readers of its files share.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "parser/document.hpp"

namespace abduce {

class Loader {
 public:
  static constexpr size_t max_errors = 20;
  static constexpr uint32_t max_include_depth = 100;

  Loader(bool forced_program, Budget& limits) : budget(limits), as_program_(forced_program) {}

  void read(const Input& input);
  /// Reads a file that a directive at `from` names, unless it has been read.
  void include(const std::string& path, Location from);
  /// Collects an error, so that reading can go on. Throws when there are too many.
  void report(const Error& error);
  void warn(Location location, std::string message);
  /// Throws the errors collected, if there are any.
  void throw_errors() const;

  Document document;
  Program& program = *document.program;
  Budget& budget;
  /// Set if `#constant` declares a name that may have been read as a variable, so that reading must start
  /// over.
  bool constant_came_late = false;
  std::set<std::string> constants;
  /// Facts `abducible_predicate(p)`, which wait until the arities of p are known.
  std::vector<Sentence> abducible_names;
  /// Variables that occur once and look like names.
  std::vector<std::pair<Symbol, Location>> lone_names;

 private:
  bool as_program_;
  std::vector<Diagnostic> errors_;
  std::set<std::filesystem::path> seen_;
  uint32_t depth_ = 0;
  bool may_include_ = true;
};

// One reader for each kind of file.
void read_clauses(Loader& loader, const Sources::File& file);
/// These two return false if the file is not of their kind.
bool read_theory(Loader& loader, const Sources::File& file);
bool read_framework_lines(Loader& loader, const Sources::File& file);

/// Makes the framework the document, after checking that its contraries belong to assumptions.
void accept_framework(Loader& loader, Aba aba);

/// Turns a program that holds nothing but the facts of a framework into that framework.
void recognise_framework_facts(Loader& loader);

}  // namespace abduce
