// A scenario that is read off a ground program and a model of it.
#include <algorithm>
#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "engine/resolution/readiness.hpp"
#include "procedures/explain/probe.hpp"
#include "procedures/explain/scenario.hpp"
#include "procedures/solver/grounding.hpp"
#include "procedures/solver/support.hpp"

namespace abduce {
namespace {

constexpr size_t most_instances_of_a_clause = 2'000;
constexpr size_t most_idle_clauses = 12;
constexpr uint64_t most_probes_for_idle_clauses = 300;

class GroundScenario : public Scenario {
 public:
  GroundScenario(Inquiry& inquiry, const Grounding& grounding,
                 const std::optional<std::vector<Term>>& hypotheses, bool is_completed, Budget& budget)
      : inquiry_(inquiry), grounding_(grounding), budget_(budget) {
    const Occurrences occurrences(ground_);
    model_ = well_founded(ground_, occurrences, budget);
    std::vector<Atom> assumed;
    for (const Term term : hypotheses.value_or(std::vector<Term>())) {
      if (find(term) != none<Atom>) assumed_[assumed.emplace_back(find(term))] = true;
    }
    if (hypotheses) {
      // The well-founded model's order keeps the reasons from going in circles.
      IdVector<Atom, uint32_t> rank = std::move(model_.rank);
      if (is_completed) model_ = well_founded(ground_, occurrences, budget, assumed);
      if (!is_completed || model_.clash != none<Atom>) model_ = model_of(ground_, occurrences, assumed_);
      model_.rank = std::move(rank);
    }
    for (const Atom atom : ground_.atoms()) {
      if (model_.truth[atom] == Truth::no && (!hypotheses || is_completed)) assumed_[atom] = true;
    }
  }

  Truth truth(Term atom) override {
    return find(atom) != none<Atom> ? model_.truth[find(atom)]
           : facts_.contains(atom)  ? Truth::yes
                                    : Truth::no;
  }
  bool assumes_false(Term atom) override { return find(atom) != none<Atom> && assumed_[find(atom)]; }
  Instance proof(Term atom) override {
    return find(atom) == none<Atom> ? Instance{facts_.at(atom)}
                                    : with_tests(atom, instance_of(model_.reason[find(atom)]));
  }

  std::vector<Instance> proofs(Term atom) override {
    std::vector<Instance> found;
    for (const RuleId rule : ground_.rules(find(atom))) {
      if (std::ranges::all_of(ground_.body(rule),
                              [&](GroundLiteral one) { return model_.of(one) == Truth::yes; }))
        found.push_back(with_tests(atom, instance_of(rule)));
    }
    return found;
  }

  std::optional<std::vector<Instance>> failures(const Pattern& pattern) override {
    std::map<uint64_t, std::vector<Instance>> by_statement;
    const Atom atom = find(pattern.atom);
    for (const RuleId rule :
         atom == none<Atom> ? GroundProgram::RulesOf{&ground_, none<RuleId>} : ground_.rules(atom)) {
      budget_.poll();
      std::vector<Instance>& alike = by_statement[statement_of(program_, ground_.clause(rule))];
      if (alike.size() == most_instances_of_a_clause) {
        ++alike.back().others;
        continue;
      }
      const GroundLiteral obstacle = obstacle_to(rule);
      explained_[obstacle.atom()] = true;
      alike.emplace_back(instance_of(rule)).obstacle =
          std::ranges::find(ground_.body(rule), obstacle) - ground_.body(rule).begin();
    }
    const bool is_whole = add_idle_clauses(pattern, by_statement);
    std::vector<Instance> all;
    for (auto& [statement, alike] : by_statement) std::ranges::move(alike, std::back_inserter(all));
    std::ranges::stable_sort(all, {},
                             [&](const Instance& one) { return program_.clauses[one.clause].location; });
    return all.empty() && !is_whole ? std::nullopt : std::optional(std::move(all));
  }

  std::vector<Term> members(Term aggregate) override {
    std::vector<Term> found;
    std::set<Atom> seen{find(aggregate)};
    for (std::vector<Atom> rest{find(aggregate)}; !rest.empty() && rest.back() != none<Atom>;) {
      budget_.poll();
      const Atom atom = rest.back();
      rest.pop_back();
      for (const GroundLiteral one : deciding(atom, seen)) {
        if (!seen.insert(one.atom()).second) continue;
        const Term term = ground_.term(one.atom());
        is_of_aggregate(program_.role_of(term)) ? rest.push_back(one.atom()) : found.push_back(term);
      }
    }
    std::ranges::sort(found, [&](Term a, Term b) { return program_.terms.before(a, b); });
    return found;
  }

