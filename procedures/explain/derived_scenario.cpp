// A scenario in the open domain. It knows the clauses that the answer's derivation has used, and asks small
// derivations for the rest.
#include <algorithm>
#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "procedures/explain/probe.hpp"
#include "procedures/explain/scenario.hpp"

namespace abduce {
namespace {

constexpr size_t most_derived_clauses = 200;
constexpr size_t most_derived_instances = 40;
constexpr uint64_t most_derivations = 3'000;

class DerivedScenario : public Scenario {
 public:
  DerivedScenario(Inquiry& inquiry, const Proof::Example& example, Budget& budget)
      : inquiry_(inquiry), budget_(budget) {
    prober_.heeds_denials = false;
    std::ranges::copy_if(example.hypotheses, std::back_inserter(abduced_),
                         [&](Term one) { return is_abduction(program_, one); });
    prober_.given.push_back(nothing_else_abduced(program_, abduced_));
    assume(example.hypotheses);
    if (example.uses) learn(*example.uses);
  }

  Truth truth(Term atom) override {
    if (proofs_.contains(atom)) return Truth::yes;
    if (assumed_.contains(atom)) return Truth::no;
    if (is_optional(atom)) return Truth::yes;
    const auto [at, is_new] = truths_.try_emplace(atom, Truth::no);
    if (!is_new) return at->second;
    if (adopts({{program_.literal(LiteralKind::positive, atom)}})) return at->second = Truth::yes;
    if (is_undecided(atom) && !adopts({{program_.literal(LiteralKind::negative, atom)}}))
      at->second = Truth::undefined;
    return at->second;
  }

  bool assumes_false(Term atom) override { return truth(atom) == Truth::no; }

  Instance proof(Term atom) override {
    if (proofs_.contains(atom)) return proofs_.at(atom);
    const std::vector<ClauseId>& clauses = program_.predicates[program_.predicate_of(atom)].clauses;
    const auto excluding =
        std::ranges::find_if(clauses, [&](ClauseId one) { return is_excluding_clause(program_, one); });
    assert(is_optional(atom) && "any other true atom has been derived");
    return {excluding == clauses.end() ? none<ClauseId> : *excluding};
  }

  std::vector<Instance> proofs(Term atom) override {
    std::vector<Instance> found;
    const std::vector<Instance> clauses =
        matching_clauses(inquiry_.context, {atom}, most_derived_clauses, budget_);
    if (clauses.size() == most_derived_clauses) has_skipped_proofs_ = true;
    for (const Instance& general : clauses) {
      const std::vector<Solution> all = prober_.solutions(general.body, most_derived_instances);
      if (!are_all(all)) has_skipped_proofs_ = true;
      for (const Solution& one : all) {
        Instance ground = general;
        ground.body.substitute(program_.terms, one.example);
        if (adopts(ground.body)) found.push_back(std::move(ground));
      }
    }
    return found;
  }

  bool has_skipped_proofs() const override { return has_skipped_proofs_; }

  std::optional<std::vector<Instance>> failures(const Pattern& pattern) override {
    std::vector<Instance> all;
    const auto find_all = [&] {
      for (Instance& general : matching_clauses(inquiry_.context, pattern, SIZE_MAX, budget_)) {
        if (prober_.count() > most_derivations) throw Stopped(Reason::step_limit, "too many derivations");
        if (is_excluding_clause(program_, general.clause)) continue;
        for (Instance& one : instances_of(std::move(general))) {
          if (!is_far_fetched(one)) all.push_back(std::move(one));
        }
      }
    };
    return try_optional(find_all) ? std::optional(std::move(all)) : std::nullopt;
  }

 private:
  bool is_optional(Term atom) const { return program_.predicates[program_.predicate_of(atom)].is_optional; }
  /// The predicates that the small queries add have no traits, and stand for no choice.
  bool is_undecided(Term atom) const {
    const TraitTable& traits = inquiry_.context.traits;
    const PredicateId id = program_.predicate_of(atom);
    return index(id) < traits.size() && traits[id].reaches.has(Feature::indecision);
  }

  /// Of the solutions that the prober has just given.
  bool are_all(const std::vector<Solution>& solutions) const {
    return solutions.size() < most_derived_instances && !prober_.has_given_up() &&
           std::ranges::all_of(solutions, &Solution::is_ground);
  }

  /// Where the answer has left a choice open, the first goal to need it settles it. So all that is said holds
  /// in one extension.
  bool adopts(const Conjunction& goal) {
    const std::optional<Solution> found = prober_.solve(goal);
    if (!found) return false;
    assume(found->hypotheses);
    learn(*found->uses);
    return true;
  }

