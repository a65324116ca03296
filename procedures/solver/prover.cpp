#include "procedures/solver/prover.hpp"

#include <algorithm>

#include "engine/program/names.hpp"
#include "engine/sat/gates.hpp"
#include "procedures/core/answer_check.hpp"
#include "procedures/core/answering.hpp"
#include "procedures/solver/description.hpp"
#include "procedures/solver/ranking.hpp"
#include "procedures/solver/refuting.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

/// Steps to spend on making a counterexample cover the whole program.
constexpr uint64_t counterexample_allowance = 100'000;
constexpr size_t most_cases = 8;

class SolverProver : public Prover, private Answering {
 public:
  SolverProver(Inquiry& inquiry, Budget& budget, Scope scope)
      : inquiry_(inquiry),
        budget_(budget),
        scope_(scope),
        grounding_(inquiry.context, budget, Grounder::Mode::folded, scope,
                   scope == Scope::choices ? Purpose::extensions : purpose_for(inquiry)) {
    grounding_.add_goal(inquiry.head());
  }

  Procedure procedure() const override { return Procedure::solver; }
  std::string growing() const override { return search_ ? "" : grounding_.grounder().largest_predicate(); }

  Status run(uint64_t /*steps*/, Outcome& outcome) override {
    if (!search_) {
      ground();
      prepare();
      if (grounding_.violation() != none<Atom> && search_->is_well_founded(grounding_.violation())) {
        outcome.remarks.emplace_back(
            "a hard denial is violated whatever is assumed, so there is no extension");
      }
      if (inquiry_.semantics() == Semantics::well_founded) note_truths(outcome);
      const Vacuity vacuity = !inquiry_.head().is_ground() ? Vacuity::first
                              : inquiry_.options.terse     ? Vacuity::never
                                                           : Vacuity::once_proved;
      if (inquiry_.has_costs() && search_->find({})) outcome.cost = search_->least_cost();
      start_answering(grounding_.instances().size(),
                      {inquiry_.is_skeptical() ? Mode::skeptical : Mode::credulous, vacuity});
    }
    if (outcome.vacuous) return Status::finished;
    const bool is_ranked = inquiry_.options.ranked && !inquiry_.is_skeptical();
    const Found found = !is_ranked ? next_answer(budget_) : prove_smallest() ? Found::answer : Found::nothing;
    outcome.vacuous = found == Found::vacuous_answer;
    if (outcome.vacuous) proof_ = {inquiry_.head()};
    if (found != Found::nothing) return Status::answer;
    grounding_.require_exact();
    if (inquiry_.is_skeptical() && wants_counterexample()) report_counterexample(outcome);
    return Status::finished;
  }

  Record record(View /*view*/, Budget& /*budget*/) override {
    if (!search_) return ModelView();
    if (!proof_.instance) return ModelView{refuted_ ? refuted_ : inquiry_.head(), shown_};
    if (by_cases_ && !cases_) cases_ = find_cases();
    return ModelView{proof_.instance, proof_.hypotheses, cases_};
  }

 private:
  /// An answer that is found stands even if others are in doubt. A claim about all extensions does not, and
  /// nor does one that an explanation is minimal.
  void ground() {
    grounding_.run_leniently();
    const bool claims_all = inquiry_.is_skeptical() || inquiry_.options.minimal || inquiry_.options.ranked ||
                            inquiry_.semantics() == Semantics::well_founded;
    if (grounding_.is_faulty() || (claims_all && grounding_.lacks_instances()) ||
        (inquiry_.head().is_ground() && grounding_.is_faulty(inquiry_.head()))) {
      grounding_.require_exact();
    }
    grounding_.deny_unwanted();
  }

  void note_truths(Outcome& outcome) {
    if (inquiry_.head().is_ground()) {
      outcome.truth = search_->model().truth[atom(inquiry_.head())];
      return;
    }
    outcome.undefined.clear();
    for (const Term instance : grounding_.instances()) {
      if (instance.is_ground() && search_->model().truth[atom(instance)] == Truth::undefined)
        outcome.undefined.push_back(inquiry_.values_in(instance));
    }
  }

