#include "procedures/frameworks/framework_search.hpp"

#include <fmt/format.h>

#include <deque>

#include "procedures/frameworks/dispute.hpp"
#include "procedures/frameworks/framework_question.hpp"
#include "procedures/frameworks/sentences.hpp"

namespace abduce::logics {
namespace {

class FrameworkSearch : public Search {
 public:
  FrameworkSearch(const Program& program, const Mapping& mapping, Sentence goal, const Options& options,
                  Budget& budget)
      : program_(program), mapping_(mapping), goal_(std::move(goal)), options_(options), budget_(budget) {}

  Trace trace(Budget& budget) override {
    Trace trace{.kind = Trace::Kind::dispute};
    if (shown_) {
      Deduction deduction(inquiry_->original(), budget);
      trace = dispute_trace(dispute_shown(deduction), deduction, program_.sources);
    }
    trace.title = "?- " + goal_text();
    trace.caption = summary(!trace.nodes.empty());
    if (trace.nodes.empty()) {
      const bool yes = outcome_.verdict == Verdict::yes;
      const bool no = outcome_.verdict == Verdict::no;
      trace.nodes.add({.literals = {shown_ ? shown_name() : goal_text()},
                       .goal = false,
                       .mark = yes  ? Trace::Mark::success
                               : no ? Trace::Mark::failure
                                    : Trace::Mark::limit,
                       .note = shown_ ? "no argument" : ""});
    }
    return trace;
  }

  std::vector<std::string> explain(Budget& budget) override {
    if (!shown_) return {summary(false)};
    Deduction deduction(inquiry_->original(), budget);
    const Dispute found = dispute_shown(deduction);
    std::vector<std::string> lines{summary(!found.arguments.empty())};
    if (found.arguments.empty())
      lines.push_back("  no consistent set of assumptions derives " + shown_name());
    for (const std::string& line : dispute_lines(found, deduction, program_.sources))
      lines.push_back("  " + line);
    return lines;
  }

 protected:
  std::optional<Answer> find_next() override {
    if (!inquiry_) start();
    if (!sample_) return std::exchange(vacuous_answer_, std::nullopt);
    while (!open_.empty()) {
      const Instance instance = open_.front();
      open_.pop_front();
      if (auto answer = is_skeptical() ? skeptical(*instance.goal) : credulous(instance)) return answer;
    }
    if (outcome_.verdict == Verdict::yes) return std::nullopt;
    const auto& goals = inquiry_->framework().goals;
    if (!shown_ && !goals.empty()) shown_ = {goals[0].claim.sentence, *sample_};
    if (is_skeptical()) outcome_.counterexample = inquiry_->describe(shown_ ? shown_->extension : *sample_);
    return std::nullopt;
  }

 private:
  struct Instance {
    const Framework::Goal* goal;
    std::optional<Lit> novel;  ///< after an answer: the extension holds the assumptions of none so far
  };
  /// What the picture and the explanation are about.
  struct Shown {
    SentenceId goal;
    SentenceSet extension;
  };

  bool is_skeptical() const { return options_.mode == Mode::skeptical; }
  bool is_thorough() const { return rests_on_defence(inquiry_->semantics()); }
  std::string shown_name() const { return shown_ ? inquiry_->framework().sentences[shown_->goal].name : ""; }

  std::string goal_text() const { return written(program_, goal_, goal_.term); }

  Dispute dispute_shown(Deduction& deduction) const {
    return shown_ ? dispute(deduction, shown_->extension, shown_->goal, is_thorough()) : Dispute();
  }

  std::string summary(bool with_example) const {
    if (outcome_.verdict == Verdict::unknown) return "the search has not reached a verdict";
    const std::string_view semantics = name(inquiry_->semantics());
    if (!sample_) return fmt::format("there is no {} extension", semantics);
    if (!shown_) return fmt::format("no instance of {} can be derived", goal_text());
    const bool yes = outcome_.verdict == Verdict::yes;
    const bool all = is_skeptical() == yes && inquiry_->semantics() != Semantics::well_founded;
    if (all)
      return fmt::format("{} holds in {} {} extension{}", shown_name(), yes ? "every" : "no", semantics,
                         with_example ? "; in one of them:" : "");
    return fmt::format("{} {} in this {} extension", shown_name(), yes ? "holds" : "does not hold",
                       semantics);
  }

