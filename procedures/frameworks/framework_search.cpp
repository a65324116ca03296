#include "procedures/frameworks/framework_search.hpp"

#include <fmt/format.h>

#include <map>

#include "engine/base/log.hpp"
#include "procedures/core/answering.hpp"
#include "procedures/frameworks/dispute.hpp"
#include "procedures/frameworks/framework_question.hpp"
#include "procedures/frameworks/sentences.hpp"
#include "procedures/proofs/render.hpp"

namespace abduce::logics {
namespace {

class FrameworkSearch : public Search, private Answering {
 public:
  FrameworkSearch(Program& program, const Mapping& mapping, Sentence goal, const Options& options,
                  Budget& budget)
      : program_(program), mapping_(mapping), goal_(std::move(goal)), options_(options), budget_(budget) {}

  Trace trace(View view, Budget& budget) override {
    Trace trace =
        proofs::picture(dispute(budget), view == View::proof ? proofs::Detail::brief : proofs::Detail::whole);
    if (outcome_.verdict == Verdict::yes && !outcome_.vacuous)
      trace.nodes.front().mark = Trace::Mark::success;
    trace.title = "?- " + goal_text();
    trace.caption = summary(shown_.has_value());
    return trace;
  }

 protected:
  Dispute make_dispute(Budget& budget) override {
    if (!shown_) return Dispute::saying(summary(false));
    Deduction deduction(question_->original(), budget);
    const Debate found = debate(deduction, shown_->extension, shown_->goal.sentence, is_thorough());
    const Truth truth = question_->truths(shown_->extension, {shown_->goal})[0];
    Dispute made =
        as_dispute(found, shown_->goal.sentence,
                   found.goal_holds          ? Truth::yes
                   : found.arguments.empty() ? Truth::no
                                             : truth,
                   deduction, program_.sources,
                   mapping_.is_framework ? Dispute::Wording::assumptions : Dispute::Wording::program);
    made.nodes[Dispute::root].text = summary(true);
    return made;
  }

  std::optional<Answer> find_next() override {
    const Phase phase(budget_, "answering", [this, start = budget_.steps()] {
      return fmt::format("{} steps", budget_.steps() - start);
    });
    if (!question_) start();
    const Found found = next_answer(budget_);
    if (found == Found::vacuous_answer) outcome_.vacuous = true;
    if (found != Found::nothing) return std::exchange(answer_, {});
    if (!sample_ || outcome_.verdict == Verdict::yes) return std::nullopt;
    const auto& goals = question_->framework().goals;
    if (!shown_ && !goals.empty()) shown_ = {goals[0].claim, *sample_};
    if (is_skeptical()) outcome_.counterexample = question_->describe(shown_ ? shown_->extension : *sample_);
    return std::nullopt;
  }

 private:
  /// What the picture and the explanation are about.
  struct Shown {
    Framework::Claim goal;
    SentenceSet extension;
  };

  bool is_skeptical() const { return options_.mode == Mode::skeptical; }
  bool is_thorough() const { return rests_on_defence(question_->semantics()); }
  std::string shown_name() const {
    return shown_ ? question_->framework().sentences[shown_->goal.sentence].name : "";
  }

  std::string goal_text() const { return written(program_, goal_, goal_.term); }

  std::string summary(bool with_example) const {
    if (outcome_.verdict == Verdict::unknown) return "the search has not reached a verdict";
    const std::string_view semantics = name(question_->semantics());
    if (!sample_) return fmt::format("there is no {} extension", semantics);
    if (!shown_) return fmt::format("no instance of {} can be derived", goal_text());
    const bool yes = outcome_.verdict == Verdict::yes;
    const bool all = is_skeptical() == yes && question_->semantics() != Semantics::well_founded;
    if (all)
      return fmt::format("{} holds in {} {} extension{}", shown_name(), yes ? "every" : "no", semantics,
                         with_example ? "; in one of them:" : "");
    return fmt::format("{} {} in this {} extension", shown_name(), yes ? "holds" : "does not hold",
                       semantics);
  }

  void start() {
    const Question asked{.goal = &goal_,
                         .needs_every_naive_set = is_skeptical() && options_.semantics == Semantics::naive};
    question_ = std::make_unique<FrameworkQuestion>(build_framework(mapping_, program_, asked, budget_),
                                                    options_, budget_);
    const Framework& framework = question_->framework();
    outcome_.diagnostics = framework.notes;
    if (options_.minimal && framework.abducibles.empty())
      outcome_.diagnostics.push_back(
          {Severity::warning, "--minimal has no effect, since nothing here is abducible"});
    if (options_.is_variant_of_ek())
      outcome_.diagnostics.push_back(
          {Severity::warning, "--co3 and --loop-check have no effect on " + mapping_.subject});
    sample_ = question_->extensions().find();
    if (sample_) require_comparable_covers();
    start_answering(sample_ ? framework.goals.size() : 0,
                    {.mode = options_.mode.value_or(Mode::credulous), .takes_turns = true});
    if (!sample_) return report_no_extension();
    if (options_.semantics == Semantics::well_founded) note_truths();
  }

