// A program as `:add` and `:drop` have changed it. No file is written: the changes are made anew to whatever
// the files hold, each time that they are read.
#pragma once

#include <string>
#include <vector>

#include "library/workspace.hpp"

namespace abduce {

/// A value, so that a change which makes the program bad can simply be thrown away.
class Revision {
 public:
  explicit Revision(std::vector<Input> inputs = {}) : inputs_(std::move(inputs)) {}
  static Revision of_files(const std::vector<std::string>& paths);

  std::vector<std::string> files() const;
  const std::vector<std::string>& added() const { return added_; }
  bool has_changes() const { return !added_.empty() || !dropped_.empty(); }

  /// The full stop is optional.
  void add(const std::string& clause);
  /// Drops the last clause that is the same but for spaces and the names of variables. `current` is this
  /// revision as it is loaded. Throws Error if there is no such clause.
  void drop(const std::string& clause, const Workspace& current, Budget& budget);
  /// Takes the text as all that has been added.
  void replace_added(const std::string& text);
  /// Throws Error and Stopped.
  SharedWorkspace load(const Loading& loading, Budget& budget) const;

 private:
  std::vector<Input> inputs_;
  std::vector<std::string> added_;
  std::vector<std::string> dropped_;  ///< from the files
};

}  // namespace abduce
