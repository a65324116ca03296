// The commands, as both the command line and the prompt run them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/replies.hpp"
#include "library/settings.hpp"
#include "library/workspace.hpp"

namespace abduce {

/// The exit status.
enum class Status { yes = 0, no = 1, bad_input = 2, unknown = 3 };

class Session {
 public:
  Settings settings;

  /// Runs a command with a fresh clock, and reports what it throws, unless the output is broken.
  Status attempt(const std::function<Status()>& command);

  /// The old program stays if the new one is bad.
  void load(const std::vector<std::string>& paths);
  Workspace& workspace() { return *workspace_; }
  Budget& budget() { return *budget_; }
  Options options() { return workspace_->reasoner().with_defaults(settings.options); }

  /// Starts a query, and gives the first answers.
  Status query(const Sentence& goal);
  Status stored_queries();
  bool may_have_more() const { return last_ && !last_->exhausted && !last_->search->outcome().reason; }
  /// The next answers of the last query.
  Status more();
  Status extensions();
  Status compare(const Sentence& goal);
  Status check(const std::string& hypotheses, const std::optional<std::string>& goal);
  Status analyze();
  Status transform();

  /// Of the last query or analysis.
  Trace trace();
  void save_trace(const std::string& path);
  /// Runs a query to its first answer and prints nothing; it becomes the last query.
  Verdict search_quietly(const Sentence& goal);

 private:
  struct LastQuery {
    Options options;
    std::shared_ptr<Budget> budget;
    std::unique_ptr<Search> search;
    bool exhausted = false;
  };

  void start(const Sentence& goal);
  Status give_answers(const std::optional<Sentence>& goal);
  Outcome decide(const Sentence& goal, const Options& options);
  Budget aftermath() const;
  std::unique_ptr<Replies> replies() const { return settings.json ? json_replies() : text_replies(); }

  std::shared_ptr<Budget> budget_;
  std::unique_ptr<Workspace> workspace_;
  std::optional<LastQuery> last_;
  bool analyzed_ = false;
};

}  // namespace abduce