 private:
  Atom find(Term atom) const { return atom.is_ground() ? grounding_.grounder().find(atom) : none<Atom>; }

  Instance instance_of(RuleId rule) const {
    Instance made{ground_.clause(rule)};
    for (const GroundLiteral one : ground_.body(rule))
      made.body.literals.push_back(program_.literal(
          one.negative() ? LiteralKind::negative : LiteralKind::positive, ground_.term(one.atom())));
    return made;
  }

  /// A ground rule has lost the built-ins of its clause, which are among the reasons that people look for.
  Instance with_tests(Term head, Instance bare) {
    const auto [first, last] = program_.declared().settled_rules.equal_range(head);
    for (auto at = first; at != last; ++at) {
      const auto body = program_.body(at->second);
      const auto fits = [&](const Literal& one) {
        return one.kind == LiteralKind::succeed ||
               std::ranges::count(bare.body.literals, one.atom, &Literal::atom) > 0;
      };
      if (statement_of(program_, at->second) != statement_of(program_, bare.clause) ||
          !std::ranges::all_of(body, fits))
        continue;
      std::ranges::copy_if(body, std::back_inserter(bare.body.literals), &Literal::is_builtin);
      return bare;
    }
    Instance whole{bare.clause, body_of(program_, bare.clause)};
    if (std::ranges::none_of(whole.body.literals, &Literal::is_builtin)) return bare;
    bindings_.undo({});
    const uint32_t frame = bindings_.new_frame(whole.body.names.size());
    if (!bindings_.unify({program_.clauses[bare.clause].head, frame}, {head}) ||
        !binds_atoms(whole.body, frame, bare.body.literals) || !passes_tests(whole.body, frame))
      return bare;
    Renaming renaming;
    for (Literal& one : whole.body.literals) one.atom = bindings_.resolve({one.atom, frame}, renaming);
    std::vector<Symbol> names;
    for (uint32_t i = 0; i < renaming.size(); ++i)
      names.push_back(renaming.cell(i) < whole.body.names.size() ? whole.body.names[renaming.cell(i)]
                                                                 : program_.terms.symbol("_"));
    whole.body.names = std::move(names);
    return whole;
  }

  /// Matches each atom of the clause with the first ground literal that is left, and fits.
  bool binds_atoms(const Conjunction& body, uint32_t frame, std::vector<Literal> ground) {
    for (const Literal& one : body.literals) {
      if (one.is_builtin()) continue;
      const auto match = std::ranges::find_if(ground, [&](const Literal& other) {
        return other.kind == one.kind && bindings_.unifiable({one.atom, frame}, {other.atom});
      });
      if (match == ground.end()) return false;
      bindings_.unify({one.atom, frame}, {match->atom});
      ground.erase(match);
    }
    return ground.empty();
  }

  /// Runs the built-ins, for the values that only they give. One that has a choice takes its first solution.
  bool passes_tests(const Conjunction& body, uint32_t frame) {
    std::vector<Literal> waiting;
    std::ranges::copy_if(body.literals, std::back_inserter(waiting), &Literal::is_builtin);
    while (!waiting.empty()) {
      const auto next = std::ranges::find_if(waiting, [&](const Literal& one) {
        return is_ready(program_.terms, one, frame, bindings_) && !builtins_.is_open_range(one, frame);
      });
      if (next == waiting.end()) return false;
      bool holds = false;
      if (next->kind == LiteralKind::evaluate) {
        const Values values = builtins_.values(*next, frame);
        const Term first = values.solutions->at(0);
        holds = first && bindings_.unify(values.subject, bindings_.instance(first));
      } else {
        holds = builtins_.holds(*next, frame);
      }
      builtins_.take_fault();
      if (!holds) return false;
      waiting.erase(next);
    }
    return true;
  }

  /// If no literal is false, one is undefined, or is a hypothesis that the set lacks.
  GroundLiteral obstacle_to(RuleId rule) const {
    const auto body = ground_.body(rule);
    if (std::ranges::any_of(body, [&](GroundLiteral one) { return model_.of(one) == Truth::no; }))
      return blocker(ground_, model_, rule, [&](Atom atom) { return explained_[atom]; });
    return std::ranges::max(body, {}, [&](GroundLiteral one) {
      return model_.of(one) == Truth::undefined ? 2 : one.negative() && !assumed_[one.atom()] ? 1 : 0;
    });
  }

