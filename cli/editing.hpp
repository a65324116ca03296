// The prompt's program and the world outside: files that change, and the user's editor.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "library/revision.hpp"

namespace abduce {

class FileWatch {
 public:
  /// Takes these files, as they are now, for the ones that were read.
  void reset(const std::vector<std::string>& paths);
  /// Those that have changed since that, or since the last call.
  std::vector<std::string> take_changed();

 private:
  std::map<std::string, std::filesystem::file_time_type> times_;
};

/// Opens the file in $VISUAL or $EDITOR, and waits. The variable is split at spaces, and reaches no shell.
/// Throws Error.
void run_editor(const std::string& path);
/// The text after the user has edited it, in a temporary file.
std::string edited(const std::string& text, Budget& budget);

}  // namespace abduce
