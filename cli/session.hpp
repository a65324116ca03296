// The library's driver, with its replies on the console and an exit status for each.
#pragma once

#include "library/driver.hpp"

namespace abduce {

/// The exit status.
enum class Status { yes = 0, no = 1, bad_input = 2, unknown = 3 };

class Session {
 public:
  Session();

  /// Runs a command with a fresh clock, and reports what it throws, unless the output is broken.
  Status attempt(const std::function<Status()>& command);
  void load(Revision revision);

  /// Starts a query, and gives the first answers.
  Status query(const GoalText& goal);
  Status stored_queries();
  /// The next answers of the last query.
  Status more() { return give_answers(false); }
  Status extensions();
  Status compare(const GoalText& goal);
  Status check(const std::string& hypotheses, const std::optional<std::string>& goal);
  Status check_abduced(const std::string& atoms, const std::optional<std::string>& goal);
  Status conflicts(const Revision& revision);
  Status analyze();
  Status transform();
  std::unique_ptr<Replies> replies() const;

  Driver driver;
  Settings& settings = driver.settings;

 private:
  Status give_answers(bool are_first);
  void require_harmless_trace() const;
  void save_any_trace();
};

}  // namespace abduce
