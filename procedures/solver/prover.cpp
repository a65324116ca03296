#include "procedures/solver/prover.hpp"

#include <algorithm>

#include "engine/program/names.hpp"
#include "procedures/core/answer_check.hpp"
#include "procedures/explain/dispute.hpp"
#include "procedures/solver/listing.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

/// Steps to spend on making a counterexample cover the whole program.
constexpr uint64_t counterexample_allowance = 100'000;
constexpr size_t most_cases = 8;

/// Whether some `retractible not a` can put an abducible in every stable extension, whatever the query.
bool forces_abducibles(const Program& program) {
  return std::any_of(program.predicates.begin(), program.predicates.end(), [](const Predicate& one) {
    return one.role == Role::complement && one.abducible == Abducible::non_default && !one.is_optional;
  });
}

class SolverProver : public Prover {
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
      if (inquiry_.semantics() == Semantics::well_founded && inquiry_.head().is_ground()) {
        outcome.truth = search_->model().truth[atom(inquiry_.head())];
      }
    }
    return inquiry_.is_skeptical() ? next_skeptical(outcome) : next_credulous();
  }

  Trace trace(Budget& budget) override {
    if (!search_) return empty_dispute(inquiry_, "The search stopped while grounding.");
    if (!proof_.instance)
      return dispute_graph(inquiry_, refuted_ ? refuted_ : inquiry_.head(), shown_, budget);
    if (by_cases_ && !cases_) cases_ = find_cases();
    if (cases_) return cases_graph(inquiry_, proof_.instance, *cases_, budget);
    return dispute_graph(inquiry_, proof_.instance, proof_.hypotheses, budget);
  }

 private:
  /// An answer that is found stands even if others are in doubt. A claim about all extensions does not, and
  /// nor does one that an explanation is minimal.
  void ground() {
    grounding_.run_leniently();
    const bool claims_all = inquiry_.is_skeptical() || inquiry_.options.minimal ||
                            inquiry_.semantics() == Semantics::well_founded;
    if (grounding_.is_faulty() || (claims_all && grounding_.lacks_instances()) ||
        (inquiry_.head().is_ground() && grounding_.is_faulty(inquiry_.head()))) {
      grounding_.require_exact();
    }
    grounding_.deny_unwanted();
  }

  /// Extensions that between them show every way in which the query holds. Each differs from the earlier ones
  /// in a hypothesis that their proofs use.
  Cases find_cases() {
    budget_.restart_clock();
    const GroundLiteral goal(atom(proof_.instance), false);
    const Lit uncovered = search_->sat().fresh();
    Cases cases;
    while (!(cases.exhaustive = !search_->find_whole({uncovered})) && cases.list.size() < most_cases) {
      Cases::Case& next = cases.list.emplace_back(Cases::Case{.extension = all_assumed()});
      std::vector<Lit> differs{~uncovered};
      for (const Atom one : support_->hypotheses({&goal, 1}, false)) {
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
    Extensions::Task task = task_for(program_, grounding_, searched_semantics(), inquiry_.options.threads);
    task.whole = inquiry_.options.witness || (inquiry_.options.minimal && task.semantics == Semantics::naive);
    task.from_well_founded = !(inquiry_.is_skeptical() && task.semantics == Semantics::admissible);
    search_ = std::make_unique<Extensions>(ground, task, budget_);
    // An abducible that the well-founded model forces is no part of an explanation that does not need it.
    if (task.semantics == Semantics::admissible &&
        std::ranges::any_of(abducibles_, [&](Atom one) { return search_->is_assumed(one); })) {
      task.from_well_founded = false;
      search_ = std::make_unique<Extensions>(ground, task, budget_);
    }
    for (const Term instance : grounding_.instances()) {
      if (!instance.is_ground()) general_.push_back(instance);
    }
    support_ = std::make_unique<Support>(ground, search_->model());
  }

  Status next_credulous() {
    for (; next_ < grounding_.instances().size(); ++next_, unexplained_ = Lit::constant(true)) {
      budget_.step();
      const Term instance = grounding_.instances()[next_];
      if (is_passed_over(instance)) continue;
      const Lit holds = instance.is_ground() ? search_->derives(atom(instance)) : Lit::constant(true);
      if (!search_->find({holds, unexplained_})) continue;
      if (inquiry_.options.minimal) minimise(holds);
      exclude_supersets(prove(instance, side_conditions()));
      if (inquiry_.options.witness) proof_.witness = describe(program_, grounding_, *search_);
      return Status::answer;
    }
    grounding_.require_exact();
    return Status::finished;
  }

  /// Drops abducibles from the set just found while the query still holds.
  void minimise(Lit holds) {
    std::vector<Lit> conditions{holds};
    std::vector<Atom> undecided = abducibles_;
    while (!undecided.empty()) {
      std::erase_if(undecided, [&](Atom one) {
        if (!search_->is_assumed(one)) conditions.push_back(~search_->assumes(one));
        return !search_->is_assumed(one);
      });
      if (undecided.empty()) break;
      conditions.push_back(~search_->assumes(undecided.back()));
      undecided.pop_back();
      if (!search_->find(conditions)) conditions.pop_back();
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

  Status next_skeptical(Outcome& outcome) {
    const std::vector<Term>& instances = grounding_.instances();
    if (vacuous_) return Status::finished;
    if (next_ == 0 && !inquiry_.head().is_ground() && lacks_extension(outcome)) return Status::answer;
    while (next_ < instances.size()) {
      budget_.step();
      const Term instance = instances[next_++];
      if (is_passed_over(instance)) continue;
      const bool show =
          !proof_.instance && !refuted_ && (inquiry_.options.witness || !inquiry_.options.terse);
      if (instance.is_ground() && search_->refute(atom(instance), show)) {
        if (show) note_counterexample(instance);
        continue;
      }
      if (inquiry_.head().is_ground() && !inquiry_.options.terse && lacks_extension(outcome))
        return Status::answer;
      proof_ = {instance};
      // A well-founded conclusion rests on the same hypotheses in every extension, so they can be named.
      cases_.reset();
      by_cases_ = instance.is_ground() && !search_->is_well_founded(atom(instance));
      if (instance.is_ground() && !by_cases_) prove(instance, {});
      return Status::answer;
    }
    grounding_.require_exact();
    if (!proof_.instance && (inquiry_.options.witness || !inquiry_.options.terse))
      report_counterexample(outcome);
    return Status::finished;
  }

  bool lacks_extension(Outcome& outcome) {
    vacuous_ = outcome.vacuous = !search_->find({});
    if (vacuous_) proof_ = {inquiry_.head()};
    return vacuous_;
  }

  std::vector<Term> all_assumed() const {
    std::vector<Term> atoms;
    for (const Atom one : grounding_.program().atoms()) {
      if (search_->is_assumed(one) && grounding_.grounder().is_grounded(one))
        atoms.push_back(grounding_.program().term(one));
    }
    return atoms;
  }

  void note_counterexample(Term instance) {
    refuted_ = instance;
    shown_ = all_assumed();
    if (scope_ == Scope::whole) counterexample_ = describe(program_, grounding_, *search_);
  }

  /// The verdict needed only a part of the program. The whole is worth a little more work, but not much.
  void report_counterexample(Outcome& outcome) {
    if (refuted_ && !inquiry_.head().is_ground())
      outcome.remarks.push_back("the counterexample lacks " + atom_text(program_, refuted_));
    if (!counterexample_) {
      Budget allowance = budget_.allowance(scope_ == Scope::whole ? 0 : counterexample_allowance);
      try {
        Grounding whole(inquiry_.context, allowance, Grounder::Mode::folded, Scope::whole);
        counterexample_ = counterexample_in(whole, allowance);
      } catch (const Stopped& stop) {
        if (stop.reason == Reason::interrupted) throw;
      } catch (const Error& error) {  // in a part that the query does not reach
        if (error.diagnostics[0].line == 0) throw;
      }
    }
    if (!counterexample_) {
      if (refuted_ && grounding_.instances().size() > 1) search_->refute(atom(refuted_), true);
      if (!refuted_) search_->find_whole();
      counterexample_ = describe(program_, grounding_, *search_);
      counterexample_->partial = true;
    }
    outcome.counterexample = std::move(counterexample_);
  }

  Extension counterexample_in(Grounding& whole, Budget& budget) {
    if (refuted_) whole.add_goal(refuted_);
    whole.run();
    Extensions::Task task = task_for(program_, whole, searched_semantics(), inquiry_.options.threads);
    task.from_well_founded = task.semantics != Semantics::admissible;
    Extensions search(whole.program(), task, budget);
    if (!(refuted_ ? search.refute(whole.grounder().find(refuted_), true) : search.find_whole()))
      throw failed_check("solver", "its counterexample is no part of an extension of the whole program");
    return describe(program_, whole, search);
  }

  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  Budget& budget_;
  Scope scope_;
  Grounding grounding_;
  std::optional<Checker> checker_;
  std::optional<AnswerCheck> own_check_;
  std::unique_ptr<Extensions> search_;
  std::unique_ptr<Support> support_;
  std::vector<Atom> abducibles_;
  size_t next_ = 0;                        ///< among the instances
  Lit unexplained_ = Lit::constant(true);  ///< the condition that an explanation of that instance is new
  std::vector<Term> general_;              ///< the instances that have variables
  bool vacuous_ = false;
  bool by_cases_ = false;  ///< the last answer has no one proof that serves in every extension
  std::optional<Cases> cases_;
  Term refuted_;  ///< the instance that the counterexample lacks
  std::optional<Extension> counterexample_;
  std::optional<std::vector<Term>> shown_;  ///< the hypotheses of the counterexample
};

}  // namespace

std::unique_ptr<Prover> solver_prover(Inquiry& inquiry, Budget& budget) {
  Scope scope = inquiry.options.witness ? Scope::whole : scope_for(inquiry.semantics());
  if (inquiry.options.minimal && scope == Scope::odd_loops && forces_abducibles(inquiry.program()))
    scope = Scope::choices;
  return std::make_unique<SolverProver>(inquiry, budget, scope);
}

}  // namespace abduce
