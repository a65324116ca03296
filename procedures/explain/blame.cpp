#include "procedures/explain/blame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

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

/// Without a goal, the suspects are to leave no extension. With one, they are to leave none that has it.
std::vector<ClauseId> guilty_clauses(Context& context, Semantics semantics, Term goal,
                                     const std::function<bool(ClauseId)>& is_suspect, uint64_t conflicts,
                                     Budget& budget) {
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

/// None if that takes long.
std::vector<ClauseId> modestly_guilty(Context& context, Semantics semantics, Term goal,
                                      const std::function<bool(ClauseId)>& is_suspect, Budget& budget,
                                      uint64_t share = 1) try {
  Budget allowance = budget.allowance(blame_allowance / share);
  return guilty_clauses(context, semantics, goal, is_suspect, blame_conflicts / share, allowance);
} catch (const Sat::OutOfQuota&) {
  return {};
} catch (const Stopped& stop) {
  if (stop.reason == Reason::interrupted) throw;
  return {};
}

}  // namespace

std::vector<ClauseId> denials_against(Inquiry& inquiry, Denials suspects, Budget& budget) {
  const Program& program = inquiry.program();
  const bool applies = follows_admissibility(inquiry.semantics()) || inquiry.semantics() == Semantics::stable;
  if (!applies || program.declared().denials.empty()) return {};
  const auto is_suspect = [&](ClauseId clause) {
    return suspects == Denials::hard ? program.role_of(program.clauses[clause].head) == Role::denial
                                     : denial_behind(program, clause) != none<ClauseId>;
  };
  return modestly_guilty(inquiry.context, inquiry.semantics(), inquiry.head(), is_suspect, budget);
}

std::optional<Blame> blame(Context& context, Semantics semantics, Budget& budget, bool is_asked_for) {
  Program& program = context.program;
  if (always_has_extension(semantics) && !program.has_hard_denials()) return {};
  const auto is_written = [&](ClauseId clause) { return program.clauses[clause].location != none<Location>; };
  const std::vector<ClauseId> clauses =
      modestly_guilty(context, semantics, {}, is_written, budget, is_asked_for ? 1 : unasked_share);
  if (clauses.empty()) return {};
  Blame found{always_has_extension(semantics)
                  ? "the denials cannot hold; these clauses are to blame"
                  : fmt::format("there is no {} extension; these clauses are to blame", name(semantics))};
  for (const ClauseId clause : clauses) {
    found.clauses.push_back(program.sources.at(program.clauses[clause].location, Severity::note,
                                               written_text(program, clause, 160)));
    found.clauses.back().excerpt.clear();
  }
  return found;
}

}  // namespace abduce
