#include "cli/editing.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <iterator>
#include <sstream>

#include "cli/console.hpp"
#include "engine/base/platform.hpp"

namespace abduce {
namespace {

std::filesystem::file_time_type time_of(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) ? std::filesystem::last_write_time(path, ignored)
                                                         : std::filesystem::file_time_type();
}

std::vector<std::string> editor_words() {
  for (const char* variable : {"VISUAL", "EDITOR"}) {
    const char* value = std::getenv(variable);
    std::istringstream stream(value == nullptr ? "" : value);
    std::vector<std::string> words{std::istream_iterator<std::string>(stream), {}};
    if (!words.empty()) return words;
  }
  return {"editor"};  // Debian's name for the one that the system prefers
}

}  // namespace

void FileWatch::reset(const std::vector<std::string>& paths) {
  times_.clear();
  for (const std::string& path : paths) times_[path] = time_of(path);
}

std::vector<std::string> FileWatch::take_changed() {
  std::vector<std::string> changed;
  for (auto& [path, time] : times_) {
    if (const auto now = time_of(path); std::exchange(time, now) != now) changed.push_back(path);
  }
  return changed;
}

void run_editor(const std::string& path) {
  std::vector<std::string> words = editor_words();
  words.push_back(path.starts_with('-') || path.starts_with('+') ? "./" + path : path);
  std::vector<char*> argv(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  console::flush();
  pid_t pid = 0;
  if (const int code = posix_spawnp(&pid, argv[0], nullptr, nullptr, argv.data(), environ); code != 0)
    throw Error(fmt::format("cannot start the editor `{}`: {}; set EDITOR to the one that you use", words[0],
                            std::generic_category().message(code)));
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
  console::take_interrupt();
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0)
    throw Error(fmt::format("the editor `{}` has failed", words[0]));
}

std::string edited(const std::string& text, Budget& budget) try {
  struct Temporary {
    std::string path = std::filesystem::temp_directory_path() / "abduce-XXXXXX.lp";
    ~Temporary() { unlink(path.c_str()); }
  } file;
  const int descriptor = mkstemps(file.path.data(), 3);
  if (descriptor < 0) throw std::system_error(errno, std::generic_category());
  close(descriptor);
  platform::write_file(file.path, text, budget);
  run_editor(file.path);
  budget.restart_clock();
  return platform::read_file(file.path, UINT32_MAX, budget).value_or("");
} catch (const std::system_error& error) {
  throw Error("cannot use a temporary file: " + error.code().message());
}

}  // namespace abduce
