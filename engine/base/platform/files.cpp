// Reading and writing whole files.
#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <random>

#include "engine/base/budget.hpp"
#include "engine/base/platform.hpp"
#include "engine/base/platform/descriptor.hpp"

namespace abduce::platform {
namespace {

namespace fs = std::filesystem;

void require_call(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

void write_all(Descriptor& file, std::string_view content, Budget& budget) {
  while (!content.empty()) {
    const ssize_t written = ::write(file.get(), content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(written);
      continue;
    }
    require_call(errno == EAGAIN || errno == EINTR);
    budget.check();
    pollfd room{file.get(), POLLOUT, 0};
    ::poll(&room, 1, poll_interval);
  }
  require_call(file.close());
}

/// Unlike fs::canonical, this follows a link to a file that is yet to be made. stat has ruled out a cycle.
fs::path behind_links(fs::path path) {
  while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

void replace_file(const fs::path& target, const struct stat* old, std::string_view content, Budget& budget) {
  // A rename would replace a read-only file without complaint.
  if (old != nullptr) require_call(::access(target.c_str(), W_OK) == 0);
  const fs::path temporary = target.parent_path() / fmt::format(".abduce-{:08x}.tmp", std::random_device()());
  Descriptor file(::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  require_call(file.is_open());
  try {
    // Some file systems have no permissions, and that is no reason to fail.
    if (old != nullptr) ::fchmod(file.get(), old->st_mode & 0777);
    write_all(file, content, budget);
    fs::rename(temporary, target);
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

std::optional<std::string> read_file(const std::string& path, uint64_t most, Budget& budget) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  require_call(file.is_open());
  struct stat status {};
  ::fstat(file.get(), &status);
  if (static_cast<uint64_t>(status.st_size) > most) return std::nullopt;
  std::string bytes;
  bytes.reserve(status.st_size);
  for (std::array<char, 1U << 16U> block; bytes.size() <= most;) {
    budget.check();
    pollfd waiting{file.get(), POLLIN, 0};
    if (::poll(&waiting, 1, poll_interval) <= 0) continue;
    const ssize_t count = ::read(file.get(), block.data(), block.size());
    if (count == 0) return bytes;
    require_call(count > 0 || errno == EINTR || errno == EAGAIN);
    if (count > 0) bytes.append(block.data(), count);
  }
  return std::nullopt;
}

void write_file(const fs::path& path, std::string_view content, Budget& budget) {
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  require_call(exists || errno == ENOENT);
  if (!exists || S_ISREG(old.st_mode))
    return replace_file(behind_links(path), exists ? &old : nullptr, content, budget);
  // Without O_NONBLOCK, a pipe that nobody reads would hang here.
  Descriptor file(::open(path.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
  require_call(file.is_open());
  write_all(file, content, budget);
}

}  // namespace abduce::platform
