// Standard output, standard error, the progress line and Ctrl-C.
#pragma once

#include <stdexcept>
#include <string_view>
#include <vector>

#include "engine/base/budget.hpp"
#include "engine/base/diagnostics.hpp"

namespace abduce::console {

/// Standard output cannot be written: the disk is full, or the pipe closed. Nothing can go on after that.
class Broken : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Catches Ctrl-C, and turns the signals for a closed pipe and a file too large into write errors.
void start();

/// These two throw Broken. The text is exact, for other programs, but a terminal gets no control character.
void write(std::string_view exact);
void flush();
/// Leaves it to a later call, or to the next report of progress, if the last one was a moment ago.
void flush_soon();
/// For people, who may send it on to a terminal later.
inline void line(std::string_view text) {
  write(without_controls(text));
  write("\n");
}

/// As line(), for people: on a terminal, long lines break at spaces, and go on at the column `hang`, or else
/// a little to the right of their start.
void prose(std::string_view text, size_t hang = 0);

void report(const Diagnostic& diagnostic);
void report(const std::vector<Diagnostic>& diagnostics);

bool is_terminal();
/// A budget that Ctrl-C stops, and that shows its progress if standard error is a terminal.
Budget budget(const Limits& limits);
/// Whether Ctrl-C was pressed since the last call.
bool take_interrupt();

}  // namespace abduce::console
