// The state of reading one document, which the readers of its files share.
#pragma once

#include <filesystem>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "engine/base/budget.hpp"
#include "parser/document/document.hpp"

namespace abduce {

/// An input's decoded text, before it belongs to a program.
struct InputText {
  Sources::File file;
  std::vector<Diagnostic> notes;  ///< on its encoding
};

InputText read_text(const Input& input, Budget& budget);

class Loader {
 public:
  static constexpr size_t max_errors = 20;
  static constexpr uint32_t max_include_depth = 100;
  static constexpr uint32_t longest_range = 100'000'000;

  /// Reads the statements of one file, whatever its kind.
  using FileReader = std::function<void(Loader&, const Sources::File&)>;

  Loader(FileReader reader, Budget& limits) : budget(limits), reader_(std::move(reader)) {}

  /// `text` is the input's, if that is at hand.
  void read(const Input& input, std::optional<InputText> text = {});
  /// Where an included file is looked for first. The other place comes second.
  enum class Lookup { beside_includer, working_directory };

  /// Reads a file that a directive at `from` names, unless it has been read.
  void include(const std::string& path, Location from, Lookup first = Lookup::beside_includer);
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
  /// The text is of our language, but too large. That is no reason to try another language.
  bool has_met_limit = false;
  bool needs_clauses_for_sums = false;
  const Inclusions* earlier_inclusions = nullptr;  ///< see Reading::inclusions
  std::optional<Numbers> declared_numbers;         ///< by `#numbers`
  /// The files whose name or libraries say that 7/2 is not 3.
  std::set<const Sources::File*> files_dividing_exactly;
  /// Facts `abducible_predicate(p)`, which wait until the arities of p are known.
  std::vector<Sentence> abducible_names;
  std::vector<Sentence> deferred;  ///< what a dialect has put by until all the files are read
  /// A variable that occurs once, and may have been meant as a name.
  struct LoneVariable {
    Symbol name;
    Location location;
    Term fact;  ///< that it stands in, if it does
  };
  std::vector<LoneVariable> lone_variables;

 private:
  /// None if an earlier reading has passed over this include.
  std::optional<Input> find_included(const std::string& path, Location from, Lookup first) const;

  FileReader reader_;
  std::vector<Diagnostic> errors_;
  std::set<std::filesystem::path> seen_;
  uint32_t depth_ = 0;
  bool may_include_ = true;
};

}  // namespace abduce
