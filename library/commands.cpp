#include "library/commands.hpp"

#include <fmt/format.h>

#include "engine/base/log.hpp"
#include "engine/base/strings.hpp"
#include "procedures/inspect/labelling.hpp"
#include "procedures/inspect/transform.hpp"

namespace abduce {
namespace {

constexpr uint32_t room_for_a_dispute = 30;
constexpr uint64_t steps_to_find_a_proof = 5'000'000;

/// The outcome after the first answer, on what is left of the budget's time.
Outcome decide(const SharedWorkspace& workspace, const GoalText& goal, const Options& options,
               Budget& budget) {
  Run run(workspace, goal, options, budget.allowance(options.limits.steps));
  run.next();
  return std::move(run.outcome());
}

bool is_for_derivations(const Options& options) {
  return (options.procedure != Procedure::automatic && options.procedure != Procedure::solver) ||
         options.domain == Domain::open;
}

std::string without_brackets(const std::string& set) {
  std::string text = trimmed(set);
  for (const std::string_view name : {"H", "Δ"}) {
    const std::string rest = text.starts_with(name) ? trimmed(text.substr(name.size())) : "";
    if (rest.starts_with('=') && trimmed(rest.substr(1)).find_first_of("{[") == 0)
      text = trimmed(rest.substr(1));
  }
  const bool bracketed = text.find_first_of("{[") == 0 && (text.ends_with('}') || text.ends_with(']'));
  return bracketed ? trimmed(text.substr(1, text.size() - 2)) : text.empty() ? text : set;
}

}  // namespace

void require_free_abducibles(std::string_view command, const Options& options) {
  const Semantics semantics = options.semantics.value_or(Semantics::preferred);
  if (!ignores_defence(semantics) && !definition(semantics).within_all) return;
  throw Error(fmt::format(
      "{} does not apply under the {} semantics, which {}; use preferred or stable", command, name(semantics),
      ignores_defence(semantics) ? "may assume anything" : "makes no choice among abducibles"));
}

Run::Run(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget budget)
    : scope_(is_for_derivations(options) ? Workspace::with_clauses_for_sums(std::move(workspace), budget)
                                         : std::move(workspace)),
      goal_(goal),
      budget_(std::move(budget)) {
  const Sentence sentence = scope_.read(goal);
  Reasoner& reasoner = scope_.workspace->reasoner();
  options_ = reasoner.with_defaults(options);
  search_ = reasoner.query(*scope_.program, sentence, options_, budget_);
}

Run::Run(SharedWorkspace workspace, const Options& options, Budget budget)
    : scope_(is_for_derivations(options) ? Workspace::with_clauses_for_sums(std::move(workspace), budget)
                                         : std::move(workspace)),
      budget_(std::move(budget)) {
  ProgramReasoner& reasoner = scope_.workspace->normal("conflicts");
  if (!scope_.program->has_abducibles)
    throw Error("conflicts are sets of abducibles, and the input has none");
  require_free_abducibles("conflicts", options);
  options_ = reasoner.with_defaults(options);
  search_ = reasoner.conflicts(*scope_.program, options_, budget_);
}

bool Run::is_left_open_by_ptree() {
  return outcome().procedure == Procedure::ptree && outcome().verdict == Verdict::unknown &&
         outcome().reason == Reason::not_proved;
}

std::string Run::second_opinion() {
  Options complete = options_;
  complete.procedure = Procedure::solver;
  const Verdict verdict = decide(scope_.workspace, goal_, complete, budget_).verdict;
  return fmt::format("the complete search finds: {}{}", name(verdict),
                     verdict == Verdict::yes ? ", it holds in every preferred extension" : "");
}

Trace Run::trace(View view, uint32_t room, Budget& budget) {
  std::string sizes;
  const Phase phase(budget, "tracing", [&] { return sizes; });
  if (view == View::automatic && outcome().verdict == Verdict::no && search_->has_dispute())
    view = View::proof;
  Trace drawn = search_->trace(view == View::automatic ? View::search : view, budget);
  // A dispute tree is no search that someone could follow, so it gives way sooner.
  if (drawn.kind == Trace::Kind::dispute) room = std::min(room, room_for_a_dispute);
  if (view == View::automatic && room > 0 && drawn.nodes.size() > room) {
    if (auto proof = proof_smaller_than(drawn.nodes.size(), budget)) drawn = std::move(*proof);
  }
  sizes = fmt::format("{} nodes, {} steps", drawn.nodes.size(), drawn.steps.size());
  return drawn;
}

/// A proof needs a grounding, which may not end where a derivation does.
std::optional<Trace> Run::proof_smaller_than(size_t nodes, Budget& budget) {
  Budget allowance = budget.allowance(steps_to_find_a_proof);
  std::optional<Trace> proof;
  try_optional([&] { proof = search_->trace(View::proof, allowance); });
  if (proof && (proof->kind != Trace::Kind::dispute || proof->nodes.size() >= nodes)) proof.reset();
  return proof;
}

ListingRun::ListingRun(SharedWorkspace workspace, const Options& options, Budget budget)
    : scope_(std::move(workspace)),
      options_(scope_.workspace->reasoner().with_defaults(options)),
      budget_(std::move(budget)) {}

std::optional<Extension> ListingRun::next(Extension spare) {
  if (!listing_) listing_ = scope_.workspace->reasoner().extensions(*scope_.program, options_, budget_);
  return listing_->next(std::move(spare));
}

Comparison compare(const SharedWorkspace& workspace, const GoalText& goal, const Options& options,
                   Budget& budget) {
  Comparison table{.is_framework = workspace->is_framework()};
  for (const Semantics semantics : workspace->reasoner().semantics()) {
    const auto cell = [&](Mode mode) {
      return decide(workspace, goal,
                    {.semantics = semantics,
                     .mode = mode,
                     .domain = options.domain,
                     .threads = options.threads,
                     .limits = options.limits},
                    budget);
    };
    table.rows.push_back({semantics, cell(Mode::credulous), cell(Mode::skeptical)});
  }
  return table;
}

Finding check(const SharedWorkspace& workspace, const std::string& hypotheses,
              const std::optional<std::string>& goal, Criterion test, const Options& options,
              Budget& budget) {
  const std::string members = without_brackets(hypotheses);
  const auto read_set = [&](const QueryScope& scope) {
    return members.empty()
               ? std::nullopt
               : std::optional(scope.workspace->read(
                     *scope.program, {members}, test == Criterion::explanation ? "abduced" : "hypotheses"));
  };
  Reasoner& reasoner = workspace->reasoner();
  const bool is_explanation = test == Criterion::explanation;
  if (is_explanation) require_free_abducibles("--abduced", options);
  const QueryScope scope(is_explanation ? Workspace::with_clauses_for_sums(workspace, budget) : workspace);
  const auto set = read_set(scope);
  const auto wanted = goal ? std::optional(scope.read({*goal})) : std::nullopt;
  if (is_explanation)
    return scope.workspace->normal("--abduced").check_abduced(*scope.program, set, wanted, options, budget);
  Finding finding = reasoner.check(*scope.program, set, wanted, budget);
  if (test == Criterion::admissibility) {
    if (!follows_admissibility(options.semantics.value_or(Semantics::admissible)))
      finding.warnings.push_back(
          {Severity::warning,
           "check tests admissibility, whatever the semantics; --extension tests for an extension"});
    return finding;
  }
  const QueryScope whole(workspace);
  const Options settled = reasoner.with_defaults(options);
  const Completeness& found = finding.completeness.emplace(
      reasoner.check_extension(*whole.program, read_set(whole), settled, budget));
  const std::string_view semantics = name(settled.semantics.value_or(Semantics::preferred));
  // The checker's objection only matters where it is why no extension has the set.
  if (found.is_extension || !found.missing.empty() || finding.in_extension) finding.reasons.clear();
  finding.reasons.insert(
      finding.reasons.begin(),
      found.is_extension ? fmt::format("the set is one of the {} extensions", semantics)
      : found.missing.empty()
          ? fmt::format("no {} extension contains the set", semantics)
          : fmt::format("the set is too small: one of the {} extensions that contain it also has {}",
                        semantics, joined(found.missing)));
  return finding;
}

Trace draw_extensions(const SharedWorkspace& workspace, const Options& options, uint64_t wanted,
                      Budget& budget) {
  const QueryScope scope(workspace);
  Context context = workspace->normal("a picture of the extensions").context(*scope.program);
  ListingRun listing(workspace, options, budget);
  std::vector<Extension> extensions;
  bool has_more = true;
  while (has_more &&
         extensions.size() < (wanted == 0 ? most_labellings : std::min<uint64_t>(wanted, most_labellings))) {
    auto next = listing.next();
    has_more = next.has_value();
    if (next) extensions.push_back(std::move(*next));
  }
  has_more = has_more && listing.next();
  Trace trace = draw_labellings(context, extensions, budget);
  trace.title = fmt::format(
      "The {} extensions",
      name(workspace->reasoner().with_defaults(options).semantics.value_or(Semantics::preferred)));
  trace.caption.insert(0, extensions.empty() ? "there is none"
                                             : fmt::format("{} {}",
                                                           has_more                 ? "the first"
                                                           : extensions.size() == 1 ? "there is"
                                                                                    : "there are",
                                                           extensions.size()));
  return trace;
}

Analysis analyze(const SharedWorkspace& workspace, Budget& budget) {
  const QueryScope scope(workspace);
  Context context = workspace->normal("analyze").context(*scope.program);
  return analyze(context, budget);
}

Trace draw_graphs(const SharedWorkspace& workspace, Budget& budget) {
  const QueryScope scope(workspace);
  Context context = workspace->normal("analyze").context(*scope.program);
  return draw_graphs(context, budget);
}

std::vector<Diagnostic> transform(const SharedWorkspace& workspace, Budget& budget,
                                  const std::function<void(const std::string&)>& write) {
  const QueryScope scope(workspace);
  Context context = workspace->normal("transform").context(*scope.program);
  return write_normal_program(context, budget, [&](const std::string& line) {
    budget.poll();
    write(line);
  });
}

}  // namespace abduce
