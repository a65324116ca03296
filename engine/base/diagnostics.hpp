// Errors, warnings and notes as data, and the texts that they point into.
#pragma once

#include <cstdint>
#include <deque>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/ids.hpp"

namespace abduce {

/// The text with each control character written as in JSON, so that it cannot steer a terminal. A byte that
/// is no UTF-8 is written as in C. Tabs and line ends stay, unless `on_one_line`.
std::string without_controls(std::string_view text, bool on_one_line = false);

enum class Severity { note, warning, error };

inline const char* name(Severity one) {
  return one == Severity::error ? "error" : one == Severity::warning ? "warning" : "note";
}

struct Diagnostic {
  Severity severity = Severity::error;
  std::string message;
  std::string file;     ///< empty if the message has no place
  uint32_t line = 0;    ///< from 1
  uint32_t column = 0;  ///< from 1, in characters
  std::string excerpt;  ///< the line and, below it, a caret

  /// `file:line:column: error: message` and the excerpt, ending in a line end.
  std::string text() const;
};

/// Bad input or bad usage: exit status 2. what() is the text of all the diagnostics.
class Error : public std::runtime_error {
 public:
  explicit Error(std::vector<Diagnostic> all);
  explicit Error(Diagnostic one) : Error(std::vector{std::move(one)}) {}
  explicit Error(std::string message) : Error(Diagnostic{Severity::error, std::move(message)}) {}
  std::vector<Diagnostic> diagnostics;
};

/// A fault of ours. It is no Error, so that nothing takes it for bad input and goes on.
class InternalError : public std::logic_error {
 public:
  explicit InternalError(const std::string& what)
      : std::logic_error("internal error: " + what + "; please report this") {}
};

/// A byte in one of the texts of a Sources. `none<Location>` is nowhere.
enum class Location : uint32_t {};

/// Every text that was read, as UTF-8 with \n line ends. Texts never move.
class Sources {
 public:
  struct File {
    std::string name;
    std::string text;
    uint32_t start;  ///< the Location of the first byte
    mutable std::vector<uint32_t> line_starts;
    Location location(const char* at) const { return static_cast<Location>(start + (at - text.data())); }
  };

  /// Texts that follow those of `frozen`, which must outlive them.
  static Sources over(const Sources& frozen);

  const File& add(std::string name, std::string text);
  const File& file(Location location) const;
  /// Without those of the layer below.
  const std::deque<File>& files() const { return files_; }

  std::string_view text_from(Location location) const {
    return std::string_view(file(location).text).substr(index(location) - file(location).start);
  }
  uint32_t line(Location location) const;
  /// "file:line", or an empty string for nowhere.
  std::string place(Location location) const;
  Diagnostic at(Location location, Severity severity, std::string message) const;
  Error error(Location location, std::string message) const {
    return Error(at(location, Severity::error, std::move(message)));
  }

 private:
  const Sources* below_ = nullptr;
  uint64_t end_ = 0;  ///< where the next text starts
  std::deque<File> files_;
};

}  // namespace abduce