  void note_truths() {
    const std::vector<Framework::Goal>& goals = question_->framework().goals;
    std::vector<Framework::Claim> claims(goals.size());
    std::ranges::transform(goals, claims.begin(), &Framework::Goal::claim);
    const std::vector<Truth> truths = question_->truths(sample(), claims);
    if (goal_.term.is_ground()) outcome_.truth = truths.at(0);
    for (size_t i = 0; i < goals.size() && !outcome_.truth; ++i) {
      if (truths[i] == Truth::undefined) outcome_.undefined.push_back(goals[i].bindings);
    }
  }

  /// Which covers are maximal depends on which beliefs there are, unless some cover is complete.
  void require_comparable_covers() const {
    const Framework& framework = question_->framework();
    const auto is_covered = [&](SentenceId one) { return sample()[one] || framework.attacks(sample(), one); };
    if (!framework.has_beliefs_of_query ||
        definition(question_->semantics()).maximal_in != Definition::Measure::cover ||
        std::ranges::all_of(framework.assumptions, is_covered))
      return;
    throw Stopped(
        Reason::not_proved,
        "the query has a belief that the theory lacks, and without a stable extension that may change which "
        "covers are maximal");
  }

  void report_no_extension() {
    const std::vector<Diagnostic> reasons = question_->why_none(program_.sources);
    outcome_.remarks.push_back(reasons[0].message);
    if (reasons.size() > 1)
      outcome_.diagnostics.insert(outcome_.diagnostics.end(), reasons.begin(), reasons.end());
  }

  const Framework::Goal& instance(size_t number) const { return question_->framework().goals[number]; }
  const SentenceSet& sample() const { return sample_.value(); }  // NOLINT(bugprone-unchecked-optional-access)

  bool has_extension() override { return sample_.has_value(); }

  bool prove_in_some(size_t number) override {
    ClosedSets& sets = question_->extensions().sets();
    const SentenceId goal = instance(number).claim.sentence;
    const bool again = novel_.contains(number);
    auto extension = sample_;
    if (again || !sample()[goal])
      extension =
          question_->extensions().find({sets.derives(goal), again ? novel_[number] : Lit::constant(true)});
    if (!extension) return false;
    const bool is_minimal = options_.minimal && !question_->framework().abducibles.empty();
    if (is_minimal) abduce_less(goal, *extension);
    const Sentences basis = basis_of(goal, *extension);
    if (!again) novel_[number] = sets.sat().fresh();
    sets.sat().add(
        {~novel_[number], ~all_of(sets.sat(), sets.derives(is_minimal ? abduced_in(*extension) : basis))});
    make_answer(instance(number), basis, std::move(*extension));
    return true;
  }

  Sentences abduced_in(const SentenceSet& extension) const {
    Sentences abduced = question_->framework().abducibles;
    std::erase_if(abduced, [&](SentenceId one) { return !extension[one]; });
    return abduced;
  }

  /// Moves on to an extension with the goal whose abduced atoms are a minimal subset of this one's.
  void abduce_less(SentenceId goal, SentenceSet& extension) {
    ClosedSets& sets = question_->extensions().sets();
    while (true) {
      std::vector demands{sets.derives(goal), ~all_of(sets.sat(), sets.derives(abduced_in(extension)))};
      for (const SentenceId one : question_->framework().abducibles) {
        if (!extension[one]) demands.push_back(~sets.derives(one));
      }
      std::optional<SentenceSet> smaller = question_->extensions().find(demands);
      if (!smaller) return;
      extension = std::move(*smaller);
    }
  }

  bool refute(size_t number) override {
    const SentenceId goal = instance(number).claim.sentence;
    FrameworkExtensions& extensions = question_->extensions();
    auto against = sample()[goal] ? extensions.find({extensions.sets().fails(goal)}) : sample_;
    if (against && !shown_) shown_ = {instance(number).claim, *against};
    return against.has_value();
  }

  void prove_in_all(size_t number) override {
    const Sentences basis = basis_of(instance(number).claim.sentence, sample());
    if (!basis.empty() && question_->semantics() != Semantics::well_founded)
      outcome_.remarks = {"these hypotheses are from one extension; another may use others"};
    make_answer(instance(number), basis, sample());
  }

  Sentences basis_of(SentenceId goal, const SentenceSet& extension) {
    Deduction& deduction = question_->deduction();
    if (mapping_.is_framework && is_thorough()) return debate(deduction, extension, goal, true).assumptions;
    return deduction.derive(deduction.framework().assumed(extension), &extension).support(goal);
  }

  void make_answer(const Framework::Goal& goal, const Sentences& basis, SentenceSet extension) {
    answer_ = {goal.bindings, question_->framework().names(basis)};
    if (!is_skeptical()) answer_.abduced = question_->framework().names(abduced_in(extension));
    if (options_.witness) answer_.witness = question_->describe(extension);
    shown_ = {goal.claim, std::move(extension)};
  }

  Program& program_;
  const Mapping& mapping_;
  Sentence goal_;
  Options options_;
  Budget& budget_;
  std::unique_ptr<FrameworkQuestion> question_;
  std::optional<SentenceSet> sample_;  ///< some extension, if there is any
  /// For each instance with an answer, the demand that an extension holds the assumptions of none so far.
  std::map<size_t, Lit> novel_;
  Answer answer_;
  std::optional<Shown> shown_;
};

}  // namespace

std::unique_ptr<Search> framework_search(Program& program, const Mapping& mapping, Sentence goal,
                                         const Options& options, Budget& budget) {
  return std::make_unique<FrameworkSearch>(program, mapping, std::move(goal), options, budget);
}

}  // namespace abduce::logics
