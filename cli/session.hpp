// Runs the library's commands for the command line and the prompt, and prints their replies.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "library/replies.hpp"
#include "library/revision.hpp"
#include "library/settings.hpp"

namespace abduce {

/// The exit status.
enum class Status { yes = 0, no = 1, bad_input = 2, unknown = 3 };

class Session {
 public:
  Settings settings;

  /// Runs a command with a fresh clock, and reports what it throws, unless the output is broken.
  Status attempt(const std::function<Status()>& command);

  /// The old program stays if the new one is bad.
  void load(Revision revision);
  const Revision& revision() const { return revision_; }
  const SharedWorkspace& workspace() { return workspace_; }
  Budget& budget() { return budget_; }
  Options options() { return workspace_->reasoner().with_defaults(settings.options); }

  /// Starts a query, and gives the first answers.
  Status query(const GoalText& goal);
  Status stored_queries();
  bool may_have_more() const { return last_ && !exhausted_ && !last_->outcome().reason; }
  /// The next answers of the last query.
  Status more();
  Status extensions();
  Status compare(const GoalText& goal);
  Status check(const std::string& hypotheses, const std::optional<std::string>& goal);
  Status analyze();
  Status transform();

  /// Of the last query, listing or analysis, for a format with `room` for so many nodes.
  Trace trace(uint32_t room = 0);
  void save_trace(const std::string& path);
  /// Runs a query to its first answer and prints nothing; it becomes the last query.
  void search_quietly(const GoalText& goal);

 private:
  /// What a trace is of.
  enum class Subject { query, extensions, analysis };

  void start(const GoalText& goal);
  Status give_answers(bool first);
  Budget budget_after_query() const;
  std::unique_ptr<Replies> replies() const;

  Budget budget_;
  Revision revision_;
  SharedWorkspace workspace_;
  std::unique_ptr<Run> last_;
  bool exhausted_ = false;  ///< it is certain that the last query has no more answers
  Subject subject_ = Subject::query;
};

}  // namespace abduce