  void assume(const std::vector<Term>& hypotheses) {
    for (const Term atom : hypotheses) {
      const Role role = program_.role_of(atom);
      if (!assumed_.insert(atom).second) continue;
      // Any other hypothesis follows from these.
      if (is_abduction(program_, atom) || (role != Role::denial && role != Role::query && is_undecided(atom)))
        prober_.given.push_back(program_.literal(LiteralKind::negative, atom));
    }
  }

  /// In reverse, each use comes after those that it rests on.
  void learn(const std::vector<ClauseUse>& uses) {
    for (size_t left = uses.size(); left > 0; --left) {
      const ClauseUse* use = &uses[left - 1];
      budget_.poll();
      Instance made{use->clause, body_of(program_, use->clause)};
      Conjunction head{{{program_.clauses[use->clause].head}}};
      head.substitute(program_.terms, use->values);
      made.body.substitute(program_.terms, use->values);
      proofs_.try_emplace(head.literals[0].atom, std::move(made));
    }
  }

  /// A denial of which nothing is abduced, or that pairs an atom with itself, needs no answer.
  bool is_far_fetched(const Instance& instance) const {
    if (denial_behind(program_, instance.clause) == none<ClauseId>) return false;
    const Literal& obstacle = instance.body.literals[instance.obstacle];
    if (!obstacle.is_builtin()) return instance.obstacle == 0 && !obstacle.atom.is_ground();
    const auto sides = program_.terms.arguments(obstacle.atom);
    return sides.size() == 2 && sides[0] == sides[1];
  }

  bool holds(const Literal& ground) {
    if (ground.is_builtin()) return prober_.solve({{ground}}).has_value();
    return truth(ground.atom) == (ground.is_positive() ? Truth::yes : Truth::no);
  }

  /// The values with which a literal holds. None if there are too many to list.
  std::optional<std::vector<std::vector<Term>>> values_of(const Literal& literal,
                                                          const std::vector<Symbol>& names) {
    std::vector<std::vector<Term>> all;
    if (literal.is_negative() && is_optional(literal.atom)) {
      for (const Term atom : abduced_) {
        std::vector<Term> values;
        if (program_.terms.matches(literal.atom, atom, values)) all.push_back(std::move(values));
      }
      return all.size() < most_derived_instances ? std::optional(all) : std::nullopt;
    }
    const std::vector<Solution> found = prober_.solutions({{literal}, names}, most_derived_instances);
    if (!are_all(found)) return std::nullopt;
    for (const Solution& one : found) all.push_back(one.values);
    return all;
  }

  /// Goes through a body from left to right, with an instance for each value that its literals give.
  std::vector<Instance> instances_of(Instance general) {
    std::vector<Instance> found;
    for (std::vector<Instance> rest{std::move(general)}; !rest.empty();) {
      Instance one = std::move(rest.back());
      rest.pop_back();
      const std::vector<Literal>& body = one.body.literals;
      while (one.obstacle < body.size() && body[one.obstacle].atom.is_ground() && holds(body[one.obstacle]))
        ++one.obstacle;
      if (one.obstacle == body.size()) continue;  // with hypotheses that the answer has left open
      std::optional<std::vector<std::vector<Term>>> values(std::in_place);
      if (!body[one.obstacle].atom.is_ground()) values = values_of(body[one.obstacle], one.body.names);
      if (!values || (!values->empty() && found.size() + rest.size() > most_derived_instances)) {
        if (finds_example(one)) found.push_back(std::move(one));
      } else if (values->empty()) {
        found.push_back(std::move(one));
      } else {
        for (; !values->empty(); values->pop_back()) {
          rest.emplace_back(one).body.substitute(program_.terms, values->back());
          ++rest.back().obstacle;
        }
      }
    }
    return found;
  }

  /// For an instance that keeps its variables.
  bool finds_example(Instance& instance) {
    if (prober_.solve(instance.body)) return false;
    Conjunction example = instance.body;
    example.substitute(program_.terms, prober_.find_obstacle(instance).example);
    const Term atom = example.literals[instance.obstacle].atom;
    if (atom != instance.body.literals[instance.obstacle].atom) instance.example = atom;
    return true;
  }

  Inquiry& inquiry_;
  Program& program_ = inquiry_.program();
  Budget& budget_;
  Prober prober_{inquiry_, Prober::Means::derivation, budget_};
  std::set<Term> assumed_;
  std::vector<Term> abduced_;  ///< their complements
  std::map<Term, Instance> proofs_;
  std::map<Term, Truth> truths_;
  bool has_skipped_proofs_ = false;
};

}  // namespace

std::unique_ptr<Scenario> derived_scenario(Inquiry& inquiry, const Proof::Example& example, Budget& budget) {
  return std::make_unique<DerivedScenario>(inquiry, example, budget);
}

}  // namespace abduce
