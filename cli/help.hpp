// What the prompt says about its commands.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace abduce {

struct CommandHelp {
  std::string_view name;
  std::string_view argument;  ///< optional if in brackets
  std::string_view summary;
  std::string_view details;
};

/// In the order of `:help`.
std::span<const CommandHelp> prompt_commands();
/// Lists the commands, or explains one command or option. Throws Error if there is no such thing.
void print_help(const std::string& topic);

}  // namespace abduce