  /// The next answer with the fewest abduced atoms, whichever instance it is for.
  bool prove_smallest() {
    if (!ranking_) {
      std::vector<std::optional<Lit>> holds;
      for (const Term instance : grounding_.instances()) {
        holds.emplace_back();
        if (!is_passed_over(instance))
          holds.back() = instance.is_ground() ? search_->derives(atom(instance)) : Lit::constant(true);
      }
      ranking_.emplace(*search_, abducibles_, holds);
    }
    const std::optional<size_t> number = ranking_->find_next();
    if (number) ranking_->exclude(*number, prove(grounding_.instances()[*number], side_conditions()));
    return number.has_value();
  }

  /// Extensions that between them show every way in which the query holds. Each differs from the earlier ones
  /// in a hypothesis that their proofs, or the defences of those, use.
  Cases find_cases() {
    budget_.restart_clock();
    const GroundLiteral goal(atom(proof_.instance), false);
    const Lit uncovered = search_->sat().fresh();
    Cases cases;
    while (!(cases.exhaustive = !search_->find_whole({uncovered})) && cases.list.size() < most_cases) {
      Cases::Case& next =
          cases.list.emplace_back(Cases::Case{.extension = all_assumed(grounding_, *search_)});
      std::vector<Lit> differs{~uncovered};
      for (const Atom one : support_->hypotheses({&goal, 1}, !ignores_defence(inquiry_.semantics()))) {
        if (search_->assumes(one) == Lit::constant(true)) continue;
        next.condition.push_back(grounding_.program().term(one));
        differs.push_back(~search_->assumes(one));
      }
      search_->sat().add(differs);
    }
    return cases;
  }

  /// With `--minimal`, an answer with a variable speaks for its instances.
  bool is_passed_over(Term instance) {
    const auto covers = [&](Term other) {
      return other != instance && program_.terms.subsumes(other, instance);
    };
    return grounding_.is_faulty(instance) ||
           (inquiry_.options.minimal && std::any_of(general_.begin(), general_.end(), covers));
  }

  Atom atom(Term term) { return grounding_.grounder().find(term); }

  /// The cheapest semantics that gives the same answers.
  Semantics searched_semantics() const {
    const Semantics asked = inquiry_.semantics();
    if (inquiry_.has_costs()) return asked;
    if (inquiry_.is_skeptical()) {
      return asked == Semantics::complete && grounding_.violation() == none<Atom> ? Semantics::well_founded
                                                                                  : asked;
    }
    if (!follows_admissibility(asked)) return asked;
    if (inquiry_.options.witness) return asked == Semantics::admissible ? Semantics::complete : asked;
    return abducibles_.empty() ? Semantics::preferred : Semantics::admissible;
  }

  void prepare() {
    const GroundProgram& ground = grounding_.program();
    for (const Atom one : ground.atoms()) {
      if (is_abduction(program_, ground.term(one)) && grounding_.grounder().is_grounded(one))
        abducibles_.push_back(one);
    }
    GroundExtensions::Task task = task_for(program_, grounding_, searched_semantics(), inquiry_.options);
    task.whole = task.whole || inquiry_.options.witness ||
                 (inquiry_.options.minimal && task.semantics == Semantics::naive);
    task.from_well_founded =
        (!inquiry_.is_skeptical() && !inquiry_.has_costs()) || extends_well_founded(task.semantics);
    search_ = std::make_unique<GroundExtensions>(ground, task, budget_);
    // An abducible that the well-founded model forces is no part of an explanation that does not need it.
    if (task.semantics == Semantics::admissible &&
        std::ranges::any_of(abducibles_, [&](Atom one) { return search_->is_assumed(one); })) {
      task.from_well_founded = false;
      search_ = std::make_unique<GroundExtensions>(ground, task, budget_);
    }
    std::vector<Atom> ground_instances;
    for (const Term instance : grounding_.instances()) {
      if (instance.is_ground()) ground_instances.push_back(atom(instance));
      if (!instance.is_ground()) general_.push_back(instance);
    }
    if (inquiry_.is_skeptical()) refuter_ = std::make_unique<Refuter>(*search_, std::move(ground_instances));
    if (inquiry_.options.minimal) search_->avoid(abducibles_);
    support_ = std::make_unique<Support>(ground, search_->model());
  }

  bool has_extension() override { return search_->find({}); }

