// Everything that the library needs of an operating system. A port replaces the files in platform/, as
// web/engine/platform.cpp does.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abduce {

class Budget;

namespace platform {

/// Of the whole process.
uint64_t resident_megabytes();
/// As malloc(), but a large block gets large pages where there are any, and free() returns it to the system.
void* allocate(size_t size);
/// As realloc(), for a block that only this function handles. It may only grow, or be freed with the size 0.
/// Throws std::bad_alloc.
void* resize_block(void* block, size_t old_size, size_t new_size);

/// Calls `work` with each number below `count`, all at once, and with 0 on this thread. It must not throw.
/// Where the system gives too few threads, the higher numbers are left out, so none may count on another.
void run_together(size_t count, const std::function<void(size_t)>& work);

/// Runs `work` on a thread of its own, while this one calls `watch` every few milliseconds. Neither may
/// throw. False if there is no thread to be had, and nothing has run.
bool run_watched(const std::function<void()>& work, const std::function<void()>& watch);

/// The whole text as a number, whatever the locale; none if it is none, or out of range. Not every C++
/// library has a function for this.
std::optional<double> read_decimal(std::string_view text);

// The rest throws std::system_error for what the system refuses, and Stopped at a limit.

/// The whole file, or standard input for "-"; none if it has more than `most` bytes.
std::optional<std::string> read_file(const std::string& path, uint64_t most, Budget& budget);
/// Writes beside the file and renames, so that no reader ever finds half of it. A symbolic link stays and its
/// target is replaced, with its permissions. A device or a pipe is written to directly.
void write_file(const std::filesystem::path& path, std::string_view content, Budget& budget);

struct ProgramResult {
  /// Unknown if the program that embeds us ignores SIGCHLD, since the system then keeps no exit status.
  std::optional<bool> succeeded;
  std::string output;
  std::string errors;
};

/// Runs a program from PATH, without a shell; none if there is no such program. At a limit it is killed.
std::optional<ProgramResult> run_program(std::vector<std::string> arguments, std::string_view input,
                                         Budget& budget);

}  // namespace platform
}  // namespace abduce
