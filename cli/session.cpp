#include "cli/session.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/text_replies.hpp"

namespace abduce {
namespace {

Status status_of(Verdict verdict) {
  return verdict == Verdict::yes ? Status::yes : verdict == Verdict::no ? Status::no : Status::unknown;
}

void report_cause(const std::string& detail) { console::report({Severity::note, detail}); }

}  // namespace

std::unique_ptr<Replies> Session::replies() const {
  return settings.json ? json_replies(console::write) : text_replies();
}

Status Session::attempt(const std::function<Status()>& command) {
  set_verbosity(settings.verbosity);
  budget_ = console::budget(settings.options.limits);
  try {
    return command();
  } catch (const Error& error) {
    console::report(error.diagnostics);
    return Status::bad_input;
  } catch (const Stopped& stop) {
    replies()->stopped(stop.reason);
    report_cause(stop.what());
  } catch (const std::bad_alloc&) {
    replies()->stopped(Reason::memory_limit);
    report_cause("the system has no more memory to give");
  }
  return Status::unknown;
}

void Session::load(Revision revision) {
  SharedWorkspace loaded = revision.load(settings.loading, budget_);
  last_.reset();
  subject_ = Subject::query;
  revision_ = std::move(revision);
  workspace_ = std::move(loaded);
  console::report(workspace_->warnings());
  if (const auto note = workspace_->note_on_default(); note && !settings.options.semantics)
    console::report(*note);
}

void Session::start(const GoalText& goal) {
  if (!settings.trace.empty()) workspace_->protect_inputs(settings.trace);
  last_ = std::make_unique<Run>(workspace_, goal, settings.options, budget_);
  subject_ = Subject::query;
  console::report(std::exchange(last_->outcome().diagnostics, {}));
}

Status Session::query(const GoalText& goal) {
  start(goal);
  return give_answers(true);
}

Status Session::more() {
  last_->budget().restart_clock();
  return give_answers(false);
}

Status Session::give_answers(bool first) {
  Outcome& outcome = last_->outcome();
  const auto out = replies();
  const uint64_t wanted = settings.answers.value_or(1);
  uint64_t given = 0;
  for (exhausted_ = true; wanted == 0 || given < wanted; ++given) {
    const auto answer = last_->next();
    console::report(std::exchange(outcome.diagnostics, {}));
    if (!answer) break;
    out->answer(*answer);
  }
  exhausted_ = !outcome.reason && (wanted == 0 || given < wanted);

  std::vector<std::string> explanation;
  try {
    const bool left_open = last_->is_left_open_by_ptree();
    if (first && left_open && !settings.json) outcome.remarks.push_back(last_->second_opinion());
    Budget budget = budget_after_query();
    if (settings.explain && (outcome.verdict != Verdict::unknown || left_open) && (first || given > 0))
      explanation = last_->explain(budget);
  } catch (const Stopped& stop) {
    report_cause(fmt::format("no explanation: {}", stop.what()));
  }
  out->end_query(outcome, last_->options(), given, exhausted_, explanation);
  if (outcome.reason) report_cause(outcome.detail);
  console::flush();
  if (!settings.trace.empty()) save_trace(settings.trace);
  return status_of(outcome.verdict);
}

Status Session::stored_queries() {
  const std::vector<GoalText> goals = workspace_->stored_queries();
  if (goals.empty()) throw Error("there is no query; give one with -q GOAL, or put `?- goal.` in the file");
  Status worst = Status::yes;
  for (const GoalText& goal : goals) {
    if (goals.size() > 1 && !settings.json) console::line("?- " + goal.text + ".");
    worst = std::max(worst, query(goal));
  }
  return worst;
}

void Session::search_quietly(const GoalText& goal) {
  start(goal);
  exhausted_ = true;
  last_->next();
}

Status Session::extensions() {
  if (!settings.trace.empty()) workspace_->protect_inputs(settings.trace);
  const auto out = replies();
  const uint64_t wanted = settings.answers.value_or(0);
  uint64_t count = 0;
  try {
    ListingRun listing(workspace_, settings.options, budget_);
    for (std::optional<Extension> extension = Extension(); wanted == 0 || count < wanted;) {
      extension = listing.next(std::move(*extension));
      if (!extension) break;
      out->extension(*extension, ++count);
      console::flush_soon();
    }
    out->end_extensions(options(), count, listing.is_exhausted(), std::nullopt);
    console::report(listing.take_remarks());
    subject_ = Subject::extensions;
    if (!settings.trace.empty()) save_trace(settings.trace);
    return Status::yes;
  } catch (const Stopped& stop) {
    out->end_extensions(options(), count, false, stop.reason);
    report_cause(stop.what());
  } catch (const std::bad_alloc&) {
    out->end_extensions(options(), count, false, Reason::memory_limit);
  }
  return Status::unknown;
}

Status Session::compare(const GoalText& goal) {
  const Comparison table = abduce::compare(workspace_, goal, settings.options, budget_);
  console::report(table.rows.front().credulous.diagnostics);
  replies()->comparison(table);
  const auto is_open = [](const Comparison::Row& row) {
    return row.credulous.verdict == Verdict::unknown || row.skeptical.verdict == Verdict::unknown;
  };
  return std::ranges::any_of(table.rows, is_open) ? Status::unknown : Status::yes;
}

Status Session::check(const std::string& hypotheses, const std::optional<std::string>& goal) {
  const Finding finding =
      abduce::check(workspace_, hypotheses, goal, settings.test(), settings.options, budget_);
  console::report(finding.warnings);
  replies()->finding(finding);
  return status_of(finding.verdict());
}

Status Session::analyze() {
  if (!settings.trace.empty()) workspace_->protect_inputs(settings.trace);
  const Analysis analysis = abduce::analyze(workspace_, budget_);
  replies()->analysis(analysis);
  if (analysis.stop) report_cause(analysis.stop->what());
  subject_ = Subject::analysis;
  if (!settings.trace.empty()) save_trace(settings.trace);
  return analysis.stop ? Status::unknown : Status::yes;
}

Status Session::transform() {
  console::report(abduce::transform(workspace_, budget_, console::line));
  return Status::yes;
}

/// Explaining and drawing get the time limit anew, since the query may have used it up.
Budget Session::budget_after_query() const {
  console::take_interrupt();
  Limits limits = settings.options.limits;
  limits.steps = 0;
  if (last_ && last_->outcome().reason == Reason::memory_limit) limits.megabytes *= 2;
  return console::budget(limits);
}

Trace Session::trace(uint32_t room) {
  Budget budget = budget_after_query();
  if (subject_ == Subject::analysis) return draw_graphs(workspace_, budget);
  if (subject_ == Subject::extensions)
    return draw_extensions(workspace_, settings.options, settings.answers.value_or(0), budget);
  if (!last_) throw Error("there is nothing to draw yet; ask a query first");
  return last_->trace(settings.view, room, budget);
}

void Session::save_trace(const std::string& path) {
  require_trace_format(path);
  workspace_->protect_inputs(path);
  try {
    const Trace drawn = trace(nodes_drawn(trace_format(path), settings.style));
    Budget budget = budget_after_query();
    write_trace(drawn, path, settings.style, budget);
  } catch (const Stopped& stop) {
    throw Error(fmt::format("{} was not written: {}", path, stop.what()));
  }
}

}  // namespace abduce
