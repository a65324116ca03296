// Lines from a terminal, through libedit, or from a pipe.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace abduce {

class LineEditor {
 public:
  enum class Got { line, interrupt, end };
  /// The words that may stand after the given start of a line.
  using Completer =
      std::function<std::vector<std::string>(const std::string& before, const std::string& word)>;

  /// While `echo` is set, piped lines are printed as if they had been typed.
  LineEditor(Completer completer, const bool& echo);
  ~LineEditor();

  bool is_interactive() const { return terminal_ != nullptr; }
  /// With `semicolon_enters`, a `;` on an empty line needs no Return.
  Got read(const std::string& prompt, std::string& line, bool semicolon_enters = false);
  void remember(const std::string& entry);

 private:
  struct Terminal;
  std::unique_ptr<Terminal> terminal_;
  const bool& echo_;
};

}  // namespace abduce
