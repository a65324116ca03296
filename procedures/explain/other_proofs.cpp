// The different proofs of an atom, by Lawler's method. Those that differ from a proof with the instances
// r1 to rn fall into n classes: the i-th has r1 to ri-1, and lacks ri. Forward chaining finds one proof in
// each class that has any, and that class is then split in the same way.
#include <algorithm>
#include <set>

#include "engine/ground/ground_program.hpp"
#include "procedures/explain/scenario_proof.hpp"

namespace abduce {
namespace {

/// However many are asked for, a dispute has room for no more.
constexpr uint64_t most_proofs = 5'000;

/// The instances with true bodies, as a program. Each rule has a hypothesis of its own, which switches it on.
class ProofGraph {
 public:
  ProofGraph(Term goal, Scenario& scenario, const DisputeDraft& draft, const TraitTable& traits,
             Budget& budget) {
    atom_for(goal);
    for (size_t next = 0; next < atoms_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      const Atom head = atoms_[next];
      const Term term = program_.term(head);
      std::vector<Instance> all{scenario.proof(term)};
      std::ranges::move(scenario.proofs(term), std::back_inserter(all));
      std::set<std::pair<ClauseId, std::vector<Term>>> seen;
      for (Instance& one : all) {
        budget.poll();
        std::vector<Term> atoms;
        for (const Literal& literal : one.body.literals) {
          if (literal.atom.is_ground() && literal.kind != LiteralKind::unify) atoms.push_back(literal.atom);
        }
        std::ranges::sort(atoms);
        if (!seen.emplace(one.clause, std::move(atoms)).second) continue;
        std::vector body{GroundLiteral(program_.add_atom({}), true)};
        for (const Literal& literal : one.body.literals) {
          if (literal.is_positive() && !draft.is_test(literal, traits) &&
              !is_of_aggregate(draft.program.role_of(literal.atom)))
            body.emplace_back(atom_for(literal.atom), false);
        }
        program_.add_rule(head, body, one.clause);
        instances_.add(std::move(one));
      }
    }
  }

  Proofs enumerate(uint64_t most, Budget& budget) {
    const Occurrences occurrences(program_);
    Proofs found;
    IdVector<Atom, RuleId> reasons(program_.atom_count(), none<RuleId>);
    for (const Atom atom : atoms_) reasons[atom] = *program_.rules(atom);
    std::deque<std::vector<RuleId>> classes(1);  // each by the rules that it lacks
    for (; !classes.empty(); classes.pop_front()) {
      budget.long_step(program_.rule_count());
      if (!found.list.empty()) reasons = derive(program_, occurrences, switches_without(classes.front()));
      if (reasons[atoms_[0]] == none<RuleId>) continue;
      if (found.list.size() == most) return found;
      Choices& choices = found.list.emplace_back();
      std::vector<RuleId> lacked = classes.front();
      for (const RuleId rule : rules_in(reasons)) {
        choices.emplace(program_.term(program_.head(rule)), instances_[rule]);
        if (program_.only_rule(program_.head(rule)) == rule) continue;
        classes.emplace_back(lacked).push_back(rule);
        for (const RuleId other : program_.rules(program_.head(rule))) {
          if (other != rule) lacked.push_back(other);
        }
      }
    }
    found.are_all = true;
    return found;
  }

 private:
  Atom atom_for(Term term) {
    const auto [at, is_new] = by_term_.try_emplace(term);
    if (is_new) at->second = atoms_.emplace_back(program_.add_atom(term));
    return at->second;
  }

  AtomSet switches_without(const std::vector<RuleId>& lacked) const {
    AtomSet on(program_.atom_count(), true);
    for (const RuleId rule : lacked) on[program_.body(rule)[0].atom()] = false;
    return on;
  }

  /// Each comes after one that needs it.
  std::vector<RuleId> rules_in(const IdVector<Atom, RuleId>& reasons) const {
    std::vector<RuleId> rules{reasons[atoms_[0]]};
    std::set<Atom> seen{atoms_[0]};
    for (size_t next = 0; next < rules.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      for (const GroundLiteral one : program_.body(rules[next]).subspan(1)) {
        if (seen.insert(one.atom()).second) rules.push_back(reasons[one.atom()]);
      }
    }
    return rules;
  }

  GroundProgram program_;
  std::vector<Atom> atoms_;  ///< but for the switches; the goal is the first
  std::map<Term, Atom> by_term_;
  IdVector<RuleId, Instance> instances_;
};

}  // namespace

Proofs proofs_of(Term goal, uint64_t most, Scenario& scenario, const DisputeDraft& draft,
                 const TraitTable& traits, Budget& budget) {
  Proofs found = ProofGraph(goal, scenario, draft, traits, budget)
                     .enumerate(most == 0 ? most_proofs : std::min(most, most_proofs), budget);
  if (scenario.has_skipped_proofs()) found.are_all = false;
  return found;
}

}  // namespace abduce
