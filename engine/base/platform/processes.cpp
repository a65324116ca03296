// Running another program.
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "engine/base/budget.hpp"
#include "engine/base/platform.hpp"
#include "engine/base/platform/descriptor.hpp"

namespace abduce::platform {
namespace {

/// A child process, which never outlives this object. Its standard streams are sockets, because writing to a
/// pipe whose reader has died would raise SIGPIPE in the program that embeds us.
class Child {
 public:
  Child() = default;
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (pid_ == 0) return;
    ::kill(pid_, SIGKILL);
    while (::waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  /// False if there is no such program.
  bool start(std::vector<std::string> arguments) {
    std::array<Descriptor, 3> theirs;
    for (size_t i = 0; i < streams_.size(); ++i) {
      std::array<int, 2> ends{};
      if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::system_error(errno, std::generic_category());
      streams_[i] = Descriptor(ends[0]);
      theirs[i] = Descriptor(ends[1]);
    }
    std::vector<char*> argv(arguments.size() + 1);
    for (size_t i = 0; i < arguments.size(); ++i) argv[i] = arguments[i].data();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int fd = 0; fd < 3; ++fd) posix_spawn_file_actions_adddup2(&actions, theirs[fd].get(), fd);
    pid_t pid = 0;
    const int code = posix_spawnp(&pid, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (code == ENOENT) return false;
    if (code != 0) throw std::system_error(code, std::generic_category());
    pid_ = pid;
    return true;
  }

  /// Feeds it the input and collects what it writes, until it ends. Tells whether it succeeded.
  std::optional<bool> finish(std::string_view input, std::string& output, std::string& errors,
                             Budget& budget) {
    int status = 0;
    pid_t ended = 0;
    for (;;) {
      budget.check();
      const bool talking = streams_[1].is_open() || streams_[2].is_open();
      if (!talking && (ended = ::waitpid(pid_, &status, WNOHANG)) != 0) break;
      std::array<pollfd, 3> waits{
          {{streams_[0].get(), POLLOUT, 0}, {streams_[1].get(), POLLIN, 0}, {streams_[2].get(), POLLIN, 0}}};
      ::poll(waits.data(), waits.size(), talking ? poll_interval : 1);
      if (waits[0].revents != 0) feed(input);
      if (waits[1].revents != 0) drain(streams_[1], output);
      if (waits[2].revents != 0) drain(streams_[2], errors);
    }
    pid_ = 0;
    budget.check();  // Ctrl-C reaches the child too, and is then the reason that it failed
    if (ended < 0) return std::nullopt;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
  }

 private:
  static bool is_fatal(ssize_t result) { return result < 0 && errno != EAGAIN && errno != EINTR; }

  void feed(std::string_view& input) {
    const ssize_t sent = ::send(streams_[0].get(), input.data(), input.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (sent > 0) input.remove_prefix(sent);
    if (input.empty() || is_fatal(sent)) streams_[0].close();
  }

  static void drain(Descriptor& stream, std::string& into) {
    std::array<char, 65536> buffer;
    const ssize_t received = ::recv(stream.get(), buffer.data(), buffer.size(), MSG_DONTWAIT);
    if (received > 0) into.append(buffer.data(), received);
    if (received == 0 || is_fatal(received)) stream.close();
  }

  pid_t pid_ = 0;
  std::array<Descriptor, 3> streams_;
};

}  // namespace

std::optional<ProgramResult> run_program(std::vector<std::string> arguments, std::string_view input,
                                         Budget& budget) {
  Child child;
  if (!child.start(std::move(arguments))) return std::nullopt;
  ProgramResult result;
  result.succeeded = child.finish(input, result.output, result.errors, budget);
  return result;
}

}  // namespace abduce::platform
