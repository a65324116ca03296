// Replies as they are printed: once as text for people, and once as JSON for programs.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "procedures/core/reasoner.hpp"
#include "procedures/inspect/analysis.hpp"

namespace abduce {

struct Comparison {
  struct Row {
    Semantics semantics;
    Outcome credulous;
    Outcome skeptical;
  };
  std::vector<Row> rows;
};

/// Receives the parts of a reply as they are found.
class Replies {
 public:
  virtual ~Replies() = default;

  virtual void answer(const Answer& answer) = 0;
  /// `answers` came before it. `exhausted` if it is certain that there are no more.
  virtual void end_query(const Outcome& outcome, const Options& options, uint64_t answers, bool exhausted,
                         const std::vector<std::string>& explanation) = 0;
  virtual void extension(const Extension& extension, uint64_t number) = 0;
  virtual void end_extensions(const Options& options, uint64_t count, bool exhausted,
                              std::optional<Reason> reason) = 0;
  virtual void comparison(const Comparison& table) = 0;
  virtual void finding(const Finding& finding, Verdict verdict) = 0;
  virtual void analysis(const Analysis& analysis) = 0;
  /// A command met a limit before it had anything to say.
  virtual void stopped(Reason reason) = 0;
};

std::unique_ptr<Replies> text_replies();
std::unique_ptr<Replies> json_replies();

inline const char* name(Verdict verdict) {
  return verdict == Verdict::yes ? "yes" : verdict == Verdict::no ? "no" : "unknown";
}
inline const char* name(Truth truth) {
  return truth == Truth::yes ? "true" : truth == Truth::no ? "false" : "undefined";
}

}  // namespace abduce