  bool prove_in_some(size_t number) override {
    const Term instance = grounding_.instances()[number];
    if (is_passed_over(instance)) return false;
    const Lit holds = instance.is_ground() ? search_->derives(atom(instance)) : Lit::constant(true);
    // The set that proved the last instance often proves this one too.
    const bool is_found = abducibles_.empty() && instance.is_ground() &&
                          unexplained_ == Lit::constant(true) && search_->has_found_with(atom(instance));
    if (!is_found && !search_->find({holds, unexplained_})) {
      unexplained_ = Lit::constant(true);  // for the next instance
      return false;
    }
    if (inquiry_.options.minimal) minimise(holds);
    exclude_supersets(prove(instance, side_conditions()));
    if (inquiry_.options.witness) proof_.witness = describe(program_, grounding_, *search_);
    return true;
  }

  /// Drops abducibles from the set just found while the query still holds.
  void minimise(Lit holds) {
    std::vector<Lit> conditions{holds};
    for (std::vector<Atom> kept = abducibles_; !search_->has_avoided_most();) {
      std::vector<Lit> drops;
      std::erase_if(kept, [&](Atom one) {
        (search_->is_assumed(one) ? drops : conditions).push_back(~search_->assumes(one));
        return !search_->is_assumed(one);
      });
      std::erase(drops, Lit::constant(false));
      if (drops.empty()) return;
      std::vector<Lit> smaller = conditions;
      const Lit asked = smaller.emplace_back(ask_for_one(search_->sat(), std::move(drops)));
      const bool has_shrunk = search_->find(smaller);
      search_->sat().add({~asked});
      if (!has_shrunk) return;
    }
  }

  /// The next answer for the same instance must lack one of the abducibles of this one.
  void exclude_supersets(const std::vector<Atom>& hypotheses) {
    std::vector<Lit> lacks;
    for (const Atom one : hypotheses) {
      if (is_abduction(program_, grounding_.program().term(one))) lacks.push_back(~search_->assumes(one));
    }
    std::erase(lacks, Lit::constant(false));
    if (lacks.empty()) {
      unexplained_ = Lit::constant(false);
      return;
    }
    if (unexplained_ == Lit::constant(true)) unexplained_ = search_->sat().fresh();
    lacks.push_back(~unexplained_);
    search_->sat().add(lacks);
  }

  /// The hypotheses that a credulous answer needs apart from its goal.
  std::vector<GroundLiteral> side_conditions() const {
    std::vector<GroundLiteral> roots;
    const Atom violation = grounding_.violation();
    if (violation != none<Atom> && search_->is_assumed(violation)) roots.emplace_back(violation, true);
    if (!follows_admissibility(inquiry_.semantics()) && inquiry_.semantics() != Semantics::well_founded) {
      for (const Atom one : abducibles_) {  // whatever the extension needs in order to exist
        if (search_->is_assumed(one)) roots.emplace_back(one, true);
      }
    }
    return roots;
  }

  /// Makes the proof from the set last found, and has it checked.
  std::vector<Atom> prove(Term instance, std::vector<GroundLiteral> roots) {
    std::vector<Atom> goals;
    if (instance.is_ground()) {
      goals.push_back(atom(instance));
      roots.insert(roots.begin(), {goals[0], false});
    }
    const bool defended = !ignores_defence(inquiry_.semantics());
    std::vector<Atom> hypotheses = support_->hypotheses(roots, defended);
    proof_ = {instance};
    for (const Atom one : hypotheses) proof_.hypotheses.push_back(grounding_.program().term(one));
    const std::optional<Report> report = check(hypotheses, goals);
    if (!report) return hypotheses;
    if (!report->derives_goal) throw failed_check("solver", "its hypotheses do not derive the goal");
    if (!(defended ? report->admissible : report->conflict_free))
      throw failed_check("solver", report->objection);
    if (defended) proof_.admissible = true;
    return hypotheses;
  }

  /// Where no variable has ranged, a second grounding would only repeat the first.
  std::optional<Report> check(const std::vector<Atom>& hypotheses, const std::vector<Atom>& goals) {
    if (!inquiry_.context.universe.has_ranged()) {
      if (!checker_) checker_.emplace(inquiry_.context, grounding_.program());
      return checker_->check(hypotheses, goals);
    }
    if (!own_check_) own_check_.emplace(inquiry_, budget_);
    return (*own_check_)(proof_.hypotheses, std::span(&proof_.instance, goals.size()), budget_.steps());
  }

  bool wants_counterexample() const {
    return !proof_.instance && (inquiry_.options.witness || !inquiry_.options.terse);
  }

  bool refute(size_t number) override {
    const Term instance = grounding_.instances()[number];
    if (is_passed_over(instance)) return true;
    const bool show = !refuted_ && wants_counterexample();
    if (!instance.is_ground() || !refuter_->refute(atom(instance), show)) return false;
    if (show) note_counterexample(instance);
    return true;
  }

