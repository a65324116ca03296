// From the bytes of a file, as any editor saved them, to the one form that the parsers read.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/base/diagnostics.hpp"

namespace abduce {

constexpr uint64_t max_file_size = uint64_t{1} << 30U;

/// The whole file, or standard input for "-". Throws Error.
std::string read_bytes(const std::string& path, Budget& budget);

/// UTF-8 in normal form C, with \n line ends and no byte-order mark. It reads UTF-8, UTF-16 and UTF-32, and
/// falls back on Windows-1252 with a note. Throws Error for anything else.
std::string decode(std::string bytes, const std::string& name, std::vector<Diagnostic>& notes);

}  // namespace abduce
