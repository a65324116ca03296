#include "cli/session.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/text_replies.hpp"

namespace abduce {
namespace {

Status status_of(Verdict verdict) {
  return verdict == Verdict::yes ? Status::yes : verdict == Verdict::no ? Status::no : Status::unknown;
}

Driver::Host console_host() {
  return {console::budget, [](const Diagnostic& one) { console::report(one); },
          [](Reason) { console::take_interrupt(); }};
}

}  // namespace

Session::Session() : driver(console_host()) { settings.is_for_people = true; }

std::unique_ptr<Replies> Session::replies() const {
  const auto write = [](std::string_view text) {
    console::write(text);
    console::flush_soon();
  };
  return settings.json ? json_replies(write) : text_replies(settings.options.is_full);
}

Status Session::attempt(const std::function<Status()>& command) {
  set_verbosity(settings.verbosity);
  driver.start_command();
  const auto report_stop = [&](const Stopped& stop) {
    replies()->stopped(stop.reason);
    console::report({Severity::note, stop.what()});
    return Status::unknown;
  };
  try {
    return command();
  } catch (const Error& error) {
    console::report(error.diagnostics);
  } catch (const InternalError& error) {
    console::report({Severity::error, error.what()});
  } catch (const Stopped& stop) {
    return report_stop(stop);
  } catch (const std::bad_alloc&) {
    return report_stop(out_of_memory());
  }
  return Status::bad_input;
}

void Session::load(Revision revision) {
  driver.load(std::move(revision));
  driver.report_warnings();
}

/// Before the work, so that none is wasted.
void Session::require_harmless_trace() const {
  if (!settings.trace.empty()) driver.workspace()->protect_inputs(settings.trace);
}

void Session::save_any_trace() {
  console::flush();
  if (!settings.trace.empty()) driver.save_trace(settings.trace);
}

Status Session::query(const GoalText& goal) {
  require_harmless_trace();
  driver.start_query(goal);
  return give_answers(true);
}

Status Session::give_answers(bool are_first) {
  driver.give_answers(*replies(), are_first);
  if (driver.outcome().reason) console::report({Severity::note, driver.outcome().detail});
  save_any_trace();
  return status_of(driver.outcome().verdict);
}

Status Session::stored_queries() {
  const std::vector<GoalText> goals = driver.workspace()->stored_queries();
  if (goals.empty()) throw Error("there is no query; give one with -q GOAL, or put `?- goal.` in the file");
  Status worst = Status::yes;
  for (const GoalText& goal : goals) {
    if (goals.size() > 1 && !settings.json) console::line("?- " + goal.text + ".");
    worst = std::max(worst, query(goal));
  }
  return worst;
}

Status Session::extensions() {
  require_harmless_trace();
  if (driver.give_extensions(*replies())) return Status::unknown;
  save_any_trace();
  return Status::yes;
}

Status Session::compare(const GoalText& goal) {
  const Comparison table = driver.compare(goal);
  replies()->comparison(table);
  const auto is_open = [](const Comparison::Row& row) {
    return row.credulous.verdict == Verdict::unknown || row.skeptical.verdict == Verdict::unknown;
  };
  return std::ranges::any_of(table.rows, is_open) ? Status::unknown : Status::yes;
}

Status Session::check(const std::string& hypotheses, const std::optional<std::string>& goal) {
  const Finding finding = driver.check(hypotheses, goal);
  replies()->finding(finding);
  return status_of(finding.verdict());
}

Status Session::check_abduced(const std::string& atoms, const std::optional<std::string>& goal) {
  const Finding finding = driver.check_abduced(atoms, goal);
  replies()->finding(finding);
  return status_of(finding.verdict());
}

Status Session::conflicts(const Revision& revision) {
  return driver.give_conflicts(*replies(), revision) ? Status::unknown : Status::yes;
}

Status Session::analyze() {
  require_harmless_trace();
  const Analysis analysis = driver.analyze();
  replies()->analysis(analysis);
  save_any_trace();
  return analysis.stop ? Status::unknown : Status::yes;
}

Status Session::transform() {
  driver.transform([](const std::string& line) { console::write(line + "\n"); });
  return Status::yes;
}

}  // namespace abduce