  void start() {
    inquiry_ = std::make_unique<Inquiry>(mapping_.build({.goal = &goal_}, budget_), options_, budget_);
    const Framework& framework = inquiry_->framework();
    outcome_.diagnostics = framework.notes;
    sample_ = inquiry_->extensions().find();
    if (!sample_) return report_no_extension();
    for (const Framework::Goal& goal : framework.goals) open_.push_back({&goal});
    if (options_.semantics == Semantics::well_founded && goal_.term.is_ground()) {
      outcome_.truth = inquiry_->truths(*sample_, {framework.goals.at(0).claim})[0];
    }
  }

  void report_no_extension() {
    const std::vector<Diagnostic> reasons = inquiry_->why_none(program_.sources);
    outcome_.remarks.push_back(reasons[0].message);
    if (reasons.size() > 1)
      outcome_.diagnostics.insert(outcome_.diagnostics.end(), reasons.begin(), reasons.end());
    outcome_.vacuous = is_skeptical();
    if (outcome_.vacuous) vacuous_answer_.emplace();
  }

  std::optional<Answer> credulous(Instance instance) {
    ClosedSets& sets = inquiry_->extensions().sets();
    const SentenceId goal = instance.goal->claim.sentence;
    auto extension = sample_;
    if (instance.novel || !(*sample_)[goal]) {
      extension =
          inquiry_->extensions().find({sets.derives(goal), instance.novel.value_or(Lit::constant(true))});
    }
    if (!extension) return std::nullopt;
    const Sentences basis = basis_of(goal, *extension);
    // Other grounds for this instance wait until the other instances have had their turn.
    const Lit novel = instance.novel.value_or(sets.sat().fresh());
    sets.sat().add({~novel, ~all_of(sets.sat(), sets.derives(basis))});
    open_.push_back({instance.goal, novel});
    return answer(*instance.goal, basis, std::move(*extension));
  }

  std::optional<Answer> skeptical(const Framework::Goal& instance) {
    const SentenceId goal = instance.claim.sentence;
    Extensions& extensions = inquiry_->extensions();
    auto against = (*sample_)[goal] ? extensions.find({extensions.sets().fails(goal)}) : sample_;
    if (against) {
      if (!shown_) shown_ = {goal, std::move(*against)};
      return std::nullopt;
    }
    const Sentences basis = basis_of(goal, *sample_);
    if (!basis.empty() && inquiry_->semantics() != Semantics::well_founded) {
      outcome_.remarks = {"these hypotheses are from one extension; another may use others"};
    }
    return answer(instance, basis, *sample_);
  }

  Sentences basis_of(SentenceId goal, const SentenceSet& extension) {
    Deduction& deduction = inquiry_->deduction();
    if (mapping_.lists_defences && is_thorough())
      return dispute(deduction, extension, goal, true).assumptions;
    return deduction.derive(deduction.framework().assumed(extension), &extension).support(goal);
  }

  Answer answer(const Framework::Goal& instance, const Sentences& basis, SentenceSet extension) {
    Answer result{instance.bindings, inquiry_->framework().names(basis)};
    if (options_.witness) result.witness = inquiry_->describe(extension);
    shown_ = {instance.claim.sentence, std::move(extension)};
    return result;
  }

  const Program& program_;
  const Mapping& mapping_;
  Sentence goal_;
  Options options_;
  Budget& budget_;
  std::unique_ptr<Inquiry> inquiry_;
  std::optional<SentenceSet> sample_;  ///< some extension, if there is any
  std::deque<Instance> open_;
  std::optional<Answer> vacuous_answer_;
  std::optional<Shown> shown_;
};

}  // namespace

std::unique_ptr<Search> framework_search(const Program& program, const Mapping& mapping, Sentence goal,
                                         const Options& options, Budget& budget) {
  return std::make_unique<FrameworkSearch>(program, mapping, std::move(goal), options, budget);
}

}  // namespace abduce::logics
