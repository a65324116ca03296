// What every front end does with the library: it loads, asks, and has the last thing that it asked explained
// or drawn. The command, the public Engine and the JSON service each have a Driver.
//
// Its functions throw Error, and Stopped at a limit unless their reply can say so.
#pragma once

#include <functional>

#include "library/diagnosis.hpp"
#include "library/match.hpp"
#include "library/replies.hpp"
#include "library/revision.hpp"
#include "library/settings.hpp"

namespace abduce {

class Driver {
 public:
  /// What differs between front ends.
  struct Host {
    std::function<Budget(const Limits&)> make_budget;
    std::function<void(const Diagnostic&)> report;
    /// Hears that some work was stopped, so that one request to cancel stops only one piece of work.
    std::function<void(Reason)> note_stop = [](Reason) {};
  };

  explicit Driver(Host host) : host_(std::move(host)) {}
  /// A driver for a further question, with the same settings and program.
  Driver fork(std::function<void(const Diagnostic&)> report) const;

  Settings settings;

  /// Each command of the user's has one budget.
  void start_command() { budget_ = host_.make_budget(settings.options.limits); }
  Budget& budget() { return budget_; }

  /// The old program stays if the new one is bad.
  void load(Revision revision);
  /// Sets an option, and reads the program again if that changes how it is read, which is what it returns. If
  /// either fails, nothing changes.
  bool set(const std::string& option, const std::string& value);
  void report_warnings() const;
  const Revision& revision() const { return revision_; }
  const SharedWorkspace& workspace() const { return workspace_; }
  /// With the defaults of the input filled in.
  Options options() const { return workspace_->reasoner().with_defaults(settings.asked()); }

  // A query. A limit shows in its outcome.
  void start_query(const GoalText& goal);
  /// Unless it is part of the command that has started the query, it gets the time limit anew.
  std::optional<Answer> next_answer(bool restarts_clock);
  /// Takes as many answers as the settings say, and ends the reply.
  void give_answers(Replies& out, bool are_first);
  /// `given` answers have gone before it.
  void end_reply(Replies& out, uint64_t given, bool is_first);
  Outcome& outcome() const { return query_->outcome(); }
  bool may_have_more() const { return query_ && !is_over_; }
  Explanation explanation();

  // Extensions.
  void start_listing();
  std::optional<Extension> next_extension(bool restarts_clock, Extension spare = {});
  /// Takes as many as the settings say, and tells why it could not.
  std::optional<Reason> give_extensions(Replies& out);

  // Conflicts. The program is read again for them.
  /// The smallest come first, and 0 asks for all.
  Outcome find_conflicts(const Revision& revision, uint64_t most,
                         const std::function<void(const Answer&)>& take);
  /// Takes as many as the settings say, and tells why it could not.
  std::optional<Reason> give_conflicts(Replies& out, const Revision& revision);

  Diagnosis diagnose(const GoalText& goal);
  /// The explanation that a dialogue has ended with, or that it has none. It becomes the last query.
  void end_diagnosis(Replies& out, Diagnosis& diagnosis);

  // These reply at once.
  Comparison compare(const GoalText& goal);
  Finding check(const std::string& hypotheses, const std::optional<std::string>& goal);
  Finding check_abduced(const std::string& atoms, const std::optional<std::string>& goal);
  Analysis analyze();
  void transform(const std::function<void(const std::string&)>& write_line);
  Match play(const GoalText& goal);

  /// What a trace can be of.
  enum class Subject { query, extensions, analysis };
  /// By default, the last of these that was asked for. `room` is as in Run::trace(). To name the extensions
  /// or the analysis is a command of its own, which keeps to that command's budget.
  Trace trace(uint32_t room = 0, std::optional<Subject> subject = {});
  /// The same in one of the formats of traces/writers/output.cpp.
  std::string picture(const std::string& format, std::optional<Subject> subject = {});
  void save_trace(const std::string& path);

 private:
  void report(const std::vector<Diagnostic>& diagnostics) const;
  void report_notes(Outcome& outcome) const;
  void report_cause(const std::string& detail) const { host_.report({Severity::note, detail}); }
  Budget budget_afterwards() const;

  Host host_;
  Budget budget_;
  Revision revision_;
  SharedWorkspace workspace_;
  std::unique_ptr<Run> query_;
  bool is_over_ = false;          ///< the query has no more answers to give
  std::optional<Dispute> steps_;  ///< of its search, if that is the explanation
  std::unique_ptr<ListingRun> listing_;
  Subject subject_ = Subject::query;
};

}  // namespace abduce
