// Writing a file so that no reader ever finds half of it.
#pragma once

#include <filesystem>
#include <string_view>

#include "engine/base/budget.hpp"

namespace abduce::traces {

/// Writes beside the file and renames, or throws Error and leaves all as it was. A symbolic link stays and
/// its target is replaced, with its permissions. A device or a pipe is written to directly, within the
/// budget.
void write_file(const std::filesystem::path& path, std::string_view content, Budget& budget);

}  // namespace abduce::traces
