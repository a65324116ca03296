#include "library/commands.hpp"

#include <fmt/format.h>

#include "engine/base/log.hpp"
#include "engine/base/strings.hpp"
#include "procedures/inspect/transform.hpp"

namespace abduce {
namespace {

/// The outcome after the first answer, on what is left of the budget's time.
Outcome decide(const SharedWorkspace& workspace, const GoalText& goal, const Options& options,
               Budget& budget) {
  Run run(workspace, goal, options, budget.allowance(options.limits.steps));
  run.next();
  return std::move(run.outcome());
}

std::string without_brackets(const std::string& set) {
  const std::string text = trimmed(set);
  const bool bracketed = text.find_first_of("{[") == 0 && (text.ends_with('}') || text.ends_with(']'));
  return bracketed ? trimmed(text.substr(1, text.size() - 2)) : text.empty() ? text : set;
}

}  // namespace

Run::Run(SharedWorkspace workspace, const GoalText& goal, const Options& options, Budget budget)
    : scope_(std::move(workspace)), goal_(goal), budget_(std::move(budget)) {
  const Sentence sentence = scope_.read(goal);
  Reasoner& reasoner = scope_.workspace->reasoner();
  options_ = reasoner.with_defaults(options);
  search_ = reasoner.query(*scope_.program, sentence, options_, budget_);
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

Trace Run::trace(Budget& budget) {
  Trace drawn;
  {
    const Phase phase(budget, "tracing", [&] {
      return fmt::format("{} nodes, {} steps", drawn.nodes.size(), drawn.steps.size());
    });
    drawn = search_->trace(budget);
  }
  return drawn;
}

ListingRun::ListingRun(SharedWorkspace workspace, const Options& options, Budget budget)
    : scope_(std::move(workspace)),
      options_(scope_.workspace->reasoner().with_defaults(options)),
      budget_(std::move(budget)) {}

std::optional<Extension> ListingRun::next() {
  if (!listing_) listing_ = scope_.workspace->reasoner().extensions(*scope_.program, options_, budget_);
  return listing_->next();
}

Comparison compare(const SharedWorkspace& workspace, const GoalText& goal, const Options& options,
                   Budget& budget) {
  Comparison table;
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
              const std::optional<std::string>& goal, const Options& options, Budget& budget) {
  const QueryScope scope(workspace);
  const std::string members = without_brackets(hypotheses);
  const auto set = members.empty() ? std::nullopt : std::optional(scope.read({members}, "hypotheses"));
  const auto wanted = goal ? std::optional(scope.read({*goal})) : std::nullopt;
  Finding finding = workspace->reasoner().check(*scope.program, set, wanted, budget);
  if (!follows_admissibility(options.semantics.value_or(Semantics::admissible)))
    finding.warnings.push_back({Severity::warning, "check tests admissibility, whatever the semantics"});
  return finding;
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
