#include "library/driver.hpp"

#include <fmt/format.h>

#include "procedures/proofs/render.hpp"
#include "traces/writers/output.hpp"

namespace abduce {

Driver Driver::fork(std::function<void(const Diagnostic&)> report) const {
  Driver other({host_.make_budget, std::move(report), host_.note_stop});
  other.settings = settings;
  other.workspace_ = workspace_;
  other.start_command();
  return other;
}

void Driver::report(const std::vector<Diagnostic>& diagnostics) const {
  for (const Diagnostic& one : diagnostics) host_.report(one);
}

/// The asides that are not reported stay in the outcome, so that a reply can count them.
void Driver::report_notes(Outcome& outcome) const {
  report(std::exchange(outcome.diagnostics, {}));
  if (!settings.replies_to_people() || settings.options.is_full) report(std::exchange(outcome.asides, {}));
}

void Driver::load(Revision revision) {
  SharedWorkspace loaded = revision.load(settings.loading, budget_);
  query_.reset();
  listing_.reset();
  subject_ = Subject::query;
  revision_ = std::move(revision);
  workspace_ = std::move(loaded);
}

bool Driver::set(const std::string& option, const std::string& value) {
  const Settings before = settings;
  try {
    settings.set(option, value);
    if (settings.loading.reading == before.loading.reading) return false;
    load(revision_);
    return true;
  } catch (...) {
    settings = before;
    throw;
  }
}

void Driver::report_warnings() const {
  report(workspace_->warnings());
  if (settings.loading.reading.numbers && !workspace_->is_program())
    host_.report({Severity::warning, "--numbers has no effect, since the input has no arithmetic"});
  if (const auto note = workspace_->note_on_default(); note && !settings.options.semantics)
    host_.report(*note);
}

void Driver::start_query(const GoalText& goal) {
  query_ = std::make_unique<Run>(workspace_, goal, settings.asked(), budget_);
  subject_ = Subject::query;
  is_over_ = false;
  report_notes(outcome());
}

std::optional<Answer> Driver::next_answer(bool restarts_clock) {
  if (std::exchange(is_over_, true)) return std::nullopt;
  if (restarts_clock) query_->budget().restart_clock();
  std::optional<Answer> answer = query_->next();
  is_over_ = !answer;
  if (const std::optional<Reason> reason = outcome().reason) host_.note_stop(*reason);
  report_notes(outcome());
  return answer;
}

void Driver::give_answers(Replies& out, bool are_first) {
  const uint64_t wanted = settings.answers.value_or(1);
  uint64_t given = 0;
  for (; wanted == 0 || given < wanted; ++given) {
    const std::optional<Answer> answer = next_answer(!are_first && given == 0);
    if (!answer) break;
    out.answer(*answer);
  }
  end_reply(out, given, are_first);
}

void Driver::end_reply(Replies& out, uint64_t given, bool is_first) {
  Outcome reported = outcome();
  Explanation reasons;
  try {
    const bool is_left_open = query_->is_left_open_by_ptree();
    if (is_first && is_left_open && out.has_remarks()) reported.remarks.push_back(query_->second_opinion());
    if (settings.explain && (reported.verdict != Verdict::unknown || is_left_open) && (is_first || given > 0))
      reasons = explanation();
  } catch (const Stopped& stop) {
    host_.note_stop(stop.reason);
    report_cause(fmt::format("no explanation: {}", stop.what()));
  }
  out.end_query(reported, query_->options(), given, is_over_ && !reported.reason, reasons);
}

/// Explaining and drawing get the time limit anew, since the query may have used it up.
Budget Driver::budget_afterwards() const {
  Limits limits = settings.options.limits;
  limits.steps = 0;
  if (query_ && outcome().reason == Reason::memory_limit) limits.megabytes *= 2;
  return host_.make_budget(limits);
}

/// Where the picture is to be a search, the text tells that search.
Explanation Driver::explanation() {
  Budget budget = budget_afterwards();
  steps_.reset();
  if (settings.view == View::search && outcome().verdict == Verdict::no) {
    const Trace search = query_->trace(settings.view, 0, budget);
    if (search.kind == Trace::Kind::derivation) steps_ = proofs::steps_of(search);
  }
  const Dispute& dispute = steps_ ? *steps_ : query_->dispute(budget);
  return {&dispute, proofs::sentences(dispute, settings.options.is_full)};
}

Outcome Driver::find_conflicts(const Revision& revision, uint64_t most,
                               const std::function<void(const Answer&)>& take) {
  Loading loading = settings.loading;
  loading.route = Route::conflicts;
  const SharedWorkspace workspace = revision.load(loading, budget_);
  if (!workspace_) report(workspace->warnings());
  Run run(workspace, settings.asked(), budget_);
  for (uint64_t count = 0; most == 0 || count < most; ++count) {
    const std::optional<Answer> answer = run.next();
    if (!answer) break;
    take(*answer);
  }
  report_notes(run.outcome());
  return run.outcome();
}

std::optional<Reason> Driver::give_conflicts(Replies& out, const Revision& revision) {
  const uint64_t wanted = settings.answers.value_or(0);
  uint64_t count = 0;
  const Outcome ending = find_conflicts(revision, wanted, [&](const Answer& one) {
    out.conflict(one);
    ++count;
  });
  out.end_conflicts(ending, count, (wanted == 0 || count < wanted) && !ending.reason);
  if (ending.reason) host_.note_stop(*ending.reason);
  if (ending.reason) report_cause(ending.detail);
  return ending.reason;
}

Diagnosis Driver::diagnose(const GoalText& goal) {
  Diagnosis diagnosis(workspace_, goal, settings.asked(), budget_);
  report_notes(diagnosis.run().outcome());
  return diagnosis;
}

void Driver::end_diagnosis(Replies& out, Diagnosis& diagnosis) {
  const Outcome& ending = diagnosis.run().outcome();
  if (const std::optional<Answer>& answer = diagnosis.explanation()) out.answer(*answer);
  out.end_query(ending, diagnosis.run().options(), diagnosis.explanation() ? 1 : 0, false, {});
  if (ending.reason) host_.note_stop(*ending.reason);
  if (ending.reason) report_cause(ending.detail);
  query_ = diagnosis.take_run();
  is_over_ = true;
  subject_ = Subject::query;
}

void Driver::start_listing() {
  listing_ = std::make_unique<ListingRun>(workspace_, settings.asked(), budget_);
}

std::optional<Extension> Driver::next_extension(bool restarts_clock, Extension spare) {
  if (restarts_clock) listing_->budget().restart_clock();
  std::optional<Extension> extension = listing_->next(std::move(spare));
  if (restarts_clock) report(listing_->take_remarks());
  return extension;
}

std::optional<Reason> Driver::give_extensions(Replies& out) {
  const uint64_t wanted = settings.answers.value_or(0);
  uint64_t count = 0;
  std::optional<Stopped> stop;
  bool is_exhausted = false;
  try {
    start_listing();
    for (std::optional<Extension> extension = Extension(); wanted == 0 || count < wanted;) {
      extension = next_extension(false, std::move(*extension));
      if (!extension) break;
      out.extension(*extension, ++count);
    }
    is_exhausted = listing_->is_exhausted();
    subject_ = Subject::extensions;
  } catch (const Stopped& cause) {
    stop = cause;
  } catch (const std::bad_alloc&) {
    stop = out_of_memory();
  }
  const std::optional<Reason> reason = stop ? std::optional(stop->reason) : std::nullopt;
  out.end_extensions(options(), count, is_exhausted, reason);
  if (stop) host_.note_stop(stop->reason);
  if (stop) report_cause(stop->what());
  if (const std::unique_ptr<ListingRun> done = std::move(listing_); !stop) report(done->take_remarks());
  return reason;
}

Comparison Driver::compare(const GoalText& goal) {
  Comparison table = abduce::compare(workspace_, goal, settings.asked(), budget_);
  report(table.rows.front().credulous.diagnostics);
  if (const std::optional<Reason> reason = table.rows.back().skeptical.reason) host_.note_stop(*reason);
  return table;
}

Finding Driver::check(const std::string& hypotheses, const std::optional<std::string>& goal) {
  Finding finding = abduce::check(workspace_, hypotheses, goal, settings.test(), settings.asked(), budget_);
  report(finding.warnings);
  return finding;
}

Finding Driver::check_abduced(const std::string& atoms, const std::optional<std::string>& goal) {
  Finding finding = abduce::check(workspace_, atoms, goal, Criterion::explanation, settings.asked(), budget_);
  report(finding.warnings);
  return finding;
}

Analysis Driver::analyze() {
  Analysis analysis = abduce::analyze(workspace_, budget_);
  subject_ = Subject::analysis;
  if (analysis.stop) host_.note_stop(analysis.stop->reason);
  if (analysis.stop) report_cause(analysis.stop->what());
  return analysis;
}

void Driver::transform(const std::function<void(const std::string&)>& write_line) {
  report(abduce::transform(workspace_, budget_, write_line));
}

Match Driver::play(const GoalText& goal) {
  Match match(workspace_, goal, settings.asked(), budget_);
  report(match.warnings());
  return match;
}

Trace Driver::trace(uint32_t room, std::optional<Subject> subject) {
  Budget budget = subject.value_or(Subject::query) == Subject::query ? budget_afterwards() : budget_;
  switch (subject.value_or(subject_)) {
    case Subject::analysis: return draw_graphs(workspace_, budget);
    case Subject::extensions:
      return draw_extensions(workspace_, settings.asked(), subject ? 0 : settings.answers.value_or(0),
                             budget);
    case Subject::query: break;
  }
  if (!query_) throw Error("there is nothing to draw yet; ask a query first");
  return query_->trace(settings.view, room, budget);
}

std::string Driver::picture(const std::string& format, std::optional<Subject> subject) {
  return render_trace(trace(nodes_drawn(format, settings.style), subject), format, settings.style);
}

void Driver::save_trace(const std::string& path) {
  require_trace_format(path);
  workspace_->protect_inputs(path);
  try {
    const Trace drawn = trace(nodes_drawn(trace_format(path), settings.style));
    Budget budget = budget_afterwards();
    write_trace(drawn, path, settings.style, budget);
  } catch (const Stopped& stop) {
    host_.note_stop(stop.reason);
    throw Error(fmt::format("{} was not written: {}", path, stop.what()));
  }
}

}  // namespace abduce