  /// For a clause whose atoms can all be derived with these values: makes a false `not` its obstacle.
  bool finds_false_hypothesis(Instance& idle, const std::vector<Term>& values) {
    idle.body.substitute(program_.terms, values);
    for (; idle.obstacle < idle.body.literals.size(); ++idle.obstacle) {
      const Literal& one = idle.body.literals[idle.obstacle];
      if (!one.is_negative() || !one.atom.is_ground()) continue;
      if (find(one.atom) == none<Atom> && inquiry_.context.traits[one.predicate].facts) {
        for (const Instance& fact : matching_clauses(inquiry_.context, {one.atom}, 1, budget_))
          facts_.emplace(one.atom, fact.clause);
      }
      if (truth(one.atom) == Truth::yes) return true;
    }
    return false;
  }

  /// The grounder gives no instance of a clause whose atoms cannot all be derived, or that denies a fact. So
  /// small queries find the literal that stops it. False if they cannot.
  bool add_idle_clauses(const Pattern& pattern, std::map<uint64_t, std::vector<Instance>>& by_statement) {
    const Role role = program_.role_of(pattern.atom);
    if (role == Role::denial || role == Role::complement) return true;
    bool is_whole = true;
    for (Instance& idle :
         matching_clauses(inquiry_.context, pattern, by_statement.size() + most_idle_clauses, budget_)) {
      const uint64_t statement = statement_of(program_, idle.clause);
      if (by_statement.contains(statement) || idle.body.literals.empty()) continue;
      const auto find_missing = [&] {
        if (const std::optional<Solution> found = prober_.solve(idle.body)) {
          if (finds_false_hypothesis(idle, found->example)) by_statement[statement].push_back(idle);
          return;
        }
        const Solution start = prober_.find_obstacle(idle);
        Conjunction example = idle.body;
        example.substitute(program_.terms, start.example);
        if (prober_.solutions(idle.body.first(idle.obstacle), 2).size() == 1) idle.body = example;
        if (idle.body.literals[idle.obstacle].atom != example.literals[idle.obstacle].atom)
          idle.example = example.literals[idle.obstacle].atom;
        by_statement[statement].push_back(idle);
      };
      if (prober_.count() < most_probes_for_idle_clauses) try_optional(find_missing);
      is_whole = is_whole && by_statement.contains(statement);
    }
    return is_whole;
  }

  /// The literals that the truth of an aggregate, or of a part of one, rests on.
  std::vector<GroundLiteral> deciding(Atom atom, const std::set<Atom>& seen) const {
    if (ground_.is_sum(atom)) return deciding_inputs(ground_, model_, atom);
    if (model_.truth[atom] == Truth::yes) {
      const auto body = ground_.body(model_.reason[atom]);
      return {body.begin(), body.end()};
    }
    std::vector<GroundLiteral> found;
    for (const RuleId rule : ground_.rules(atom)) {
      const auto body = ground_.body(rule);
      if (std::ranges::none_of(body, [&](GroundLiteral one) { return model_.of(one) == Truth::no; })) {
        std::ranges::copy_if(body, std::back_inserter(found),
                             [&](GroundLiteral one) { return model_.of(one) == Truth::undefined; });
      } else if (model_.truth[atom] == Truth::no) {
        found.push_back(blocker(ground_, model_, rule, [&](Atom one) { return seen.contains(one); }));
      }
    }
    return found;
  }

  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  const Grounding& grounding_;
  const GroundProgram& ground_ = grounding_.program();
  Budget& budget_;
  Model model_;
  AtomSet assumed_ = AtomSet(ground_.atom_count());
  AtomSet explained_ = AtomSet(ground_.atom_count());
  std::map<Term, ClauseId> facts_;  ///< that the grounding lacks, since they only stop clauses
  Bindings bindings_{program_.terms, budget_};
  Builtins builtins_{inquiry_.context, bindings_, budget_};
  Prober prober_{inquiry_, Prober::Means::grounder, budget_};
};

}  // namespace

std::unique_ptr<Scenario> ground_scenario(Inquiry& inquiry, const Grounding& grounding,
                                          const std::optional<std::vector<Term>>& hypotheses,
                                          bool is_completed, Budget& budget) {
  return std::make_unique<GroundScenario>(inquiry, grounding, hypotheses, is_completed, budget);
}

}  // namespace abduce
