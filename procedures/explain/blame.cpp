#include "procedures/explain/blame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "engine/program/names.hpp"
#include "engine/sat/gates.hpp"
#include "procedures/solver/extensions.hpp"
#include "procedures/solver/grounding.hpp"

namespace abduce {
namespace {

constexpr uint64_t blame_allowance = 1'000'000;
constexpr uint64_t blame_conflicts = 50'000;
/// In a larger program, a conflict takes longer.
constexpr uint64_t rules_for_full_quota = 2000;
/// Blame that nobody has asked for gets this much less.
constexpr uint64_t unasked_share = 25;

/// However many sets are asked for, the search for further ones ends after so many tries.
constexpr size_t most_tries_for_blame = 500;

/// Without a goal, the suspects are to leave no extension. With one, they are to leave none that has it.
Culprits guilty_clauses(Context& context, Semantics semantics, Term goal,
                        const std::function<bool(ClauseId)>& is_suspect, const std::set<ClauseId>& spared,
                        uint64_t conflicts, Budget& budget) {
  const bool stable = !always_has_extension(semantics);
  Grounding grounding(context, budget, Grounder::Mode::verbatim, stable ? Scope::odd_loops : Scope::relevant,
                      Purpose::credulous);
  if (goal) grounding.add_goal(goal);
  grounding.run_leniently();
  if (grounding.is_faulty() || grounding.lacks_instances()) return {};
  const GroundProgram& ground = grounding.program();

  GroundProgram excusable;
  for (const Atom atom : ground.atoms()) excusable.add_atom(ground.term(atom));
  std::map<Location, std::pair<ClauseId, Atom>> excuses;
  for (const RuleId rule : ground.rules()) {
    const ClauseId clause = ground.clause(rule);
    std::vector<GroundLiteral> body(ground.body(rule).begin(), ground.body(rule).end());
    const Atom head = ground.head(rule);
    if (ground.is_sum(head) && *ground.rules(head) == rule) excusable.start_sum(head, ground.bound(head));
    if (ground.is_sum(head)) excusable.add_weight(ground.weight(rule));
    if (is_suspect(clause) && !ground.is_sum(head)) {
      const auto [at, is_new] =
          excuses.try_emplace(context.program.clauses[clause].location, clause, none<Atom>);
      Atom& excused = at->second.second;
      if (is_new) {
        excused = excusable.add_atom({});
        const Atom in_force = excusable.add_atom({});
        excusable.add_rule(excused, {{GroundLiteral(in_force, true)}}, clause);
        excusable.add_rule(in_force, {{GroundLiteral(excused, true)}}, clause);
      }
      body.emplace_back(excused, true);
    }
    excusable.add_rule(head, body, clause);
  }

  GroundExtensions search(excusable, {stable ? semantics : Semantics::preferred, {}, grounding.violation()},
                          budget);
  search.sat().set_quota(1 + conflicts / (1 + ground.rule_count() / rules_for_full_quota));
  std::map<Lit, ClauseId> clause_of;
  std::vector<Lit> suspects;
  for (const auto& [place, excuse] : excuses) {
    if (spared.contains(excuse.first)) continue;
    suspects.push_back(search.assumes(excuse.second));
    clause_of[suspects.back()] = excuse.first;
  }
  std::vector<Lit> instances;
  for (const Term instance : grounding.instances())
    instances.push_back(instance.is_ground() ? search.derives(grounding.grounder().find(instance))
                                             : Lit::constant(true));
  const Lit wanted = goal ? any_of(search.sat(), std::move(instances)) : Lit::constant(true);
  const auto still_none = [&](std::vector<Lit> in_force) {
    in_force.push_back(wanted);
    if (search.find(in_force)) return false;
    std::vector<Lit> core = search.sat().core();
    std::sort(core.begin(), core.end());
    std::erase_if(suspects, [&](Lit one) { return !std::binary_search(core.begin(), core.end(), one); });
    return true;
  };
  if (!still_none(suspects)) return {};
  for (size_t guilty = 0; guilty < suspects.size();) {
    std::vector<Lit> others = suspects;
    others.erase(others.begin() + static_cast<ptrdiff_t>(guilty));
    if (!still_none(others)) ++guilty;
  }
  std::vector<ClauseId> clauses;
  clauses.reserve(suspects.size());
  for (const Lit one : suspects) clauses.push_back(clause_of[one]);
  return clauses;
}

/// A minimal set of the hard denials, by halving (Junker's QuickXplain) in the form of a loop: the shortest
/// start of the suspects that is enough ends in a culprit.
Culprits guilty_denials(Prober prober, const Conjunction& goal, const std::set<ClauseId>& spared,
                        Program& program) {
  prober.heeds_denials = false;
  Culprits guilty;
  Culprits suspects = program.predicates[program.denial].clauses;
  std::erase_if(suspects, [&](ClauseId one) { return spared.contains(one); });
  const auto is_enough = [&](size_t count) {
    std::vector<Conjunction> bodies;
    for (const ClauseId denial : guilty) bodies.push_back(body_of(program, denial));
    for (const ClauseId denial : std::span(suspects).first(count)) bodies.push_back(body_of(program, denial));
    Conjunction guarded = goal;
    guarded.literals.insert(guarded.literals.begin(), none_of(program, bodies));
    return !prober.solve(guarded);
  };
  if (!is_enough(suspects.size())) return {};
  while (!is_enough(0)) {
    size_t enough = suspects.size();
    for (size_t too_few = 0; too_few + 1 < enough;) {
      const size_t middle = (too_few + enough) / 2;
      (is_enough(middle) ? enough : too_few) = middle;
    }
    guilty.insert(guilty.begin(), suspects[enough - 1]);
    suspects.resize(enough - 1);
  }
  return guilty;
}

/// Any other minimal set lacks a member of the first, so each member is spared in turn (Reiter's tree). The
/// search ends where `find` takes long.
std::vector<Culprits> minimal_sets(uint64_t most,
                                   const std::function<Culprits(const std::set<ClauseId>&)>& find) {
  std::vector<Culprits> found;
  std::deque<std::set<ClauseId>> tries(1);
  std::set<std::set<ClauseId>> tried;
  const auto search = [&] {
    for (; !tries.empty() && (most == 0 || found.size() < most) && tried.size() < most_tries_for_blame;
         tries.pop_front()) {
      const std::set<ClauseId>& spared = tries.front();
      if (!tried.insert(spared).second) continue;
      const auto known = std::ranges::find_if(found, [&](const Culprits& one) {
        return std::ranges::none_of(one, [&](ClauseId clause) { return spared.contains(clause); });
      });
      const Culprits culprits = known != found.end() ? *known : find(spared);
      if (known == found.end() && !culprits.empty()) found.push_back(culprits);
      for (const ClauseId clause : culprits) tries.emplace_back(spared).insert(clause);
    }
  };
  try {
    try_optional(search);
  } catch (const Sat::OutOfQuota&) {  // NOLINT(bugprone-empty-catch): the sets so far stand
  }
  return found;
}

}  // namespace

std::vector<Culprits> denials_against(const Prober& prober, const Conjunction& goal, Denials suspects,
                                      uint64_t most, Budget& budget) {
  Inquiry inquiry = prober.inquiry_for(goal);
  Program& program = inquiry.program();
  const bool applies = follows_admissibility(inquiry.semantics()) || inquiry.semantics() == Semantics::stable;
  if (!applies || program.declared().denials.empty()) return {};
  const auto is_suspect = [&](ClauseId clause) {
    return suspects == Denials::hard ? program.role_of(program.clauses[clause].head) == Role::denial
                                     : denial_behind(program, clause) != none<ClauseId>;
  };
  return minimal_sets(most, [&](const std::set<ClauseId>& spared) {
    if (prober.means() == Prober::Means::derivation) return guilty_denials(prober, goal, spared, program);
    Budget allowance = budget.allowance(blame_allowance);
    return guilty_clauses(inquiry.context, inquiry.semantics(), inquiry.head(), is_suspect, spared,
                          blame_conflicts, allowance);
  });
}

std::vector<Culprits> blame(Context& context, Semantics semantics, uint64_t most, Budget& budget,
                            bool is_asked_for) {
  const Program& program = context.program;
  if (always_has_extension(semantics) && !program.has_hard_denials()) return {};
  const auto is_written = [&](ClauseId clause) { return program.clauses[clause].location != none<Location>; };
  const uint64_t share = is_asked_for ? 1 : unasked_share;
  return minimal_sets(most, [&](const std::set<ClauseId>& spared) {
    Budget allowance = budget.allowance(blame_allowance / share);
    return guilty_clauses(context, semantics, {}, is_written, spared, blame_conflicts / share, allowance);
  });
}

std::string blame_heading(Semantics semantics) {
  return always_has_extension(semantics)
             ? "the denials cannot hold; these clauses are to blame"
             : fmt::format("there is no {} extension; these clauses are to blame", name(semantics));
}

}  // namespace abduce
