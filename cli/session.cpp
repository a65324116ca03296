#include "cli/session.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "engine/base/log.hpp"
#include "engine/program/names.hpp"
#include "procedures/inspect/transform.hpp"

namespace abduce {
namespace {

Status status_of(Verdict verdict) {
  return verdict == Verdict::yes ? Status::yes : verdict == Verdict::no ? Status::no : Status::unknown;
}

void report_cause(const std::string& detail) { console::report({Severity::note, detail}); }

}  // namespace

Status Session::attempt(const std::function<Status()>& command) {
  set_verbose(settings.verbose);
  budget_ = std::make_shared<Budget>(console::budget(settings.options.limits));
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

void Session::load(const std::vector<std::string>& paths) {
  std::vector<Input> inputs;
  inputs.reserve(paths.size());
  for (const std::string& path : paths) inputs.push_back({path});
  auto loaded = std::make_unique<Workspace>(inputs, settings.as_program, *budget_);
  last_.reset();
  analyzed_ = false;
  workspace_ = std::move(loaded);
  console::report(workspace_->warnings());
  if (const auto note = workspace_->note_on_default(); note && !settings.options.semantics)
    console::report(*note);
}

void Session::start(const Sentence& goal) {
  if (!settings.trace.empty()) workspace_->protect_inputs(settings.trace);
  auto search = workspace_->reasoner().query(goal, options(), *budget_);
  last_.reset();
  last_ = {options(), budget_, std::move(search)};
  analyzed_ = false;
  console::report(std::exchange(last_->search->outcome().diagnostics, {}));
}

Status Session::query(const Sentence& goal) {
  start(goal);
  return give_answers(goal);
}

Status Session::more() {
  last_->budget->restart_clock();
  return give_answers(std::nullopt);
}

Status Session::give_answers(const std::optional<Sentence>& goal) {
  Search& search = *last_->search;
  Outcome& outcome = search.outcome();
  const auto out = replies();
  const uint64_t wanted = settings.answers.value_or(1);
  uint64_t given = 0;
  for (last_->exhausted = true; wanted == 0 || given < wanted; ++given) {
    const auto answer = search.next();
    console::report(std::exchange(outcome.diagnostics, {}));
    if (!answer) break;
    out->answer(*answer);
  }
  last_->exhausted = !outcome.reason && (wanted == 0 || given < wanted);

  std::vector<std::string> explanation;
  try {
    const bool unproved_by_ptree = outcome.procedure == Procedure::ptree &&
                                   outcome.verdict == Verdict::unknown &&
                                   outcome.reason == Reason::not_proved;
    if (goal && unproved_by_ptree && !settings.json) {
      Options complete = last_->options;
      complete.procedure = Procedure::solver;
      const Verdict verdict = decide(*goal, complete).verdict;
      outcome.remarks.push_back(
          fmt::format("the complete search finds: {}{}", name(verdict),
                      verdict == Verdict::yes ? ", it holds in every preferred extension" : ""));
    }
    Budget budget = aftermath();
    if (settings.explain && (outcome.verdict != Verdict::unknown || unproved_by_ptree) && (goal || given > 0))
      explanation = search.explain(budget);
  } catch (const Stopped& stop) {
    report_cause(fmt::format("no explanation: {}", stop.what()));
  }
  out->end_query(outcome, last_->options, given, last_->exhausted, explanation);
  if (outcome.reason) report_cause(outcome.detail);
  console::flush();
  if (!settings.trace.empty()) save_trace(settings.trace);
  return status_of(outcome.verdict);
}

Status Session::stored_queries() {
  const std::vector<Sentence> goals = workspace_->program().stored_queries;
  if (goals.empty()) throw Error("there is no query; give one with -q GOAL, or put `?- goal.` in the file");
  Status worst = Status::yes;
  for (const Sentence& goal : goals) {
    const auto name = [&](uint32_t number) {
      return std::string(workspace_->program().terms.text(goal.names[number]));
    };
    if (goals.size() > 1 && !settings.json)
      console::line(
          "?- " +
          term_text(workspace_->program(), goal.term, {.variable = name, .priority = 1200, .is_goal = true}) +
          ".");
    worst = std::max(worst, query(goal));
  }
  return worst;
}

Verdict Session::search_quietly(const Sentence& goal) {
  start(goal);
  last_->exhausted = true;
  last_->search->next();
  return last_->search->outcome().verdict;
}

Outcome Session::decide(const Sentence& goal, const Options& options) {
  Budget budget = budget_->allowance(options.limits.steps);
  const auto search = workspace_->reasoner().query(goal, options, budget);
  search->next();
  return search->outcome();
}

Status Session::extensions() {
  const auto out = replies();
  const uint64_t wanted = settings.answers.value_or(0);
  uint64_t count = 0;
  std::vector<Diagnostic> remarks;
  const auto take = [&](const Extension& extension) {
    out->extension(extension, ++count);
    return count != wanted;
  };
  try {
    const bool exhausted = workspace_->reasoner().extensions(options(), *budget_, take, remarks);
    out->end_extensions(options(), count, exhausted, std::nullopt);
    console::report(remarks);
    return Status::yes;
  } catch (const Stopped& stop) {
    out->end_extensions(options(), count, false, stop.reason);
    report_cause(stop.what());
  } catch (const std::bad_alloc&) {
    out->end_extensions(options(), count, false, Reason::memory_limit);
  }
  return Status::unknown;
}

Status Session::compare(const Sentence& goal) {
  Comparison table;
  Status status = Status::yes;
  for (const Semantics semantics : workspace_->reasoner().semantics()) {
    const auto cell = [&](Mode mode) {
      Outcome outcome = decide(goal, {.semantics = semantics,
                                      .mode = mode,
                                      .threads = settings.options.threads,
                                      .limits = settings.options.limits});
      if (outcome.verdict == Verdict::unknown) status = Status::unknown;
      return outcome;
    };
    table.rows.push_back({semantics, cell(Mode::credulous), cell(Mode::skeptical)});
  }
  console::report(table.rows.front().credulous.diagnostics);
  replies()->comparison(table);
  return status;
}

Status Session::check(const std::string& hypotheses, const std::optional<std::string>& goal) {
  const size_t first = hypotheses.find_first_not_of(" \t{[");
  const size_t last = hypotheses.find_last_not_of(" \t");
  const bool bracketed =
      first != hypotheses.find_first_not_of(" \t") && (hypotheses[last] == '}' || hypotheses[last] == ']');
  const std::string members = !bracketed ? hypotheses : hypotheses.substr(first, last - first);
  std::optional<Sentence> set;
  if (members.find_first_not_of(" \t") != std::string::npos) set = workspace_->parse(members, "hypotheses");
  const Finding finding = workspace_->reasoner().check(
      set, goal ? std::optional(workspace_->parse(*goal)) : std::nullopt, *budget_);
  const Verdict verdict =
      finding.admissible == false || finding.in_extension == false || finding.derives_goal == false
          ? Verdict::no
          : Verdict::yes;
  console::report(finding.warnings);
  if (!follows_admissibility(settings.options.semantics.value_or(Semantics::admissible))) {
    console::report({Severity::warning, "check tests admissibility, whatever the semantics"});
  }
  replies()->finding(finding, verdict);
  return status_of(verdict);
}

Status Session::analyze() {
  if (!settings.trace.empty()) workspace_->protect_inputs(settings.trace);
  Context context = workspace_->normal("analyze").context();
  const Analysis analysis = abduce::analyze(context, *budget_);
  replies()->analysis(analysis);
  if (analysis.stop) report_cause(analysis.stop->what());
  analyzed_ = true;
  if (!settings.trace.empty()) save_trace(settings.trace);
  return analysis.stop ? Status::unknown : Status::yes;
}

Status Session::transform() {
  Context context = workspace_->normal("transform").context();
  console::report(write_normal_program(context, *budget_, [&](const std::string& line) {
    budget_->poll();
    console::line(line);
  }));
  return Status::yes;
}

/// Explaining and drawing get the time limit anew, since the query may have used it up.
Budget Session::aftermath() const {
  console::take_interrupt();
  Limits limits = settings.options.limits;
  limits.steps = 0;
  if (last_ && last_->search->outcome().reason == Reason::memory_limit) limits.megabytes *= 2;
  return console::budget(limits);
}

Trace Session::trace() {
  Budget budget = aftermath();
  if (analyzed_) {
    Context context = workspace_->normal("analyze").context();
    return draw_graphs(context, budget);
  }
  if (!last_) throw Error("there is nothing to draw yet; ask a query first");
  return last_->search->trace(budget);
}

void Session::save_trace(const std::string& path) {
  require_trace_format(path);
  workspace_->protect_inputs(path);
  try {
    const Trace drawn = trace();
    Budget budget = aftermath();
    write_trace(drawn, path, settings.style, budget);
  } catch (const Stopped& stop) {
    throw Error(fmt::format("{} was not written: {}", path, stop.what()));
  }
}

}  // namespace abduce
