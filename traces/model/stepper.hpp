// Walks through a trace's steps, for the prompt's `:step`.
#pragma once

#include <string>

#include "traces/model/trace.hpp"

namespace abduce {

/// A step, counted from 0, as a few lines that each end in a line end: its number, rule and sentence, the
/// clause, the goal with its selected literal «marked», and H.
std::string step_text(const Trace& trace, size_t step);

/// Starts at the first step. A move returns false if there is nowhere to go. The trace must outlive it.
class Stepper {
 public:
  explicit Stepper(const Trace& trace) : trace_(trace) {}

  bool forward();
  bool back();
  /// Goes to the first step after the nested derivation that the next step opens, or else that this step
  /// opened. Where neither opens one, it is forward().
  bool over();
  void to_end();
  bool at_end() const { return at_ + 1 >= trace_.steps.size(); }
  std::string text() const;

 private:
  Trace::BoxId box_at(size_t step) const;
  Trace::BoxId opened_by(size_t step) const;

  const Trace& trace_;
  size_t at_ = 0;
};

}  // namespace abduce
