#include "cli/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <system_error>

namespace abduce::console {
namespace {

std::atomic<bool> interrupted;
bool progress_shown = false;

void clear_progress() {
  if (std::exchange(progress_shown, false)) std::fputs("\r\033[K", stderr);
}

/// Breaks long lines at spaces, if the descriptor is a terminal.
std::string wrapped(std::string_view text, int descriptor, size_t hang) {
  winsize window{};
  if (ioctl(descriptor, TIOCGWINSZ, &window) != 0 || window.ws_col < 30) return std::string(text);
  std::string lines;
  std::string indent;  // of a continuation
  for (;;) {
    const size_t end = std::min(text.find('\n'), text.size());
    const size_t start = text.find_first_not_of(' ');
    const size_t space = text.rfind(' ', window.ws_col - 1 - indent.size());
    const bool breaks =
        indent.size() + end >= window.ws_col && space != std::string_view::npos && space > start;
    const size_t length = breaks ? space : end;
    lines.append(indent).append(text.substr(0, length));
    if (length == text.size()) return lines;
    lines += '\n';
    if (!breaks || indent.empty())
      indent.assign(breaks ? std::min<size_t>(hang > 0 ? hang : start + 4, window.ws_col / 2) : 0, ' ');
    text.remove_prefix(length + 1);
  }
}

[[noreturn]] void fail_to_write() {
  throw Broken("cannot write the output: " + std::generic_category().message(errno));
}

}  // namespace

void start() {
  static std::array<char, 1U << 16U> buffer;
  if (!is_terminal()) std::setvbuf(stdout, buffer.data(), _IOFBF, buffer.size());
  struct sigaction action {};
  action.sa_handler = [](int) {
    interrupted = true;
  };  // without SA_RESTART, so that a read at the prompt ends
  sigaction(SIGINT, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);  // if whoever started us ignores it, Graphviz's exit status would be lost
}

void write(std::string_view exact) {
  clear_progress();
  const std::string harmless = is_terminal() ? without_controls(exact) : "";
  const std::string_view text = is_terminal() ? harmless : exact;
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size()) return;
  if (errno != EINTR) fail_to_write();
  std::clearerr(stdout);
}

void prose(std::string_view text, size_t hang) {
  line(is_terminal() ? wrapped(without_controls(text), STDOUT_FILENO, hang) : text);
}

void flush() {
  clear_progress();
  if (std::fflush(stdout) != 0 && errno != EINTR) fail_to_write();
}

void flush_soon() {
  using Clock = std::chrono::steady_clock;
  static Clock::time_point flushed;
  if (const Clock::time_point now = Clock::now(); now - flushed > std::chrono::milliseconds(20)) {
    flushed = now;
    flush();
  }
}

void report(const Diagnostic& diagnostic) {
  clear_progress();
  std::fflush(stdout);
  const std::string text = diagnostic.text();
  const size_t excerpt = std::min(text.find('\n'), text.size());  // whose caret must stay in its place
  std::fputs((wrapped(text.substr(0, excerpt), STDERR_FILENO, 0) + text.substr(excerpt)).c_str(), stderr);
}

void report(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& one : diagnostics) report(one);
}

bool is_terminal() {
  static const bool found = isatty(STDOUT_FILENO) != 0;
  return found;
}

Budget budget(const Limits& limits) {
  return Budget(limits, &interrupted, [](const std::string& text) {
    std::fflush(stdout);
    if (isatty(STDERR_FILENO) == 0) return;
    progress_shown = true;
    std::fprintf(stderr, "\r\033[K%s (Ctrl-C stops)", text.c_str());
  });
}

bool take_interrupt() { return interrupted.exchange(false); }

}  // namespace abduce::console