  void prove_in_all(size_t number) override {
    const Term instance = grounding_.instances()[number];
    proof_ = {instance};
    cases_.reset();
    // A well-founded conclusion rests on the same hypotheses in every extension, so they can be named.
    by_cases_ = instance.is_ground() && !search_->is_well_founded(atom(instance));
    if (instance.is_ground() && !by_cases_) prove(instance, {});
  }

  static std::vector<Term> all_assumed(const Grounding& grounding, const GroundExtensions& search) {
    std::vector<Term> atoms;
    for (const Atom one : grounding.program().atoms()) {
      if (search.is_assumed(one) && grounding.grounder().is_grounded(one))
        atoms.push_back(grounding.program().term(one));
    }
    return atoms;
  }

  void note_counterexample(Term instance) {
    refuted_ = instance;
    shown_ = all_assumed(grounding_, *search_);
    if (scope_ == Scope::whole) counterexample_ = describe(program_, grounding_, *search_);
  }

  /// The verdict needed only a part of the program. The whole is worth a little more work, but not much.
  void report_counterexample(Outcome& outcome) {
    if (refuted_ && !inquiry_.head().is_ground())
      outcome.remarks.push_back("the counterexample lacks " + atom_text(program_, refuted_));
    if (!counterexample_) {
      Budget allowance = budget_.allowance(scope_ == Scope::whole ? 0 : counterexample_allowance);
      try_optional([&] {
        Grounding whole(inquiry_.context, allowance, Grounder::Mode::folded, Scope::whole);
        counterexample_ = counterexample_in(whole, allowance);
      });
    }
    if (!counterexample_) {
      if (refuted_ && grounding_.instances().size() > 1) refuter_->refute(atom(refuted_), true);
      if (!refuted_) search_->find_whole();
      if (refuted_) shown_ = all_assumed(grounding_, *search_);
      counterexample_ = describe(program_, grounding_, *search_);
      counterexample_->partial = true;
    }
    outcome.counterexample = std::move(counterexample_);
  }

  Extension counterexample_in(Grounding& whole, Budget& budget) {
    if (refuted_) whole.add_goal(refuted_);
    whole.run();
    GroundExtensions::Task task = task_for(program_, whole, searched_semantics(), inquiry_.options);
    task.from_well_founded = extends_well_founded(task.semantics);
    GroundExtensions search(whole.program(), task, budget);
    if (!(refuted_ ? Refuter(search).refute(whole.grounder().find(refuted_), true) : search.find_whole()))
      throw failed_check("solver", "its counterexample is no part of an extension of the whole program");
    if (refuted_) shown_ = all_assumed(whole, search);  // the explanation must be about this very extension
    return describe(program_, whole, search);
  }

  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  Budget& budget_;
  Scope scope_;
  Grounding grounding_;
  std::optional<Checker> checker_;
  std::optional<AnswerCheck> own_check_;
  std::unique_ptr<GroundExtensions> search_;
  std::unique_ptr<Refuter> refuter_;
  std::unique_ptr<Support> support_;
  std::optional<Ranking> ranking_;
  std::vector<Atom> abducibles_;
  Lit unexplained_ =
      Lit::constant(true);     ///< the condition that an explanation of the present instance is new
  std::vector<Term> general_;  ///< the instances that have variables
  bool by_cases_ = false;      ///< the last answer has no one proof that serves in every extension
  std::optional<Cases> cases_;
  Term refuted_;  ///< the instance that the counterexample lacks
  std::optional<Extension> counterexample_;
  std::optional<std::vector<Term>> shown_;  ///< the hypotheses of the counterexample
};

std::unique_ptr<Prover> solver_prover(Inquiry& inquiry, Budget& budget) {
  Scope scope = inquiry.options.witness ? Scope::whole : scope_for(inquiry.semantics());
  if (inquiry.options.minimal && scope == Scope::odd_loops && inquiry.context.shared.forces_abducibles)
    scope = Scope::choices;
  return std::make_unique<SolverProver>(inquiry, budget, scope);
}

}  // namespace

const Method solver_method{.procedure = Procedure::solver,
                           .start = solver_prover,
                           .objection = [](const Inquiry&) { return std::string_view(); },
                           .can_pause = false,
                           .reaches_more = true};

}  // namespace abduce
