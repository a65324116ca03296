// Replies as they are printed. The JSON is the same for every front end, and each has its own text for
// people.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "library/commands.hpp"

namespace abduce {

/// One proof, as data and in words. Both are absent unless one was asked for.
struct Explanation {
  const Dispute* dispute = nullptr;
  std::vector<std::string> lines;
};

/// Receives the parts of a reply as they are found.
class Replies {
 public:
  virtual ~Replies() = default;

  /// Whether it shows Outcome::remarks, some of which take work.
  virtual bool has_remarks() const { return true; }
  virtual void answer(const Answer& answer) = 0;
  /// `answers` came before it. `exhausted` if it is certain that there are no more.
  virtual void end_query(const Outcome& outcome, const Options& options, uint64_t answers, bool exhausted,
                         const Explanation& explanation) = 0;
  /// A conflict is the abduced atoms of an answer, with its constraints.
  virtual void conflict(const Answer& answer) = 0;
  virtual void end_conflicts(const Outcome& outcome, uint64_t count, bool exhausted) = 0;
  virtual void extension(const Extension& extension, uint64_t number) = 0;
  virtual void end_extensions(const Options& options, uint64_t count, bool exhausted,
                              std::optional<Reason> reason) = 0;
  virtual void comparison(const Comparison& table) = 0;
  virtual void finding(const Finding& finding) = 0;
  virtual void analysis(const Analysis& analysis) = 0;
  /// A command met a limit before it had anything to say.
  virtual void stopped(Reason reason) = 0;
};

/// `write` receives the text in pieces.
std::unique_ptr<Replies> json_replies(std::function<void(std::string_view)> write, bool with_remarks = false);

}  // namespace abduce
