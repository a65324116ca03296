// Every option, in one table that the command line, the prompt's `:set` and the library share.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/log.hpp"
#include "library/commands.hpp"
#include "procedures/core/options.hpp"
#include "traces/writers/output.hpp"

namespace abduce {

struct Settings {
  /// Replies as text are for people, who get the open domain first, and only what they need.
  bool is_for_people = false;
  Options options;
  bool has_domain = false;          ///< the user has chosen one
  std::optional<uint64_t> answers;  ///< 0 is all; each command has its default
  Loading loading;
  bool json = false;
  bool explain = false;
  Verbosity verbosity = Verbosity::quiet;
  bool echo = false;
  std::string trace;
  TraceStyle style;
  View view = View::automatic;
  bool tests_extension = false;

  bool replies_to_people() const { return is_for_people && !json; }
  /// The options with the default domain filled in.
  Options asked() const;
  Criterion test() const { return tests_extension ? Criterion::extension : Criterion::admissibility; }

  /// Throws Error for an unknown option or value. The name may have leading dashes.
  void set(std::string_view name, const std::string& value);
};

struct Setting {
  std::string name;
  char letter;        ///< the short form, or 0
  std::string value;  ///< what the value is called; empty for a switch
  std::string help;
  std::vector<std::string> choices;
  std::function<void(Settings&, const std::string&)> write;
  std::function<std::string(const Settings&)> read;
  /// The commands that honour it, with spaces between; empty if all do. The prompt honours every option.
  std::string_view commands;
  bool needs_trace = false;
};

/// A warning for each of these options, by their names, that the command takes no notice of.
std::vector<Diagnostic> warn_of_idle_options(std::string_view command, const std::vector<std::string>& given,
                                             const Settings& settings);

const std::vector<Setting>& all_settings();

}  // namespace abduce
